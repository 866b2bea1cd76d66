import { needOfKey } from '@pmudb/model';
import { parseNumber, parseNumbers } from '@pmudb/scraper-base';
import { countersIn } from '../programming/counter-names.js';
import { bareDigits, parseCodes } from './codes.js';
import { readCodes, type Notation } from './notation.js';
import type { Role } from './columns.js';
import { emptyProgramming, parseCounters, type Programming } from '../programming/programming.js';
import { fixedCounterIn } from '../programming/remarks.js';
import { textOf, type BodyRow } from './body-row.js';

const YES = /^(?:y|yes|true|1|✓|✔)$/i;
const NO = /^(?:n|no|false)$/i;

/** Reads the cells of a row that hold numbers. A field whose cell is unreadable is still needed. */
export function readNumberCells(row: BodyRow, notation: Notation): Programming {
  const programming = emptyProgramming();
  const read = <Value>(role: Role, parse: (text: string) => Value): Value | undefined => {
    const text = textOf(row, role);
    const value = text ? parse(text) : undefined;
    if (text && value === undefined) programming.unread.push(text);
    return value;
  };
  for (const role of row.cells.keys()) {
    const isCode = role === 'event' || role === 'umask';
    if (!isCode && !role.startsWith('field:')) continue;
    const field = role.replace('field:', '');
    const values = read(role, (text) =>
      isCode ? readCodes(text, role, notation) : parseSetting(text, notation),
    );
    if (isCode && !values && !notation[role] && bareDigits(textOf(row, role))[0])
      programming.lacksBase = true;
    // With no column of masks, "2EH, 41H" may be an event and its mask.
    if (role === 'event' && values?.[1] !== undefined && !row.cells.has('umask'))
      programming.unread.push(textOf(row, role));
    else if (values) programming.fields.set(field, values);
    else if (role !== 'event' && textOf(row, role)) programming.needs.push(field);
  }

  const addresses = read('msrAddress', (text) => parseCodes(text, notation.msrAddress));
  if (notation.register !== undefined) programming.addresses = [notation.register];
  else if (addresses?.some(Boolean)) programming.addresses = addresses;
  const value = read('msrValue', (text) => parseRegisterValue(text, notation));
  if (value || (value !== undefined && programming.addresses)) programming.value = value;
  const isLost = (role: Role, read: unknown): boolean =>
    read === undefined && /^\d/.test(textOf(row, role));
  if (isLost('msrAddress', addresses) || isLost('msrValue', value))
    programming.needs.push(needOfKey('MSR'));
  if (!/^(?:all|any)$/i.test(textOf(row, 'counters')))
    programming.counters = read('counters', parseCounterCell);
  if (YES.test(textOf(row, 'precise').replace(/^x$/i, 'y'))) programming.precise = 'supported';
  return programming;
}

function parseCounterCell(text: string): string[] | undefined {
  const fixed = fixedCounterIn(text);
  return fixed === undefined
    ? (parseCounters(text) ?? countersIn(text) ?? parseCounters(text.replace(/ \(.*\)$/, '')))
    : [`fixed${fixed}`];
}

function parseSetting(text: string, { bareHex }: Notation): bigint[] | undefined {
  if (YES.test(text) || NO.test(text)) return [YES.test(text) ? 1n : 0n];
  if (!bareHex) return parseNumbers(text, 10);
  return /^[1-9]\d+$/.test(text) ? undefined : parseNumbers(text, 16);
}

/** Beside marked codes, a short bare number under "MSR 0x3F6" is a count, and so decimal. */
function parseRegisterValue(
  text: string,
  { bareHex, register, msrValue }: Notation,
): bigint | undefined {
  if (register === undefined) return parseNumber(text, text[1] ? msrValue : 16);
  return parseNumber(text, !bareHex && /^[1-9]\d{0,4}$/.test(text) ? 10 : 16);
}
