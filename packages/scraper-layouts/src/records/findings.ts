import type { Diagnostic, EventClaim, Name } from '@pmudb/model';
import { originOf, type LayoutContext } from '../layout.js';
import { withRemarks } from '../programming/remarks.js';
import type { RecordLine } from './record-lines.js';

export type UnplacedClaim = Omit<EventClaim, 'locator'>;

const MAX_QUOTE_LENGTH = 80;

/** The claims of one record on one PMU: the event's, then those of its masks. */
export interface ReadEvent {
  line: RecordLine;
  claims: [EventClaim, ...EventClaim[]];
}

/** Collects what a layout reads, and what it cannot, each with its place. */
export class Findings {
  readonly events: EventClaim[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** In the document's order. */
  readonly records: ReadEvent[] = [];
  private readonly reported = new Set<string>();

  constructor(readonly context: LayoutContext) {}

  /** Returns the claim with the remarks in its description read, for its masks to build on. */
  addEvent(line: RecordLine, claim: UnplacedClaim): EventClaim {
    const event = this.add(line, claim);
    this.records.push({ line, claims: [event] });
    return event;
  }

  /** A mask of the last event. */
  addMask(line: RecordLine, claim: UnplacedClaim): void {
    this.records.at(-1)?.claims.push(this.add(line, claim));
  }

  /** Gives the last event and its masks to further units. */
  shareLast(pmus: readonly Name[]): void {
    const last = this.records.at(-1);
    if (!last) return;
    for (const pmu of pmus) {
      const [event, ...masks] = last.claims;
      const claims: ReadEvent['claims'] = [
        { ...event, pmu },
        ...masks.map((mask) => ({ ...mask, pmu })),
      ];
      this.records.push({ line: last.line, claims });
      for (const claim of claims) this.events.push(claim);
    }
  }

  private add({ place }: RecordLine, claim: UnplacedClaim): EventClaim {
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
    // Records that share a table would each report it.
    const key = `${cause} ${line.place.page} ${line.place.line} ${line.text}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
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
