import type { Diagnostic, EventClaim } from '@pmudb/model';
import type { Place } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import { withRemarks } from '../programming/remarks.js';
import type { RecordLine } from './record-lines.js';

const MAX_QUOTE_LENGTH = 80;

/** Collects what a layout reads, and what it cannot, each with its place. */
export class Findings {
  readonly events: EventClaim[] = [];
  readonly diagnostics: Diagnostic[] = [];

  constructor(private readonly context: LayoutContext) {}

  /** Returns the claim with the remarks in its description read, for its masks to build on. */
  add(place: Place, claim: Omit<EventClaim, 'locator'>): EventClaim {
    const [{ brief, long } = {}] = Object.values(claim.descriptions ?? {});
    const event = {
      ...withRemarks(claim, [brief, long].join('. ')),
      ...originOf(this.context, place),
    };
    this.events.push(event);
    return event;
  }

  report(
    code: 'unread-record' | 'unread-mask' | 'unknown-unit',
    line: RecordLine,
    cause: string,
  ): void {
    const { text, place } = line;
    const quote = text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
    const locator = this.context.locate(place);
    this.diagnostics.push({
      severity: 'warning',
      unread: true,
      code,
      message: `${cause}: "${quote}"`,
      locator,
    });
  }
}
