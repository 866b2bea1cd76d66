import { groupBy } from '@pmudb/model';
import { isCaption } from '@pmudb/scraper-base';
import { overlaps } from '../tables/columns.js';
import { splitLine, type TextLine } from './lines.js';
import { BULLET } from './markers.js';
import { bottomOf, isLine, topOf, type Item, type Page } from './page.js';

const MAX_LINES = 4;
/** The share of a page's height, at the top and at the bottom, that is margin. */
const MARGIN = 0.15;
/** The white space, in ems, that sets a header or footer off from the body. */
const MIN_GAP = 0.9;
/** Of the pages that print anything at a height, this share must repeat themselves there. */
const MIN_REPEATS = 0.75;
/** They must be many, or in a short document this share of all. Left and right pages may differ. */
const MIN_SHARE = 0.25;
const MANY_PAGES = 8;

/** How regularly pages repeat themselves at a height. `always` is one wording on nearly all of many. */
type Regularity = 'often' | 'always';

/** Drops running headers and footers: outermost lines, at heights where the pages repeat themselves. */
export function withoutFurniture(pages: readonly Page[]): Page[] {
  const heights = runningHeights(pages);
  return pages.map((page) => {
    const body = page.items.slice(furnitureCount(page.items, page.height, heights));
    const footer = furnitureCount(body.toReversed(), page.height, heights);
    return { ...page, items: body.slice(0, body.length - footer) };
  });
}

/** How many of the items, taken from the edge of the page inwards, are not its body. */
function furnitureCount(
  items: readonly Item[],
  pageHeight: number,
  heights: ReadonlyMap<number, Regularity>,
): number {
  let count = 0;
  for (const [index, item] of items.slice(0, MAX_LINES).entries()) {
    const inner = items[index + 1];
    if (!isLine(item) || isContent(item, inner)) break;
    const regularity = heights.get(Math.round(item.baseline));
    const inMargin = Math.min(item.baseline, pageHeight - item.baseline) < MARGIN * pageHeight;
    if (regularity !== 'always' && !(regularity && inMargin)) break;
    const isApart = !isLine(inner) || gapBetween(item, inner) > MIN_GAP * item.size;
    if (isApart || regularity === 'always') count = index + 1;
  }
  return count;
}

/** Captions, the fields of records and the headers of long tables also recur in one place. */
function isContent(line: TextLine, inner: Item | undefined): boolean {
  if (isCaption(line.text) || BULLET.test(line.text)) return true;
  if (!isLine(inner) || inner.baseline < line.baseline) return false;
  const cells = splitLine(inner, 1);
  const aligned = splitLine(line, 1).filter((part) => cells.some((cell) => overlaps(cell, part)));
  return (
    cells.length > 1 &&
    aligned.length > 1 &&
    gapBetween(line, inner) < 2 * line.size &&
    !/\d/.test(line.text)
  );
}

function gapBetween(a: Item, b: Item): number {
  return Math.max(topOf(a) - bottomOf(b), topOf(b) - bottomOf(a));
}

/** The line without its page number, whichever side that is on. */
function wordingOf(line: TextLine): string {
  return line.text
    .replace(/\b(?:\d+|[ivxl]+)\b/g, '#')
    .split(' ')
    .sort()
    .join(' ');
}

function runningHeights(pages: readonly Page[]): Map<number, Regularity> {
  const lines = pages.flatMap((page) => page.items).filter(isLine);
  const heights = new Map<number, Regularity>();
  for (const [height, level] of groupBy(lines, ({ baseline }) => Math.round(baseline))) {
    const counts = [...groupBy(level, wordingOf).values()].map(({ length }) => length);
    const total = level.length;
    const repeats = total - counts.filter((count) => count === 1).length;
    if (repeats < MIN_REPEATS * total || total < Math.min(MANY_PAGES, MIN_SHARE * pages.length))
      continue;
    const always = Math.max(...counts) >= Math.max(MANY_PAGES, MIN_REPEATS * pages.length);
    // Chapters are often typeset apart, and differ by a fraction of a point.
    for (const near of [height - 1, height, height + 1]) {
      heights.set(near, always ? 'always' : (heights.get(near) ?? 'often'));
    }
  }
  return heights;
}
