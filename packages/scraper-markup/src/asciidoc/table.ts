import { gridOf, type Table } from '@pmudb/scraper-base';
import { unpartedRow } from '../tables/rows.js';
import { placeOf, plain, type Node, type Source, type TableCell } from './nodes.js';

/** No cell of values parted by commas has more lines. */
const MAX_LINES_IN_ROW = 50;

/** Asciidoctor numbers the lines only of cells parted by bars. The others are looked for. */
function linesOfRecords(rows: readonly TableCell[][], top: number, { lines }: Source): number[] {
  let line = top;
  return rows.map(([first]) => {
    const start = first?.source().split(/["\n]/, 1)[0] ?? '';
    const below = lines.slice(line, line + MAX_LINES_IN_ROW);
    const opens = (text: string): boolean =>
      text !== '' && text.replace(/^[\s"]+/, '').startsWith(start);
    return (line += 1 + Math.max(0, below.findIndex(opens)));
  });
}

/**
 * AsciiDoc fills rows cell by cell, so one lost bar shifts every cell after it. It shows where a row
 * does not start as the first ones do: on a line of its own, or after a blank line.
 */
function shiftedRows(rows: readonly TableCell[][], { lines, hasLostCells }: Source): boolean[] {
  const startOf = (at: number): number => rows[at]?.[0]?.lineno ?? 0;
  if (startOf(0) === rows[1]?.at(-1)?.lineno) return [];
  const isAfterBlank = (at: number): boolean => !lines[startOf(at) - 2]?.trim();
  const isSpaced = hasLostCells && isAfterBlank(1) && startOf(1) !== rows[1]?.at(-1)?.lineno;
  return rows.map(
    (_, at) =>
      at > 0 && (startOf(at) === rows[at - 1]?.at(-1)?.lineno || (isSpaced && !isAfterBlank(at))),
  );
}

export function tableOf(node: Node, source: Source): Table {
  const { head = [], body = [], foot = [] } = node.rows ?? {};
  const all = [...head, ...body, ...foot];
  const hasBars = (node.attributes?.format ?? 'psv') === 'psv';
  const lines = hasBars ? [] : linesOfRecords(all, node.lineno ?? 1, source);
  const spanning = all.map((cells, at) => ({
    cells: cells.map(({ text, colspan, rowspan }) => ({
      cell: { text: plain(text) },
      columns: colspan ?? 1,
      rows: rowspan ?? 1,
    })),
    place: hasBars ? placeOf(cells[0]) : { line: lines[at] ?? 1 },
  }));
  // Records have no lines to show where the shift began.
  const isShifted = hasBars
    ? shiftedRows(all, source)
    : all.map((_, at) => at > 1 && source.hasLostCells);
  const rows = gridOf(spanning, source.spend).map((row, at) =>
    isShifted[at] || isShifted[at + 1]
      ? unpartedRow(row.cells.map(({ text }) => text).join(' '), row.cells.length, row.place)
      : row,
  );
  const caption = plain(node.title);
  return { kind: 'table', ...(caption && { caption }), rows, place: placeOf(node) };
}
