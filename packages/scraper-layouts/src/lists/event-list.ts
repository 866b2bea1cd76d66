import { concatClaims, type Claims } from '@pmudb/model';
import { looksLikeEventName, parseTerm } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { COUNTED } from '../tables/vocabulary.js';
import { opensWithLabels, opensWithNote, radixOf } from './code-note.js';
import { itemClaims } from './item-claims.js';
import { bodyText, type ItemList } from './list-item.js';
import { itemsWithCodes, type ItemWithCodes } from './item-codes.js';
import { introducesEvents } from './phrases.js';

const MAX_LINES_PER_ENTRY = 40;
const MIN_NAMELESS = 5;

const opensCoded = ({ entry }: ItemWithCodes): boolean => opensWithNote(bodyText(entry));
const nameOf = ({ entry }: ItemWithCodes): string => parseTerm(entry.term)?.name ?? '';

/** A wrapped line of prose may open with "(Event 3CH)". A copy that lost its names has many. */
function withoutCitations(noted: ItemWithCodes[], list: ItemList): ItemWithCodes[] {
  const nameless = noted.filter(({ entry }) => entry.term === '').length;
  const lostNames =
    nameless * 2 > noted.filter(opensCoded).length &&
    (nameless >= MIN_NAMELESS || list.intro !== '');
  if (!list.isBare || lostNames) return noted;
  return noted.filter(({ entry, note }) => entry.term !== '' || note?.umask !== undefined);
}

/** With no codes to go by, a list needs a lead-in, a heading or names that only events have. */
function isUncodedEventList(list: ItemList, noted: readonly ItemWithCodes[]): boolean {
  const most = (test: (item: ItemWithCodes) => boolean): boolean =>
    noted.filter(test).length * 2 > noted.length;
  const isAnnounced = introducesEvents(list.intro);
  if (list.isBare) {
    // In a copy that lost its names, a few one-word descriptions still look like terms.
    const isNamed = (item: ItemWithCodes): boolean => /[_.-]|[a-z][A-Z]/.test(nameOf(item));
    const coversList = noted.length * MAX_LINES_PER_ENTRY >= list.lines.length;
    return isAnnounced && coversList && most((item) => isNamed(item) && item.text !== '');
  }
  if (isAnnounced || /^event specifiers\b|event specifiers$/i.test(list.heading ?? '')) {
    return most((item) => nameOf(item) !== '' || item.entry.term === '');
  }
  const isNamed = (item: ItemWithCodes): boolean =>
    looksLikeEventName(nameOf(item)) && /^[A-Z]\w+\.[A-Z\d]/.test(nameOf(item));
  return noted.filter(isNamed).length * 3 >= noted.length;
}

/** The entries that are events. `aboutCounters` says whether the document is on the subject. */
function eventEntries(list: ItemList, aboutCounters: boolean): ItemWithCodes[] {
  const noted = withoutCitations(itemsWithCodes(list), list);
  const isCoded = (item: ItemWithCodes): boolean =>
    opensCoded(item) ||
    (list.isBare
      ? looksLikeEventName(nameOf(item)) && opensWithLabels(bodyText(item.entry))
      : (item.note ?? item.info) !== undefined);
  const first = noted.findIndex(isCoded);
  const share = (test: (item: ItemWithCodes) => boolean): number =>
    noted.filter(test).length / noted.length;
  const isOfCounts = (item: ItemWithCodes): boolean =>
    looksLikeEventName(nameOf(item)) && COUNTED.test(`${nameOf(item)} ${item.text}`);
  if (first < 0 && list.isTable && share(isOfCounts) >= 0.3) return noted;
  if (first < 0) return aboutCounters && isUncodedEventList(list, noted) ? noted : [];
  if (!list.isBare && noted.filter(isCoded).length * 2 > noted.length) return noted;
  // Otherwise the events are those with a code, and the event names among them.
  const last = list.isBare ? noted.findLastIndex(isCoded) : noted.length;
  const start = list.isBare && !introducesEvents(list.intro) ? first : 0;
  const isNamed = (item: ItemWithCodes): boolean => /[_.-]/.test(nameOf(item)) && item.text !== '';
  return noted.filter(
    (item, at) => isCoded(item) || (at >= start && at < last && (item.note || isNamed(item))),
  );
}

/** A list of events: each a name, perhaps "(Event 03H, Umask 02H)", a text and unit masks. */
export function readEventList(
  list: ItemList,
  aboutCounters: boolean,
  context: LayoutContext,
): Pick<Claims, 'events' | 'diagnostics'> {
  const entries = eventEntries(list, aboutCounters);
  const notes = entries.flatMap(({ note }) => note ?? []);
  const about = { radix: radixOf(notes), section: list.heading, hasCodes: notes.length > 0 };
  return concatClaims(
    '',
    entries.map((entry) => itemClaims(entry, about, context)),
  );
}
