import { toHex, type Fields } from '@pmudb/model';
import { parseBitPattern, type BitPattern } from './bit-pattern.js';
import {
  BIT_RANGE,
  bitRangesIn,
  joinBits,
  placedBits,
  valueIn,
  type PlacedBits,
} from './bit-ranges.js';
import type { MaskRow, MaskTable } from './mask-table.js';

export interface RowEncoding {
  fields: Fields;
  /** The unit mask, unless the row sets another register instead. */
  pattern: BitPattern | undefined;
  /** The headers of columns that may hold bits and are not understood. */
  unread: string[];
  /** The cells of columns that hold words. */
  remarks: string[];
}

type Field = [name: string, width: number];

/** Where the unit mask starts in the control registers of x86 and of Itanium. */
const UMASK_AT: readonly number[] = [8, 16];
const UMASK_EXT_AT = 32;
/** The fields above it, from the highest down, by the bits that a header gives. */
const FIELDS_AT: ReadonlyMap<string, Field[]> = new Map([
  ['43:36', [['ch_mask', 8]]],
  ['46:44', [['fc_mask', 3]]],
  [
    '46:36',
    [
      ['fc_mask', 3],
      ['ch_mask', 8],
    ],
  ],
  ['47:36', [['ch_mask', 12]]],
  ['50:48', [['fc_mask', 3]]],
  [
    '50:36',
    [
      ['fc_mask', 3],
      ['ch_mask', 12],
    ],
  ],
]);
/** For headers that give no bits. */
const NAMED_FIELDS: readonly [RegExp, Field][] = [
  [/^(?:xtra|umask[ _]?ext)$/i, ['umask_ext', 32]],
  [/^(?:ch|chnl|channel|port)[ _]?mask$/i, ['ch_mask', 12]],
  [/^fc[ _]?mask$/i, ['fc_mask', 3]],
];
/** "PLD[7]", "THR Bits [10:9],[3]" and "ISS Dep Bits" head the bits of a register besides that one. */
const OTHER_REGISTER = /^(?!PMC|XTRA|\w*MASK)([A-Z][A-Z\d_]{1,20})(?: ?[[{]|(?: \w+)? Bits?\b)/;
const BITS_HEADER = new RegExp(
  String.raw`mask|xtra|ext\b|\bsel|\bbits?\b|${BIT_RANGE.source}`,
  'i',
);
const NUMBER_FIRST =
  /^(?:\[[\d:]+\] ?)?(?:0x[\da-f]+|0?b[01x]+|[01x]{4,}|\d[\da-f]*h|\d+(?= ?(?:$|[,\n])))\b/i;

export function holdsBits(cell: string): boolean {
  return NUMBER_FIRST.test(cell);
}

/** What to call the bits under a label or header that is not understood. */
export function fieldNameOf(label: string): string {
  return (
    label
      .toLowerCase()
      .match(/[a-z][a-z\d]*/g)
      ?.join('_') ?? 'bits'
  );
}

function fieldsUnder(header: string): Field[] | undefined {
  const [range, ...more] = bitRangesIn(header);
  if (!range) return NAMED_FIELDS.filter(([name]) => name.test(header)).map(([, field]) => field);
  if (more.length > 0) return undefined;
  const { low, width } = range;
  return low === UMASK_EXT_AT ? [['umask_ext', width]] : FIELDS_AT.get(`${low + width - 1}:${low}`);
}

/** A cell under several fields has a value for each, or one that is too wide for the last alone. */
function valuesOf(cell: string, fields: readonly Field[]): (bigint | undefined)[] {
  const [[, width = 0] = [], [, lowWidth] = []] = fields;
  if (lowWidth === undefined) return [valueIn(cell.replaceAll('\n', ''), width)];
  const parts = cell.split(/[\s,]+/);
  if (parts.length === 1) {
    const whole = valueIn(cell, width + lowWidth) ?? 0n;
    const high = whole >> BigInt(lowWidth);
    return high > 0n ? [high, BigInt.asUintN(lowWidth, whole)] : [];
  }
  // A pattern has a digit for each bit, which shows that the fields come in this order.
  return parts.map((part, at) => {
    const [, own = 0] = fields[at] ?? [];
    return part.startsWith('b') && part.length !== own + 1 ? undefined : valueIn(part, own);
  });
}

/** The fields of the control register that a cell sets. */
function controlFields(header: string, cell: string): Fields | undefined {
  const fields = fieldsUnder(header) ?? [];
  const values = valuesOf(cell, fields).filter((value) => value !== undefined);
  if (fields.length === 0 || values.length !== fields.length) return undefined;
  return Object.fromEntries(fields.map(([name], at) => [name, toHex(values[at] ?? 0n)]));
}

function umaskOf(header: string, cell: string, usualWidth: number): BitPattern | string {
  const [{ low, width } = { low: 8, width: usualWidth }, ...more] = bitRangesIn(header);
  const isUmask = header === '' || /mask/i.test(header) || BIT_RANGE.test(header);
  if (!isUmask || !UMASK_AT.includes(low) || width < 1 || more.length > 0) {
    return `the column "${header}" is not at the unit mask's bits`;
  }
  return parseBitPattern(cell, width) ?? `the mask is not one value of ${width} bits`;
}

/** The register that a header names. At the unit mask's very bits, it may be a word for that. */
function registerOf(header: string): string | undefined {
  return /\b15 ?: ?8\b/.test(header) ? undefined : OTHER_REGISTER.exec(header)?.[1]?.toLowerCase();
}

/** What the row sets, or why not even its mask can be known. */
export function encodingOf(
  table: MaskTable,
  row: MaskRow,
  umaskWidth: number,
): RowEncoding | string {
  const fields: Fields = {};
  const registers = new Map<string, PlacedBits>();
  const setsRegister = (register: string, header: string, cell: string): boolean => {
    const [known, own] = [registers.get(register), placedBits(cell, bitRangesIn(header))];
    const bits = known && own ? joinBits(known, own) : own;
    if (!bits) return false;
    registers.set(register, bits);
    fields[register] = toHex(bits.value);
    return true;
  };
  const setsFields = (header: string, cell: string): boolean => {
    const register = registerOf(header);
    if (register) return setsRegister(register, header, cell);
    const own = controlFields(header, cell);
    if (!own || Object.keys(own).some((name) => name in fields)) return false;
    Object.assign(fields, own);
    return true;
  };

  const pattern = registerOf(table.header)
    ? undefined
    : umaskOf(table.header, row.mask, umaskWidth);
  if (typeof pattern === 'string') return pattern;
  if (pattern) fields.umask = toHex(pattern.value);
  else if (!setsFields(table.header, row.mask))
    return `the column "${table.header}" cannot be read`;

  const encoding: RowEncoding = { fields, pattern, unread: [], remarks: [] };
  for (let at = 0; at < Math.max(table.columns.length, row.numbers.length); at++) {
    const [header = '', cell] = [table.columns[at], row.numbers[at]];
    if (cell === '') continue;
    if (cell && !BITS_HEADER.test(header) && !holdsBits(cell)) encoding.remarks.push(cell);
    else if (!cell || !setsFields(header, cell)) encoding.unread.push(header);
  }
  return encoding;
}
