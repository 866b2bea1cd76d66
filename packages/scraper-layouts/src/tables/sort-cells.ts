import { needOfKey } from '@pmudb/model';
import type { Cell } from '@pmudb/scraper-base';
import { cellText, type BodyRow } from './body-row.js';
import { isCode } from './codes.js';
import type { Role } from './columns.js';
import { optionKey } from './question.js';
import type { Column } from './settle-columns.js';
import type { SectionRow } from './split-table.js';

const FIELD_WORD = /mask|thresh|filter|config/i;
/** Under such a footnote, four digits are a unit mask and an event, as in perf's r02CD. */
const RAW_SYNTAX = /\br?UUEE\b/;

/** Whether a cell under a header that is not known may change its event's encoding. */
export function mayHoldBits({ role, header, tellsApart }: Column, text: string): boolean {
  if (tellsApart) return true;
  if (role || /^(?:0x|0b)?0*h?$|^(?:n|no|false)$/i.test(text)) return false;
  return (
    isCode(text) ||
    /^(?:0x|\[?\d+[:\]])|^b?[01x]{4,}b?$|\w ?= ?\d/i.test(text) ||
    FIELD_WORD.test(header)
  );
}

function splitCodes(cells: Map<Role, Cell>, notes: readonly string[]): void {
  const joint = cells.get('eventAndUmask')?.text.trim();
  if (joint !== undefined) {
    const [event = '', ...umask] = joint.split(/[/:,]/);
    cells.set('event', { text: event }).set('umask', { text: umask.join(':') });
  } else if (!cells.has('umask') && notes.some((note) => RAW_SYNTAX.test(note))) {
    const [, umask, event] =
      /^(?:r|0x)?([\da-fx]{2})([\da-f]{2})h?$/i.exec(cellText(cells.get('event'))) ?? [];
    if (event)
      cells
        .set('event', { text: `${event}H` })
        .set('umask', { text: umask === 'xx' ? umask : `${umask}H` });
  }
}

/** Puts a row's cells under their roles. `notes` are the paragraphs below its table. */
export function sortCells(
  row: SectionRow,
  columns: readonly Column[],
  notes: readonly string[],
): BodyRow {
  const cells = new Map<Role, Cell>();
  const keys: BodyRow['keys'] = {};
  const unknown: string[] = [];
  for (const [at, column] of columns.entries()) {
    const cell = row.cells[at];
    if (!cell || cell.spanned === 'column') continue;
    const role = column.role === 'bit' ? 'event' : column.role;
    const earlier = role && cells.get(role);
    if (!role) {
      if (mayHoldBits(column, cellText(cell))) unknown.push(needOfKey(optionKey(column)));
    } else if (role === 'key') keys[column.header] = cell.text.trim();
    else if (!earlier || role !== 'counters')
      cells.set(role, earlier ? { text: `${earlier.text} ${cell.text}` } : cell);
  }
  splitCodes(cells, notes);
  const surplus = row.cells
    .slice(columns.length)
    .filter(({ spanned }) => !spanned)
    .map(cellText)
    .join(' ')
    .trim();
  return { cells, keys, unknown, surplus, banner: row.banner, place: row.place };
}
