import { isCaption } from '@pmudb/scraper-base';
import { splitLine, type TextLine } from '../page/lines.js';
import { BULLET, CODED_HEADING, SECTION_NUMBER } from '../page/markers.js';
import { isLine, type Item } from '../page/page.js';
import {
  ALIGNED,
  CELL_GAP,
  headersOf,
  piecesOf,
  widened,
  type Piece,
  type Shape,
} from './columns.js';
import { INTERLEAVED } from './rows.js';

/** A run of lines that stand in columns. */
export interface Found {
  start: number;
  lines: Piece[][];
  shape: Shape;
}

/** Distances between baselines, in ems. */
const WRAPPED = 1.4;
const MAX_ROW_PITCH = 4;
const MAX_HEADER_WORDS = 6;
export const MAX_HEADER_LINES = 3;

/** The table whose header is the line at `at`. It reaches no higher than `floor`. */
export function tableAt(items: readonly Item[], at: number, floor: number): Found | undefined {
  const line = items[at];
  if (!isLine(line)) return undefined;
  if (!isHeader(line, splitLine(line, CELL_GAP))) return undefined;
  // Where header cells are centred in their row, the short ones stand between the lines of the tall.
  const level = items
    .slice(at, at + 2)
    .filter(isLine)
    .filter(({ baseline }) => baseline - line.baseline < INTERLEAVED * line.size);
  const headers = headersOf(level);
  // The upper line of a header that wraps upwards lacks some of the columns.
  const next = items[at + 1];
  if (isLine(next) && wraps(line, next) && splitLine(next, CELL_GAP).length > headers.length) {
    return undefined;
  }

  const below = items.slice(at + 1, at + 1 + 2 * MAX_HEADER_LINES);
  const flushLeft = below.some((item) => Math.abs(item.left - line.left) < ALIGNED);
  const shape = { headers, size: line.size, flushLeft };
  const lines = linesUnder(items, at, shape);
  const full = lines
    .slice(level.length)
    .filter((pieces) => pieces.length > headers.length / 2).length;
  if (full < (headers.length > 2 ? 1 : 2)) return undefined;
  let start = at;
  for (; start > Math.max(floor, at - MAX_HEADER_LINES); start--) {
    const above = items[start - 1];
    const pieces = isLine(above) && wraps(above, items[start]) ? fit(above, shape) : undefined;
    if (!pieces || (pieces.length === 1 && pieces[0]?.column === 0)) break;
    lines.unshift(pieces);
  }
  return { start, lines, shape };
}

/** Labels with wide gaps between them. Numbered headings, lists and records have such gaps too. */
function isHeader(line: TextLine, parts: readonly TextLine[]): boolean {
  return (
    parts.length > 1 &&
    !SECTION_NUMBER.test(line.text) &&
    !CODED_HEADING.test(line.text) &&
    !/^\(?(?:\d\d?|[a-z]|[ivx]{2})[.)] |[=:]|\. ?\. ?\./i.test(
      line.text.replace(/\[[\d:]+\]/g, ''),
    ) &&
    parts.every(
      ({ text }) => /^(?:\W?\p{L}|#$)/u.test(text) && text.split(' ').length <= MAX_HEADER_WORDS,
    )
  );
}

function wraps(line: TextLine, next: Item | undefined): boolean {
  return isLine(next) && next.baseline - line.baseline < WRAPPED * line.size;
}

function fit(line: TextLine, shape: Shape): Piece[] | undefined {
  const { headers, size } = shape;
  const isProse =
    isCaption(line.text) ||
    (line.bold && CODED_HEADING.test(line.text)) ||
    (BULLET.test(line.text) && line.left < (headers[0]?.right ?? 0));
  // Code within a cell may be in smaller type. A note below the table starts at its left.
  const isInCell = line.size < size && line.left > (headers[1]?.left ?? Infinity) - ALIGNED;
  const isOtherType = Math.abs(line.size - size) > (isInCell ? 0.25 : 0.15) * size;
  return isProse || isOtherType ? undefined : piecesOf(line, shape);
}

/** The lines from `start` on that fit under the headers. */
export function linesUnder(items: readonly Item[], start: number, shape: Shape): Piece[][] {
  const lines: Piece[][] = [];
  let end = 0;
  let previous: TextLine | undefined;
  let seen = shape;
  for (let at = start; at < items.length; at++) {
    const line = items[at];
    if (!isLine(line)) break;
    const pitch = (line.baseline - (previous ?? line).baseline) / shape.size;
    const pieces = pitch >= 0 && pitch < MAX_ROW_PITCH ? fit(line, seen) : undefined;
    if (!pieces) break;
    if (pitch > 2 && lines.length > MAX_HEADER_LINES && startsTable(pieces, shape, lines)) break;
    // Lone lines at the end belong to the table only as the rest of a cell.
    const isRest = end === lines.length && (pitch < WRAPPED || pieces[0]?.column !== 0);
    lines.push(pieces);
    if (pieces.length > 1 || isRest) end = lines.length;
    previous = line;
    seen = widened(seen, pieces);
  }
  return lines.slice(0, end);
}

/** After a blank line, words alone in a table of numbers head the next table. */
function startsTable(
  pieces: readonly Piece[],
  { headers }: Shape,
  above: readonly Piece[][],
): boolean {
  const hasNumber = (line: readonly Piece[]): boolean =>
    line.some(({ text }) => /\d|^[A-Fx]{2,4}$/.test(text));
  return pieces.length >= headers.length && !hasNumber(pieces) && above.slice(-2).some(hasNumber);
}
