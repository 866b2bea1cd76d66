import { escapeMarkdown, toHex, type Claims, type Diagnostic, type EventClaim } from '@pmudb/model';
import { described, isIdentifier, parseTerm, reporter } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import { sharedWithMasks } from '../programming/remarks.js';
import { opensWithNote, takeCodeNote, takeMaskNote } from './code-note.js';
import { encodingOfInfo, encodingOfNote } from './item-encoding.js';
import { bodyText, type ListItem } from './list-item.js';
import type { ItemWithCodes } from './item-codes.js';
import { SUBLIST_INTRO } from './phrases.js';

type Found = Pick<Claims, 'events' | 'diagnostics'>;

function descriptionOf({ entry, note, text }: ItemWithCodes): Pick<EventClaim, 'descriptions'> {
  const withoutLeadIn = (whole: string): string[] =>
    whole
      .split('\n\n')
      .filter((part) => !(/^This event has/.test(part) && SUBLIST_INTRO.test(part)));
  const paragraphs = withoutLeadIn([note?.rest, text].filter(Boolean).join(' '));
  // illumos heads an AMD event with its mnemonic and its title.
  const title = /^\w+(?:::\w+)+ ?[-–—−] ?(.*)$/.exec(paragraphs[0] ?? '')?.[1];
  if (title !== undefined)
    return described({ brief: title, long: paragraphs.slice(1).join('\n\n') });
  const source = entry.paragraphs.some(({ markdown }) => markdown)
    ? entry.paragraphs.map(({ markdown, text }) => markdown ?? escapeMarkdown(text)).join('\n\n')
    : '';
  const markdown = withoutLeadIn(takeCodeNote(source)?.text ?? source).join('\n\n');
  return described({ long: paragraphs.join('\n\n'), markdown });
}

/** The unit masks listed under an event. Most pages give them no values. */
function maskClaims(parent: EventClaim, entry: ListItem, context: LayoutContext): EventClaim[] {
  return entry.children.map((child) => {
    const { umask, text } = takeMaskNote(bodyText(child));
    const mask = parseTerm(child.term)?.name ?? child.term;
    const name = `${parent.name}.${mask}`;
    const { event } = parent.fields;
    return {
      name: parent.name && isIdentifier(name) ? name : null,
      fields: { ...(event && { event }), ...(umask !== undefined && { umask: toHex(umask) }) },
      ...(event && umask === undefined && { needs: ['umask'] }),
      ...sharedWithMasks(parent),
      ...described({ long: text }),
      ...originOf(context, child.place, parent.section),
    };
  });
}

/** The claims of one entry: its event, then its unit masks. */
export function itemClaims(
  noted: ItemWithCodes,
  list: { radix: 10 | 16; section: string | undefined; hasCodes: boolean },
  context: LayoutContext,
): Found {
  const { entry, info } = noted;
  const name = parseTerm(entry.term)?.name ?? null;
  const diagnostics: Diagnostic[] = [];
  const report = reporter(diagnostics, context.locate(entry.place), name);
  if (entry.term && !name) {
    report('unread', 'unreadable-name', `"${entry.term.slice(0, 100)}" is not an event name`);
  }
  if (!noted.note && !info && (list.hasCodes || opensWithNote(bodyText(entry)))) {
    report('unread', 'unreadable-code', `${name ?? 'an entry'} has no event code that can be read`);
  }
  const claim: EventClaim = {
    name,
    ...(info
      ? encodingOfInfo(info, noted.text, report)
      : encodingOfNote(noted, list.radix, report)),
    ...descriptionOf(noted),
    ...originOf(context, entry.place, list.section),
  };
  return { events: [claim, ...maskClaims(claim, entry, context)], diagnostics };
}
