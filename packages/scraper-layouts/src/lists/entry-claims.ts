import { toHex, type Claims, type Diagnostic, type EventClaim } from '@pmudb/model';
import { described, isIdentifier, parseTerm } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { takeCodeNote, takeMaskNote } from './code-note.js';
import { encodingOfInfo, encodingOfNote, type Warn } from './entry-encoding.js';
import { bodyText, type Entry } from './entry.js';
import type { NotedEntry } from './noted-entries.js';
import { SUBLIST_INTRO } from './phrases.js';

type Found = Pick<Claims, 'events' | 'diagnostics'>;

function descriptionOf({ entry, note, text }: NotedEntry): Pick<EventClaim, 'descriptions'> {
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
    ? entry.paragraphs
        .map(({ markdown, text }) => markdown ?? text.replace(/[\\`*_[\]<&]/g, '\\$&'))
        .join('\n\n')
    : '';
  const markdown = withoutLeadIn(takeCodeNote(source)?.text ?? source).join('\n\n');
  return described({ long: paragraphs.join('\n\n'), markdown });
}

/** The unit masks listed under an event. Most pages give them no values. */
function maskClaims(parent: EventClaim, entry: Entry, context: LayoutContext): EventClaim[] {
  return entry.children.map((child) => {
    const { umask, text } = takeMaskNote(bodyText(child));
    const mask = parseTerm(child.term)?.name ?? child.term;
    const name = `${parent.name}.${mask}`;
    const { event } = parent.fields;
    return {
      name: parent.name && isIdentifier(name) ? name : null,
      fields: { ...(event && { event }), ...(umask !== undefined && { umask: toHex(umask) }) },
      ...(event && umask === undefined && { needs: ['umask'] }),
      ...described({ long: text }),
      ...(parent.section && { section: parent.section }),
      locator: context.locate(child.place),
    };
  });
}

/** The claims of one entry: its event, then its unit masks. */
export function entryClaims(
  noted: NotedEntry,
  list: { radix: 10 | 16; section: string | undefined },
  context: LayoutContext,
): Found {
  const { entry, info } = noted;
  const locator = context.locate(entry.place);
  const name = parseTerm(entry.term)?.name ?? null;
  const diagnostics: Diagnostic[] = [];
  const warn: Warn = (code, message) => {
    diagnostics.push({ severity: 'warning', code, message, locator, ...(name && { name }) });
  };
  if (entry.term && !name) {
    warn('unreadable-name', `"${entry.term.slice(0, 100)}" is not an event name`);
  }
  const claim: EventClaim = {
    name,
    ...(info ? encodingOfInfo(info, warn) : encodingOfNote(noted, list.radix, warn)),
    ...descriptionOf(noted),
    ...(list.section && { section: list.section }),
    locator,
  };
  return { events: [claim, ...maskClaims(claim, entry, context)], diagnostics };
}
