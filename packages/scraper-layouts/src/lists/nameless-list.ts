import type { EventClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import type { BareLine } from './list-item.js';
import { closesList, SUBLIST_INTRO } from './phrases.js';

/** Fewer lines after "The following events are supported:" are more likely to be prose. */
const MIN_ENTRIES = 3;

/** A title's description is the one-line paragraph right below it. */
function describes(title: BareLine, line: BareLine, next: BareLine | undefined): boolean {
  const gap = (line.place.line ?? 0) - (title.place.line ?? 0);
  const standsAlone = line.opensParagraph && (next?.opensParagraph ?? true);
  return standsAlone && gap <= 2 && !title.text.endsWith('.');
}

/**
 * The descriptions of a list whose copy lost its terms, one a line. Where events have titles and
 * units, each is an entry too: with no names, a bare title cannot be told from a unit.
 */
export function readNamelessList(all: readonly BareLine[], context: LayoutContext): EventClaim[] {
  const end = all.findIndex(({ text }) => closesList(text));
  const lines = end < 0 ? all : all.slice(0, end);
  if (lines.length < MIN_ENTRIES || lines[0]?.place.page !== undefined) return [];
  const hasTitles = lines.some(({ text }) => SUBLIST_INTRO.test(text));
  const entries: { line: BareLine; long?: string }[] = [];
  lines.forEach((line, at) => {
    if (SUBLIST_INTRO.test(line.text)) return;
    const last = entries.at(-1);
    if (
      hasTitles &&
      last &&
      last.line === lines[at - 1] &&
      describes(last.line, line, lines[at + 1])
    ) {
      last.long = line.text;
    } else {
      entries.push({ line });
    }
  });
  return entries.map(({ line, long }) => ({
    name: null,
    fields: {},
    ...described(hasTitles ? { brief: line.text, long } : { long: line.text }),
    locator: context.locate(line.place),
  }));
}
