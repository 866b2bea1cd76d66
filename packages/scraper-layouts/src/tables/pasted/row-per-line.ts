import { isCaption, pageFurniture, type Line, type Row, type Table } from '@pmudb/scraper-base';
import { headerRole } from '../columns.js';
import { splitHeaderLine } from './header-line.js';
import { isNumberCell, lineRows, type LineRow } from './line-rows.js';
import { rowOf, type ReportAt } from './pasted.js';
import { cellsOfRow, type Above } from './row-cells.js';

/** How far above a caption the key to its columns may stand, in lines. */
const KEY_REACH = 6;

/** Rebuilds event tables that were saved with a row a line: name, description, then numbers. */
export function rowPerLineTables(lines: readonly Line[], reportAt: ReportAt): Table[] {
  const tables: Table[] = [];
  const warn = (code: string, message: string, { place }: Pick<Line, 'place'>): void =>
    reportAt(place)('unread', code, message);
  const headers = lines.map(({ text }, at) => splitHeaderLine(text, lines[at - 1]?.text ?? ''));
  const usual = headers.find((header) => header && describesFirst(header));
  if (!usual) return tables;
  const furniture = pageFurniture(lines, 'bare');
  let caption: string | undefined;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (!line) break;
    if (isCaption(line.text)) caption = line.text;
    const printed = headers[at];
    const isHeadless = isCaption(line.text) && !headers[at + 1] && !headers[at + 2];
    if (!isHeadless && !(printed && describesFirst(printed))) continue;

    const { rows, end } = lineRows(lines, at + 1, furniture);
    const header = printed ?? headerFromKey(lines.slice(Math.max(0, at - KEY_REACH), at), usual);
    if (!printed && !rows.some(({ words }) => words.slice(-2).filter(isNumberCell).length === 2))
      continue;
    if (!header) {
      warn('table-not-read', `${line.text} is not read: its header is lost`, line);
      continue;
    }
    if (!printed) {
      const message = `the header of ${line.text} is lost; going by the text above it and the other tables, it is read as: ${header.join(', ')}`;
      warn('header-restored', message, line);
    }
    const body = bodyOf(rows, header, (row, cause) => {
      warn('unreadable-row', `${row.name} is left out: ${cause}`, row);
    });
    const all = [rowOf(header, line.place), ...body];
    tables.push({ kind: 'table', ...(caption && { caption }), rows: all, place: line.place });
    at = end - 1;
  }
  return tables;
}

/** A name, a description, and after them only numbers. */
function describesFirst(header: readonly string[]): boolean {
  const isProse = (text: string): boolean =>
    /^(?:brief|description|comment|info)$/.test(headerRole(text) ?? '');
  return isProse(header[1] ?? '') && !header.slice(2).some(isProse);
}

/** The usual columns, then those that the text lists: "with C indicating the CMASK value, …". */
function headerFromKey(above: readonly Line[], usual: readonly string[]): string[] | undefined {
  const text = above.map((line) => line.text).join(' ');
  const keys = [...text.matchAll(/\b([A-Z]{1,2}) indicat(?:ing|es) /g)].map(
    (match) => match[1] ?? '',
  );
  const isKnown = keys.length > 0 && keys.every((key) => headerRole(key)?.startsWith('field:'));
  return isKnown ? [...usual, ...keys] : undefined;
}

function bodyOf(
  rows: readonly LineRow[],
  header: readonly string[],
  leaveOut: (row: LineRow, cause: string) => void,
): Row[] {
  const roles = header.slice(2).map(headerRole);
  const event = roles.findIndex((role) => role === 'event' || role === 'eventOrName');
  let above: Above | undefined;
  return rows.flatMap((row) => {
    const cells = row.isCut ? undefined : cellsOfRow(row, { count: roles.length, event }, above);
    above = cells && { name: row.name, event: cells.numbers[event] ?? '' };
    if (cells) return [rowOf([row.name, cells.description, ...cells.numbers], row.place)];
    leaveOut(row, row.isCut ? 'a page break cuts its name' : 'its numbers do not match the header');
    return [];
  });
}
