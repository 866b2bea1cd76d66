import type { Diagnostic } from '@pmudb/model';
import { collapseSpaces, parseNumber, type Row, type Table } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { headerRole } from './columns.js';
import type { EventRows } from './split-table.js';

const MAX_HEADER_LENGTH = 200;
const MASKED_NAME = /^[A-Z][A-Z\d_]+\.[A-Z\d_.]+$/;
const BYTE = /^(?:0x)?[\dA-F]{1,2}H?$/i;

/** Reports a table that plainly lists events, in a form that is not read. */
export function notRead(table: Table, hasHeader: boolean, context: LayoutContext): Diagnostic[] {
  // A printed manual has many tables that are about events without listing them.
  const mayList = !hasHeader && table.place.page === undefined;
  const cause = causeOf(table.rows) ?? (mayList ? unknownHeader(table.rows) : undefined);
  if (cause === undefined) return [];
  const message = `${table.caption ?? 'A table'} is not read: ${cause}`;
  const locator = context.locate(table.place);
  return [{ severity: 'warning', unread: true, code: 'table-not-read', message, locator }];
}

/** Reports the columns that may change a table's encodings, under headers that are not known. */
export function unreadColumns({ columns, place }: EventRows, context: LayoutContext): Diagnostic[] {
  return columns
    .filter(({ isUnread }) => isUnread)
    .map(({ header }) => ({
      severity: 'warning',
      unread: true,
      code: 'unread-column',
      message: `the numbers under "${header}" are not read, and may be part of the encodings`,
      locator: context.locate(place),
    }));
}

function unknownHeader([header, ...rows]: readonly Row[]): string | undefined {
  const hasCode = ({ cells }: Row): boolean =>
    cells.some(({ text }) => parseNumber(text) !== undefined);
  const words = collapseSpaces(header?.cells.map(({ text }) => text).join(' | ') ?? '');
  if (
    words.length > MAX_HEADER_LENGTH ||
    !/\bevent/i.test(words) ||
    rows.filter(hasCode).length * 2 <= rows.length
  )
    return undefined;
  return `which columns hold the names and the codes cannot be told from "${words}"`;
}

function causeOf(rows: readonly Row[]): string | undefined {
  const has = (row: Row | undefined, pattern: RegExp): boolean =>
    row?.cells.some(({ text }) => pattern.test(text.replace(/\s/g, ''))) ?? false;
  if (has(rows[0], MASKED_NAME) && has(rows[0], BYTE))
    return `its ${rows.length} rows have no header`;

  // NetBurst's tables spread each event over rows of register settings.
  if (!rows[0]?.cells.some(({ text }) => headerRole(text) === 'name')) return undefined;
  const count = rows.filter((row) => has(row, /^ESCREventSelect$/i)).length;
  return count > 0 ? `its events (${count}) are given as ESCR and CCCR settings` : undefined;
}
