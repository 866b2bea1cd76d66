import { PmudbError } from '@pmudb/model';
import type { Cell, Row } from '@pmudb/scraper-base';
import type { Element } from 'domhandler';
import { childElements, placeOf } from './dom.js';

/** Event tables have at most some 20 columns. Wider spans are cut to this. */
const MAX_COLUMNS = 100;
/** With spans filled in. The longest real table has some 30,000 cells and 1 MB of text. */
const MAX_CELLS = 2_000_000;
const MAX_CELL_TEXT = 64 * 2 ** 20;

/** A table's rows by <thead>, <tbody> and <tfoot>, as no span reaches from one into the next. */
export function rowGroups(table: Element): Element[][] {
  return childElements(table, 'thead', 'tbody', 'tfoot').map((group) => childElements(group, 'tr'));
}

function spanOf(cell: Element, attribute: 'rowspan' | 'colspan'): number {
  const span = Number.parseInt(cell.attribs[attribute] ?? '', 10);
  if (span === 0 && attribute === 'rowspan') return Infinity;
  return span >= 1 ? span : 1;
}

/** Counts the cells of one page, and refuses it past the limit. */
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

/** The rows of a group as a grid, with a copy of each spanning cell in every place it covers. */
export function gridOf(
  group: readonly Element[],
  readCell: (cell: Element) => Cell,
  spend: (row: Row) => void,
): Row[] {
  const hanging: ({ cell: Cell; until: number } | undefined)[] = [];
  return group.map((tr, index) => {
    const slots = Array.from(hanging, (above) =>
      above && above.until > index ? above.cell : undefined,
    );
    let column = 0;
    for (const element of childElements(tr, 'td', 'th')) {
      while (slots[column]) column++;
      const cell = readCell(element);
      const until = index + spanOf(element, 'rowspan');
      const end = Math.min(column + spanOf(element, 'colspan'), MAX_COLUMNS);
      for (const first = column; column < end; column++) {
        const copy: Cell = {
          ...cell,
          tables: undefined,
          spanned: column === first ? 'row' : 'column',
        };
        slots[column] = column === first ? cell : copy;
        hanging[column] = { cell: copy, until };
      }
    }
    const row = { cells: Array.from(slots, (cell) => cell ?? { text: '' }), place: placeOf(tr) };
    spend(row);
    return row;
  });
}
