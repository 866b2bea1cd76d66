import {
  isCaption,
  looksLikeEventName,
  parseNumbers,
  type Line,
  type Row,
  type Table,
} from '@pmudb/scraper-base';
import { headerRole, type HeaderRole } from '../columns.js';
import { dropNoteMarks, mendFlags } from './misprints.js';
import { rowOf, type ReportAt } from './pasted.js';

const MAX_COLUMNS = 12;
const MAX_HEADER_LENGTH = 30;

interface Header {
  texts: string[];
  roles: (HeaderRole | undefined)[];
  caption: string | undefined;
  /** The index of the line after it. */
  end: number;
}

/** Rebuilds event tables that were saved with one cell a line, and letters perhaps spaced apart. */
export function cellPerLineTables(lines: readonly Line[], reportAt: ReportAt): Table[] {
  const tables: Table[] = [];
  for (let at = 0; at < lines.length; at++) {
    const header = headerAt(lines, at);
    const place = lines[at]?.place;
    if (!header || !place) continue;
    const { roles, caption } = header;
    const rows: Row[] = [];
    for (at = header.end; at < lines.length;) {
      const row = rowAt(lines, at, roles);
      const next = row ? at + roles.length : nextRow(lines, at, roles);
      const first = lines[at];
      if (row) rows.push(row);
      else if (first && isName(first.text)) {
        const message = `${squeezed(first.text)} is left out: its cells do not match the header`;
        reportAt(first.place)('unread', 'unreadable-row', message);
      }
      if (next === undefined) break;
      at = next;
    }
    if (/^NOTES?: 1\. /.test(lines[at]?.text ?? '')) {
      dropNoteMarks(rows, roles.indexOf('name'), reportAt);
    }
    mendFlags(rows, roles, reportAt);
    const all = [rowOf(header.texts, place), ...rows];
    tables.push({ kind: 'table', ...(caption && { caption }), rows: all, place });
    at--;
  }
  return tables;
}

function squeezed(text: string): string {
  return text.replace(/\s/g, '');
}

function isName(text: string): boolean {
  return (
    /^[A-Z][A-Z\d_ ][^a-z]*$/.test(text) &&
    looksLikeEventName(squeezed(text)) &&
    !parseNumbers(text, 16)
  );
}

function headerAt(lines: readonly Line[], start: number): Header | undefined {
  const texts: string[] = [];
  for (const { text } of lines.slice(start, start + MAX_COLUMNS)) {
    if (text.length > MAX_HEADER_LENGTH || !(headerRole(text) || /^\w+ MSR$/.test(text))) break;
    texts.push(text);
  }
  if (texts.length < 2) return undefined;
  const end = start + texts.length;
  const above = lines[start - 1]?.text ?? '';
  const caption = isCaption(above) ? above : undefined;
  // The first header may have run into the caption.
  if (caption && !texts.some((text) => headerRole(text) === 'name')) texts.unshift('Event Name');
  // A column headed by a register's name holds its values.
  const named = texts.map((text) => (/^\w+ MSR$/.test(text) ? 'MSR Value' : text));
  const roles = named.map(headerRole);
  // Only a name in front and two codes after it show where each row starts and ends.
  const isSound = roles[0] === 'name' && roles.includes('event') && roles.includes('umask');
  return isSound ? { texts: named, roles, caption, end } : undefined;
}

/** Empty cells leave no line, so a row counts only if its name and code fall in their columns. */
function rowAt(lines: readonly Line[], start: number, roles: Header['roles']): Row | undefined {
  const cells = lines.slice(start, start + roles.length);
  const fits = cells.every(({ text }, column) => {
    const role = roles[column];
    if (role === 'name') return isName(text);
    if (role === 'event' || role === 'umask') return parseNumbers(squeezed(text), 16) !== undefined;
    return !isName(text) && !(role?.startsWith('field:') && text.length > 4);
  });
  if (!fits || !cells[0] || cells.length < roles.length) return undefined;
  const texts = cells.map(({ text }) => (/[a-z]{2}/.test(text) ? text : squeezed(text)));
  return rowOf(texts, cells[0].place);
}

/** Where the table goes on after a short row, or after a page's footer and header. */
function nextRow(
  lines: readonly Line[],
  start: number,
  roles: Header['roles'],
): number | undefined {
  for (let at = start + 1; at <= start + roles.length; at++) {
    if (headerAt(lines, at) || isCaption(lines[at - 1]?.text ?? '')) return undefined;
    if (rowAt(lines, at, roles)) return at;
  }
  return undefined;
}
