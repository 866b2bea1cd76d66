import { captionNumber, type Cell, type Row, type Table } from '@pmudb/scraper-base';
import type { PageTable } from './page-table.js';

/** Column widths, in points, that differ by less than this are the same. */
const SAME_WIDTH = 3;
const NUMBER = /^(?:0x[\da-f]+|[\dA-F]{1,4}[Hh]|\d[\dA-F:]*|[A-F][\dA-F])(?!\w)(?! [a-z])/;

/** Whether `next`, which opens a page, continues the table that ended the page before with `last`. */
export function continues(
  table: Table,
  last: PageTable,
  next: PageTable,
  caption: string | undefined,
): boolean {
  if (next.isContinuation) return true;
  if (next.columns.length !== last.columns.length) return false;
  if (caption !== undefined) return captionNumber(caption) === captionNumber(table.caption ?? '');
  // Left and right pages have different margins, so only widths compare.
  const shift = next.left - last.left;
  return (
    sameText(next.rows[0] ?? [], table.rows[0]?.cells) ||
    next.columns.every((x, index) => Math.abs(x - shift - (last.columns[index] ?? 0)) < SAME_WIDTH)
  );
}

/** Adds a page's rows, without the repeated header, and mends a row that the page break cut. */
export function appendRows(table: Table, rows: readonly Row[]): void {
  const fresh = rows.findIndex(
    ({ cells }, index) =>
      (index > 0 && hasNumber(cells)) || !sameText(cells, table.rows[index]?.cells),
  );
  const [first, ...rest] = fresh < 0 ? [] : rows.slice(fresh);
  const last = table.rows.at(-1);
  if (!first || !last) return;
  if (isCut(last.cells, first.cells)) {
    last.cells = last.cells.map((cell, column) => ({
      ...cell,
      text: [cell.text, first.cells[column]?.text].filter(Boolean).join('\n'),
    }));
  } else table.rows.push(first);
  table.rows.push(...rest);
}

/** A row's numbers stand in just one of its halves. */
function isCut(upper: readonly Cell[], lower: readonly Cell[]): boolean {
  const spans = (cells: readonly Cell[]): string =>
    cells.map((cell) => cell.spanned === 'column').join();
  if (spans(upper) !== spans(lower)) return false;
  const numbered = (cells: readonly Cell[], others: readonly Cell[]): boolean => {
    const columns = cells.flatMap((cell, column) => (NUMBER.test(cell.text) ? [column] : []));
    return columns.length > 0 && columns.every((column) => others[column]?.text === '');
  };
  const brokenName = /[._]$/.test(upper[0]?.text ?? '') || /^[._]/.test(lower[0]?.text ?? '');
  if (hasNumber(lower)) return numbered(lower, upper) && (brokenName || upper[0]?.text === '');
  const isHeading = lower.filter((cell) => cell.text).length === 1 && lower[0]?.text !== '';
  return numbered(upper, lower) && (brokenName || !isHeading || /_/.test(lower[0]?.text ?? ''));
}

function hasNumber(cells: readonly Cell[]): boolean {
  return cells.some((cell) => NUMBER.test(cell.text));
}

function sameText(cells: readonly Cell[], others: readonly Cell[] | undefined): boolean {
  const squeezed = (row: readonly Cell[]): string =>
    row.map((cell) => cell.text.replace(/\s/g, '')).join('|');
  return others !== undefined && squeezed(cells) === squeezed(others);
}
