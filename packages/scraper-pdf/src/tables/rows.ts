import { runsOf } from '@pmudb/scraper-base';
import type { Piece } from './columns.js';

/** Gaps that differ by less than this factor are the same gap. */
const SAME_GAP = 1.12;
const MAX_CODE_LENGTH = 6;
/** Baselines closer than this, in ems, belong to cells of one row that differ in height. */
export const INTERLEAVED = 0.8;

/** Groups the lines of an unruled table into rows. Cells may wrap, and align at either end. */
export function rowsOf(lines: readonly Piece[][]): Piece[][] {
  const [first, ...rest] = rowsAsDrawn(lines.flat()) ?? rowsByPosition(lines);
  return first ? [...apartFromHeader(first), ...rest] : [];
}

/** The rest of a row that a page break cut has no code to set it off from a repeated header. */
function apartFromHeader(row: Piece[]): Piece[][] {
  const top = Math.min(...row.filter(({ bold }) => !bold).map(({ baseline }) => baseline));
  const above = row.filter(({ baseline, size }) => baseline < top - INTERLEAVED * size);
  const below = row.filter((piece) => !above.includes(piece));
  const columnsOf = (pieces: Piece[]): number => new Set(pieces.map(({ column }) => column)).size;
  return columnsOf(above) > 1 && columnsOf(below) === 1 ? [above, below] : [row];
}

/**
 * Word processors draw a table cell by cell, which shows when the pen moves up to start the next
 * cell. A row then ends where the pen returns to the left.
 */
function rowsAsDrawn(pieces: readonly Piece[]): Piece[][] | undefined {
  const drawn = pieces.toSorted((a, b) => orderOf(a) - orderOf(b));
  const rows = runsOf(drawn, (piece, previous) => piece.column >= previous.column);
  const movesUp = rows.some((row) =>
    row.some(
      ({ baseline, size }, at) => baseline < (row[at - 1]?.baseline ?? -Infinity) - size / 4,
    ),
  );
  // A repeated header may be drawn last.
  rows.sort((a, b) => a[0].baseline - b[0].baseline);
  const baselines = rows.map((row) => row.map((piece) => piece.baseline));
  const stacked = baselines.every(
    (row, index) =>
      Math.min(...row) - Math.max(...(baselines[index - 1] ?? [])) >=
      INTERLEAVED * (pieces[0]?.size ?? 0),
  );
  // A table that is drawn column by column comes out as one row.
  return movesUp && stacked && rows.length > 1 ? rows : undefined;
}

function orderOf(piece: Piece): number {
  return piece.words[0]?.order ?? 0;
}

/** Each row has one line with its code. The lines between two of those part at their widest gap. */
function rowsByPosition(lines: readonly Piece[][]): Piece[][] {
  const key = keyColumn(lines.flat());
  const anchors = lines.flatMap((line, index) =>
    line.length > 1 && line.some((piece) => piece.column === key) ? [index] : [],
  );
  const gapAbove = (index: number): number =>
    (lines[index]?.[0]?.baseline ?? 0) - (lines[index - 1]?.[0]?.baseline ?? 0);
  const runs = anchors.slice(1).map((last, index) => {
    const first = (anchors[index] ?? 0) + 1;
    const gaps = lines.slice(first, last + 1).map((_, offset) => gapAbove(first + offset));
    const widest = Math.max(...gaps);
    const isClear = widest > SAME_GAP * Math.min(...gaps);
    return { first, last, start: isClear ? first + gaps.indexOf(widest) : undefined };
  });

  const [headerRun] = runs;
  const forBottom =
    runs.filter(({ first, start }) => start === first).length +
    // A name that ends in a dot or an underscore goes on below.
    runs.filter(
      ({ first, last }) => first < last && /^\w+[._]$/.test(lines[last - 1]?.[0]?.text ?? ''),
    ).length +
    Number(anchors[0] !== 0 || (headerRun && headerRun.first < headerRun.last));
  const forTop =
    runs.filter(({ last, start }) => start === last).length +
    Number(anchors.at(-1) !== lines.length - 1);
  const starts = [
    0,
    ...runs.map((run) => run.start ?? (forBottom > forTop ? run.first : run.last)),
  ];
  return starts
    .filter(
      (start) => start === 0 || gapAbove(start) >= INTERLEAVED * (lines[start]?.[0]?.size ?? 0),
    )
    .map((start, index, kept) => lines.slice(start, kept[index + 1]).flat());
}

/** The fullest column of short codes, which do not wrap; failing that, the first. */
function keyColumn(pieces: readonly Piece[]): number {
  const codes = new Map<number, number>();
  for (const { text, column } of pieces) {
    const isCode = text.length <= MAX_CODE_LENGTH && /^\d|^[\dA-F]+[Hh]?$/.test(text);
    codes.set(column, (codes.get(column) ?? 0) + (isCode ? 1 : -1));
  }
  const [column = 0, score = 0] = [...codes].sort((a, b) => b[1] - a[1])[0] ?? [];
  return score >= 0 ? column : 0;
}
