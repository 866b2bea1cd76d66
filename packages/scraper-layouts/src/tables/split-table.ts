import {
  collapseSpaces,
  looksLikeEventName,
  parseNumbers,
  type Cell,
  type Place,
  type Row,
  type Table,
} from '@pmudb/scraper-base';
import {
  describesCodes,
  headerRole,
  namesAndCodes,
  registerOf,
  type HeaderRole,
  type Role,
} from './columns.js';
import { settleColumns, type Column } from './settle-columns.js';

const MAX_HEADER_ROWS = 3;
const MAX_HEADER_LENGTH = 60;
const SAMPLE_ROWS = 30;
/** A wide row with more text is a note, not a section's name. */
const MAX_BANNER_LENGTH = 100;
/** Under such a caption, events need no names. */
const EVENTS_CAPTION =
  /\b(?:PMU|performance[- ]monitor\w*(?: unit)?|Cortex-\w+(?: specific)?) events\b/i;

/** A row below a header, with its cells by what they hold. */
export interface BodyRow {
  cells: Map<Role, Cell>;
  /** The table's caption or heading, then the section row above it. */
  section: string | undefined;
  /** Its unit masks are listed below it. */
  needsMask?: true;
  place: Place;
}

const BLANK = /^(?:|[-–—]|n\/?a|none)$/i;

/** A cell's text on one line. A dash or "N/A" is no text. */
export function textOf(row: BodyRow, role: Role): string {
  const text = collapseSpaces(row.cells.get(role)?.text ?? '');
  return BLANK.test(text) ? '' : text;
}

/** The rows under one header. */
export interface EventRows {
  columns: Column[];
  /** Of the header. */
  place: Place;
  /** As the header of the event column states it. */
  radix: 10 | 16 | undefined;
  /** The register whose values a column holds, where its header names one. */
  register: bigint | undefined;
  rows: BodyRow[];
}

interface Header {
  texts: string[];
  roles: (HeaderRole | undefined)[];
  height: number;
}

/** The text of a row that is one wide cell: a title or a section. */
function bannerOf({ cells }: Row): string | undefined {
  const own = cells.filter(({ text, spanned }) => text.trim() !== '' && !spanned);
  const [first] = own;
  if (!first) return undefined;
  const isWide = cells[cells.indexOf(first) + 1]?.spanned === 'column';
  const hasCode = own.some(({ text }) => /=/.test(text) || parseNumbers(text) !== undefined);
  if (isWide && first === cells[0] && own.length <= 2 && !hasCode) return first.text;
  const isAlone = own.length === 1 && first === cells[0] && !cells.some((cell) => cell.spanned);
  const isData = looksLikeEventName(first.text) && /[._]/.test(first.text);
  return isAlone && !isData && !parseNumbers(first.text, 16) ? first.text : undefined;
}

/** A header may take several rows: "Event" over "Num.", or "Encoding" over "Code" and "Umask". */
function headerAt({ rows, caption }: Table, start: number): Header | undefined {
  let best: (Header & { known: number }) | undefined;
  for (let height = 1; height <= MAX_HEADER_ROWS; height++) {
    const last = rows[start + height - 1];
    const isData = (text: string): boolean =>
      text.length > MAX_HEADER_LENGTH || /^(?:0x|\d)|=|[A-Z]_[A-Z]/.test(text);
    if (!last || bannerOf(last) || last.cells.some(({ text }) => isData(text))) break;
    const stack = rows.slice(start, start + height);
    const texts = last.cells.map((_, column) =>
      [...new Set(stack.map(({ cells }) => cells[column]?.text ?? ''))].join(' '),
    );
    const roles = last.cells.map(
      ({ text }, column) => headerRole(texts[column] ?? '') ?? headerRole(text),
    );
    const known = new Set(roles.filter(Boolean)).size;
    const isHeader =
      namesAndCodes(roles) || (EVENTS_CAPTION.test(caption ?? '') && describesCodes(roles));
    if (isHeader && known > (best?.known ?? 0)) best = { texts, roles, height, known };
  }
  return best;
}

function bodyRow(row: Row, columns: readonly Column[], section: string | undefined): BodyRow {
  const cells = new Map<Role, Cell>();
  columns.forEach(({ role, header, isDoubtful }, at) => {
    const cell = row.cells[at];
    if (!role || !cell || cell.spanned === 'column') return;
    if (role === 'info') cells.set(role, { text: `${cells.get(role)?.text ?? ''} ${cell.text}` });
    if (cells.has(role)) return;
    // With its header before it, a number cannot be read, so it is reported.
    cells.set(role, isDoubtful && cell.text ? { text: `${header}: ${cell.text}` } : cell);
  });
  const joint = cells.get('eventAndUmask')?.text.trim();
  if (joint !== undefined) {
    const [event = '', ...umask] = joint.split(/[/:,]/);
    cells.set('event', { text: event }).set('umask', { text: umask.join(':') });
  }
  return { cells, section, place: row.place };
}

function statedRadix(columns: readonly Column[]): 10 | 16 | undefined {
  const text = columns.find(({ role }) => role === 'event')?.header ?? '';
  return /\bhex/i.test(text) ? 16 : /\bdec/i.test(text) ? 10 : undefined;
}

/** Registers, opcodes and countries are listed under "Name" and "Code" too. */
function isOfEvents(columns: readonly Column[], caption: string | undefined): boolean {
  const words = [caption, ...columns.map(({ header }) => header)].join(' ');
  // Arm's activity monitors number their events apart from the PMU's.
  if (/\bactivity\s+monitor|\bAMU\b/i.test(words)) return false;
  if (/event|mask/i.test(words) || columns.some(({ role }) => role === 'info')) return true;
  const names = columns.find(({ role }) => role === 'name')?.sample ?? [];
  return !caption && names.some((name) => /[_-]|\w\.\w/.test(name) || looksLikeEventName(name));
}

/** Splits a table at each header that names events and codes. Other tables give nothing. */
export function splitTable(table: Table, heading: string | undefined): EventRows[] {
  const parts: EventRows[] = [];
  let title = table.caption ?? heading;
  let banner: string | undefined;
  let columns: Column[] | undefined;
  for (let at = 0; at < table.rows.length; at++) {
    const row = table.rows[at];
    if (!row || row.cells.every(({ text }) => text.trim() === '')) continue;
    const next = headerAt(table, at);
    const wide = next ? undefined : bannerOf(row);
    if (next) {
      at += next.height - 1;
      columns = settleColumns(next.texts, next.roles, table.rows.slice(at + 1, at + SAMPLE_ROWS));
      const register = registerOf(next.texts[next.roles.indexOf('msrValue')] ?? '');
      if (!isOfEvents(columns, table.caption)) columns = undefined;
      else
        parts.push({ columns, place: row.place, radix: statedRadix(columns), register, rows: [] });
    } else if (wide !== undefined) {
      if (!columns) title = wide;
      else banner = wide.length <= MAX_BANNER_LENGTH ? wide : undefined;
    } else if (columns) {
      const section = collapseSpaces([title, banner].filter(Boolean).join(': ')) || undefined;
      parts.at(-1)?.rows.push(bodyRow(row, columns, section));
    }
  }
  return parts;
}
