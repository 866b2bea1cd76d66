import { parseNumber, parseNumbers } from '@pmudb/scraper-base';
import type { Role } from './columns.js';
import { emptyProgramming, parseCounters, type Programming } from '../programming/programming.js';
import { fixedCounterIn } from '../programming/remarks.js';
import { textOf, type BodyRow } from './split-table.js';

/** How a table writes its numbers. */
export interface Notation {
  /** Of codes that have no 0x or H. */
  radix: 10 | 16 | undefined;
  /** Its codes are hexadecimal with no mark, so a bare 10 elsewhere may be ten or sixteen. */
  bareHex: boolean;
  register: bigint | undefined;
}

const YES = /^(?:y|yes|true|1|✓|✔)$/i;
const NO = /^(?:n|no|false)$/i;
const FOOTNOTE = /(?: ?[*†‡]{1,3}| \(note \d\d?\)| \[\d\d?\])$/i;
/** Shorter runs of digits with a b may be hexadecimal. */
const BINARY = /^0b([01_]{4,17})$|^([01]{4}_?[01]{4})b$/;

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
      isCode ? parseCodes(text, notation) : parseSetting(text, notation),
    );
    // With no column of masks, "2EH, 41H" may be an event and its mask.
    if (role === 'event' && values?.[1] !== undefined && !row.cells.has('umask'))
      programming.unread.push(textOf(row, role));
    else if (values) programming.fields.set(field, values);
    else if (role !== 'event' && textOf(row, role)) programming.needs.push(field);
  }

  const addresses = read('msrAddress', (text) => parseNumbers(text, 16));
  if (notation.register !== undefined) programming.addresses = [notation.register];
  else if (addresses?.some(Boolean)) programming.addresses = addresses;
  const value = read('msrValue', (text) => parseRegisterValue(text, notation));
  if (value || (value !== undefined && programming.addresses)) programming.value = value;
  programming.counters = read('counters', parseCounterCell);
  if (YES.test(textOf(row, 'precise').replace(/^x$/i, 'y'))) programming.precise = 'supported';
  return programming;
}

function parseCounterCell(text: string): string[] | undefined {
  const fixed = fixedCounterIn(text);
  return fixed === undefined ? parseCounters(text) : [`fixed${fixed}`];
}

function parseCodes(text: string, { radix }: Notation): bigint[] | undefined {
  const [, prefixed, bits = prefixed] = BINARY.exec(text) ?? [];
  if (bits) return [BigInt(`0b0${bits.replaceAll('_', '')}`)];
  // A narrow column breaks "BBH" anywhere, and a mask may carry a label: "MESI 0FH", "00H (Self)".
  const code = text.replace(FOOTNOTE, '').replace(/^[A-Z]{4} (?=\w\wH$)|(?<=^\w\wH) \(\w+\)$/, '');
  // One digit reads the same in either radix.
  return parseNumbers(code, code[1] ? radix : 10);
}

function parseSetting(text: string, { bareHex }: Notation): bigint[] | undefined {
  if (YES.test(text) || NO.test(text)) return [YES.test(text) ? 1n : 0n];
  if (!bareHex) return parseNumbers(text, 10);
  return /^[1-9]\d+$/.test(text) ? undefined : parseNumbers(text, 16);
}

/** Beside marked codes, a short bare number under "MSR 0x3F6" is a count, and so decimal. */
function parseRegisterValue(text: string, { bareHex, register }: Notation): bigint | undefined {
  return parseNumber(
    text,
    register !== undefined && !bareHex && /^[1-9]\d{0,4}$/.test(text) ? 10 : 16,
  );
}
