import {
  collapseSpaces,
  isIdentifier,
  looksLikeEventName,
  plainName,
  type Row,
} from '@pmudb/scraper-base';
import { countersIn } from '../programming/counter-names.js';
import { cellText } from './body-row.js';
import { isCode, parseCodes } from './codes.js';
import { headerRole, lettersOf, looseRole, type Role } from './columns.js';
import { isDataKey } from './data-keys.js';
import type { TablePart } from './split-table.js';
import { HEADER_WORDS, RESERVED } from './vocabulary.js';

/** A column, with what the user, its header or its cells show it to hold. */
export interface Column {
  header: string;
  /** Counts from 1. */
  number: number;
  role: Role | undefined;
  by: 'user' | 'header' | 'shape';
  /** Its texts, but for blank cells and reserved rows. */
  cells: string[];
  /** Most of them are numbers. */
  isNumeric: boolean;
  /** It has no role, yet rows that have one code differ in it. */
  tellsApart?: true;
}

const SETTING = /^(?:event ?(?:sel\w*)?|umask|cmask|inv\w*|edge\w*) ?=|\bEventSel ?=/i;
const MAX_CODE_LENGTH = 10;
/** Enough cells to show a column's shape. */
const SAMPLE = 100;

/** Of two columns that claim a role, the one whose header matches an earlier pattern has it. */
const PREFERRED = new Map<Role, RegExp[]>([
  ['event', [/code|sel/i, /encoding|event/i]],
  ['name', [/mnemonic|symbol/i]],
]);

function mostly({ cells }: Pick<Column, 'cells'>, test: (text: string) => boolean): boolean {
  const sample = cells.slice(0, SAMPLE);
  return sample.filter(test).length * 2 > sample.length;
}

export function holdsNames(column: Column): boolean {
  return mostly(column, (text) => looksLikeEventName(plainName(text)));
}

/** 1, 2, 3 and so on, under a header such as "No.". */
export function countsRows({ header, cells }: Column): boolean {
  return (
    HEADER_WORDS.serial.test(lettersOf(header)) &&
    cells.every((text, at) => text.replace(/\.$/, '') === String(at + 1))
  );
}

function roleByHeader(column: Column, headers: readonly string[]): Role | undefined {
  const { header, cells } = column;
  const isKeyed = headers.some((text) => /^Event(?:Code|Name)$/.test(text));
  const known = headerRole(header);
  const role = known ?? looseRole(header);
  const isAttribute = known === 'counters' || known === 'precise' || (!known && role !== 'unit');
  if (isKeyed && isAttribute && isDataKey(header)) return 'key';
  if ((!role || role === 'event') && cells.slice(0, SAMPLE).some((text) => SETTING.test(text)))
    return 'info';
  if (!known && mostly(column, (text) => !text.includes(' ') && countersIn(text) !== undefined))
    return 'counters';
  if (role === 'eventOrName') {
    const isBesideNames = headers.some((text) => headerRole(text) === 'name');
    const isBrief = mostly(
      column,
      (text) => text.length <= MAX_CODE_LENGTH && !looksLikeEventName(text),
    );
    return column.isNumeric || (known && isBesideNames && isBrief) ? 'event' : 'name';
  }
  if (role === 'event' || role === 'bit') return known || column.isNumeric ? role : undefined;
  if (role === 'ignore' && column.isNumeric && !HEADER_WORDS.aside.test(lettersOf(header))) {
    // Addresses all differ and widths do not. Numbers that recur in groups may be a class.
    const isGrouped = ![1, cells.length].includes(new Set(cells).size);
    return isGrouped || HEADER_WORDS.kind.test(lettersOf(header)) ? undefined : role;
  }
  // No name or description is a number.
  const isText = role === 'name' || role === 'description' || role === 'brief';
  return isText && column.isNumeric && cells.some((text) => /\d/.test(text)) ? undefined : role;
}

/** Leaves each role to one column: the user's, or else the one with the most specific header. */
function settleRivals(columns: readonly Column[]): void {
  for (const role of new Set(columns.map((column) => column.role))) {
    const rivals = columns.filter((column) => column.role === role);
    if (!role || ['info', 'key', 'comment', 'description', 'counters', 'ignore'].includes(role))
      continue;
    const fitting = rivals.filter((rival) =>
      role === 'event' ? rival.isNumeric && !countsRows(rival) : true,
    );
    const [best] = [
      ...rivals.filter(({ by }) => by === 'user'),
      ...(PREFERRED.get(role) ?? []).flatMap((pattern) =>
        fitting.filter(({ header }) => pattern.test(header)),
      ),
      ...(role === 'name' ? fitting.filter(holdsNames) : []),
      ...fitting,
      ...rivals,
    ];
    // Beside a mnemonic, "Name" is a title.
    const other =
      role === 'name' && !columns.some((column) => column.role === 'brief') ? 'brief' : undefined;
    for (const rival of rivals) if (rival !== best) rival.role = other;
  }
}

/** The columns that may hold the codes, where no header says which does. */
export function codeCandidates(columns: readonly Column[]): Column[] {
  return columns.filter(
    (column) =>
      !column.role && column.isNumeric && column.cells.some((text) => /[1-9a-f]/i.test(text)),
  );
}

function settleByShape(columns: readonly Column[]): void {
  const has = (...roles: Role[]): Column | undefined =>
    columns.find(({ role }) => role && roles.includes(role));
  const give = (column: Column | undefined, role: Role): unknown =>
    column && Object.assign(column, { role, by: 'shape' });
  const stated = has('event');
  const isCoded = has('event', 'eventAndUmask', 'info', 'fixedCounter');
  for (const column of columns.filter(countsRows)) {
    if (column.by !== 'user' && (!column.role || column === stated)) column.role = 'serial';
  }
  if (!isCoded || stated?.role === 'serial') {
    const [only, other] = codeCandidates(columns);
    if (!other && !has('bit', 'eventAndUmask', 'info')) give(only, 'event');
  }

  const texts = (): Column[] =>
    columns.filter(
      (column) =>
        !column.role && !column.isNumeric && new Set(column.cells).size * 2 > column.cells.length,
    );
  if (!has('name', 'maskName')) {
    const names = texts().filter((column) =>
      mostly(column, (text) => isIdentifier(plainName(text))),
    );
    give(names.find(holdsNames) ?? (has('description', 'brief') ? undefined : names[0]), 'name');
  }
  // The events of several uncore units have a column of few, short words that says which is whose.
  if (!has('unit', 'pmu') && has('name')?.cells.every((text) => text.startsWith('UNC_'))) {
    const isUnit = (text: string): boolean => /^[a-z][\w -]{1,9}$/i.test(text);
    give(
      columns.find(
        ({ role, isNumeric, cells }) => !role && !isNumeric && cells[0] && cells.every(isUnit),
      ),
      'unit',
    );
  }
  if (!has('description')) {
    const lengthOf = ({ cells }: Column): number => cells.slice(0, SAMPLE).join().length;
    const [longest, next] = texts()
      .filter((column) => has('info') || mostly(column, (text) => /[^!-~]/.test(text)))
      .sort((a, b) => lengthOf(b) - lengthOf(a));
    give(longest ?? (has('brief', 'name') ? undefined : has('comment')), 'description');
    if (!has('name', 'maskName')) give(next, 'name');
  }
}

/** The same numbers in another base, or the bit that carries an event on some bus, add nothing. */
function repeatsCodes({ role, header, cells }: Column, code: Column): boolean {
  const same = (text: string, at: number): boolean =>
    ([2, 10, 16] as const).some((radix) => {
      const value = parseCodes(text, radix)?.[0];
      const printed = code.cells[at] ?? '';
      return value !== undefined && value === (parseCodes(printed) ?? parseCodes(printed, 10))?.[0];
    });
  if (role === 'bit')
    return /position/i.test(header) || new Set(code.cells).size === code.cells.length;
  return !role && cells.length > 2 && cells.every(same);
}

/** Where codes start again for each class or unit, the column that names it is part of the encoding. */
function markWhatTellsApart(columns: readonly Column[], rows: readonly Row[]): void {
  const distinct = (chosen: readonly Column[]): number =>
    new Set(
      rows.map(({ cells }) => chosen.map(({ number }) => cellText(cells[number - 1])).join('\n')),
    ).size;
  const read = columns.filter(({ role }) =>
    /^(?:event|bit|umask|info|counters|pmu|field|msr)/.test(role ?? ''),
  );
  const isUncore = columns.some(
    ({ role, cells }) => role === 'name' && cells[0]?.startsWith('UNC_'),
  );
  if (isUncore || read.length === 0 || distinct(read) === rows.length) return;
  for (const column of columns.filter(({ by }) => by !== 'user')) {
    const isSpare = !column.role || column.role === 'ignore' || column.role === 'unit';
    if (isSpare && distinct([column]) < rows.length && distinct([...read, column]) === rows.length)
      Object.assign(column, { role: undefined, tellsApart: true });
  }
}

/** Gives each column its role. Headers alone cannot: "No." heads codes, or only counts rows. */
export function settleColumns(
  { headers, rows }: TablePart,
  given: readonly (Role | undefined)[],
): Column[] {
  const listed = rows.filter(({ cells }) => !cells.some(({ text }) => RESERVED.test(text)));
  const columns = headers.map((header, at): Column => {
    const cells = listed.flatMap(({ cells }) => (!cells[at]?.spanned && cellText(cells[at])) || []);
    const column: Column = {
      header: collapseSpaces(header),
      number: at + 1,
      role: given[at],
      by: 'user',
      cells,
      isNumeric: mostly({ cells }, isCode),
    };
    return column.role ? column : { ...column, role: roleByHeader(column, headers), by: 'header' };
  });
  settleRivals(columns);
  settleByShape(columns);
  const code = columns.find(({ role }) => role === 'event');
  for (const column of code ? columns : []) {
    if (code && repeatsCodes(column, code)) column.role = 'ignore';
    else if (column.role === 'bit') column.role = undefined;
  }
  markWhatTellsApart(columns, listed);
  return columns;
}
