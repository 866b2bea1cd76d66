import { PmudbError } from '@pmudb/model';
import type { Cell, Place, Row } from './blocks.js';

/** Event tables have at most some 30 columns. Wider rows are cut to this. */
export const MAX_COLUMNS = 100;
/** With spans filled in. The longest real table has some 30,000 cells and 1 MB of text. */
const MAX_CELLS = 1_000_000;
const MAX_CELL_TEXT = 32 * 2 ** 20;

/** A row as markup gives it: only the cells that start in it, each with its extent. */
export interface SpanningRow {
  cells: { cell: Cell; columns: number; rows: number }[];
  place: Place;
}

/** Counts the cells of one file, and refuses it past the limit. */
export function createCellBudget(path: string): (row: Row) => void {
  let [count, length] = [0, 0];
  return ({ cells, place }) => {
    count += cells.length;
    for (const { text } of cells) length += text.length;
    if (count <= MAX_CELLS && length <= MAX_CELL_TEXT) return;
    const limit =
      count > MAX_CELLS ? `${MAX_CELLS} cells` : `${MAX_CELL_TEXT / 2 ** 20} MiB of text`;
    const message = `${path}:${place.line}: with their spans, the tables have more than ${limit}`;
    throw new PmudbError('input-too-large', message);
  };
}

/** Rows as a grid, with a copy of each spanning cell in every place it covers. */
export function gridOf(rows: Iterable<SpanningRow>, spend: (row: Row) => void): Row[] {
  const hanging: ({ cell: Cell; until: number } | undefined)[] = [];
  return Array.from(rows, ({ cells, place }, index) => {
    const slots = Array.from(hanging, (above) =>
      above && above.until > index ? above.cell : undefined,
    );
    let column = 0;
    for (const { cell, columns, rows: height } of cells) {
      while (slots[column]) column++;
      const until = index + height;
      const end = Math.min(column + columns, MAX_COLUMNS);
      const { text, markdown } = cell;
      const below: Cell = { text, ...(markdown && { markdown }), spanned: 'row' };
      const beside: Cell = { ...below, spanned: 'column' };
      for (const first = column; column < end; column++) {
        slots[column] = column === first ? cell : beside;
        hanging[column] = { cell: column === first ? below : beside, until };
      }
    }
    const row = { cells: Array.from(slots, (cell) => cell ?? { text: '' }), place };
    spend(row);
    return row;
  });
}
