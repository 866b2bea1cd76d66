import { toHex } from '@pmudb/model';
import { parseNumber, parseNumbers } from '@pmudb/scraper-base';
import { registersIn } from '../programming/remarks.js';
import { textOf, type BodyRow } from './body-row.js';

/** Fills in the cells that a row leaves empty because they repeat the row above. */
export function withCellsCarriedDown(rows: readonly BodyRow[]): BodyRow[] {
  let above: BodyRow | undefined;
  return rows.map((row) => {
    above = (above && (withEventOf(above, row) ?? asSubEventOf(above, row))) ?? row;
    return above;
  });
}

function isEmpty(row: BodyRow, role: 'event' | 'umask'): boolean {
  return row.cells.get(role)?.text.trim() === '';
}

/** In a row with a unit mask, an empty event cell repeats the one above. */
function withEventOf(above: BodyRow, row: BodyRow): BodyRow | undefined {
  const code = above.cells.get('event');
  const isNamed = textOf(row, 'name') || textOf(row, 'maskName');
  if (!code || !isNamed || !isEmpty(row, 'event') || !parseNumbers(textOf(row, 'umask'), 16))
    return undefined;
  return { ...row, cells: new Map(row.cells).set('event', code) };
}

/** Below an event that is programmed through a register, rows give only a name and its value. */
function asSubEventOf(above: BodyRow, row: BodyRow): BodyRow | undefined {
  const value = textOf(row, 'comment');
  if (!isEmpty(row, 'event') || !isEmpty(row, 'umask') || !parseNumber(value)) return undefined;
  const registers =
    textOf(above, 'msrAddress') ||
    registersIn(textOf(above, 'description')).addresses?.map(toHex).join();
  if (!registers) return undefined;
  const cells = new Map(row.cells)
    .set('event', { text: textOf(above, 'event') })
    .set('umask', { text: textOf(above, 'umask') })
    .set('msrAddress', { text: registers })
    .set('msrValue', { text: value });
  cells.delete('comment');
  return { ...row, cells };
}
