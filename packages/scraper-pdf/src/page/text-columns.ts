import type { Word } from '../content/page-content.js';
import { linesOf, splitLine, type TextLine } from './lines.js';
import { isLine, type Item } from './page.js';

const MIN_LINES = 5;
const MIN_WORDS = 5;
/** Half the narrowest gutter, in ems. */
const CLEARANCE = 0.4;

/** Where prose is set in two columns, puts the left one's lines before the right one's. */
export function inColumnOrder(items: readonly Item[]): Item[] {
  const lines = items.filter(isLine);
  const left = Math.min(...lines.map((line) => line.left));
  const right = Math.max(...lines.map((line) => line.right));
  // A ragged right edge leaves the gutter a little right of the middle.
  for (const share of [0.5, 0.52, 0.54, 0.48]) {
    const ordered = aroundGutter(items, left + share * (right - left), (right - left) / 2);
    if (ordered) return ordered;
  }
  return [...items];
}

function aroundGutter(items: readonly Item[], gutter: number, width: number): Item[] | undefined {
  const crosses = (word: Word): boolean =>
    word.left - CLEARANCE * word.size < gutter && word.right + CLEARANCE * word.size > gutter;
  const result: Item[] = [];
  let run: TextLine[] = [];
  let found = false;
  for (const item of [...items, undefined]) {
    if (isLine(item) && !item.words.some(crosses)) {
      run.push(item);
      continue;
    }
    const words =
      run.length < MIN_LINES || !hasProseRightOf(gutter, run)
        ? []
        : run.flatMap((line) => line.words);
    const sides = [true, false].map((isLeft) =>
      linesOf(words.filter((word) => word.left < gutter === isLeft)),
    );
    const isSplit = sides.every((side) => isProse(side, width));
    result.push(...(isSplit ? sides.flat() : run), ...(item ? [item] : []));
    found ||= isSplit;
    run = [];
  }
  return found ? result : undefined;
}

function hasProseRightOf(gutter: number, lines: readonly TextLine[]): boolean {
  return (
    lines.filter(({ words }) => (words.at(-MIN_WORDS)?.left ?? 0) > gutter).length >= MIN_LINES
  );
}

/** Prose fills its lines. The halves of a table do not. */
function isProse(lines: readonly TextLine[], width: number): boolean {
  const full = lines.filter(
    (line) =>
      line.words.length >= MIN_WORDS &&
      line.right - line.left > 0.7 * width &&
      splitLine(line, 1.5).length === 1,
  );
  return full.length >= Math.max(MIN_LINES, 0.4 * lines.length);
}
