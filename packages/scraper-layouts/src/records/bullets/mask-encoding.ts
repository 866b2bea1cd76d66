import { toHex, type Fields } from '@pmudb/model';
import { parseBitPattern, type BitPattern } from './bit-pattern.js';
import { BIT_RANGE, type MaskRow, type MaskTable } from './mask-table.js';

interface Column {
  field: string | undefined;
  width: number;
}

/** Fields by their lowest bit in the control register, as headers give it. */
const FIELD_AT: ReadonlyMap<number, string> = new Map([
  [8, 'umask'],
  [16, 'umask'],
  [32, 'umask_ext'],
  [36, 'ch_mask'],
  [44, 'fc_mask'],
  [48, 'fc_mask'],
]);

/** For headers that give no bits. */
const NAMED_COLUMNS: readonly [RegExp, Column][] = [
  [/^(?:xtra|umask[ _]?ext)$/i, { field: 'umask_ext', width: 32 }],
  [/^(?:ch|chnl|channel|port)[ _]?mask$/i, { field: 'ch_mask', width: 12 }],
  [/^fc[ _]?mask$/i, { field: 'fc_mask', width: 3 }],
];
const UNKNOWN: Column = { field: undefined, width: 0 };
const BITS_HEADER = /mask|xtra|ext\b/i;
const NUMBER = /^(?:0x[\da-f]+|0?b[01x]+|\d+)$/i;

function columnOf(header: string, fallback: Column): Column {
  const [, high, low = high] = BIT_RANGE.exec(header) ?? [];
  if (high === undefined || Number(high) < Number(low)) return fallback;
  return { field: FIELD_AT.get(Number(low)), width: Number(high) - Number(low) + 1 };
}

/** The row's fields and its mask, or why they cannot be known. */
export function encodingOf(
  { header, columns }: MaskTable,
  row: MaskRow,
  umaskWidth: number,
): { fields: Fields; pattern: BitPattern } | string {
  const { field, width } = columnOf(header, { field: 'umask', width: umaskWidth });
  if (field !== 'umask') return `the column "${header.trim()}" is not at the unit mask's bits`;
  const pattern = parseBitPattern(row.mask, width);
  if (!pattern) return `the mask is not one value of ${width} bits`;
  const fields: Fields = { umask: toHex(pattern.value) };
  for (const [at, name] of columns.entries()) {
    const column = columnOf(
      name,
      NAMED_COLUMNS.find(([spelling]) => spelling.test(name))?.[1] ?? UNKNOWN,
    );
    const text = row.numbers[at];
    const isRemark = column === UNKNOWN && !BITS_HEADER.test(name) && !NUMBER.test(text ?? '');
    if (text === '' || isRemark) continue;
    const value = parseBitPattern(text === '0' ? '0x0' : (text ?? ''), column.width)?.value;
    if (!column.field || column.field in fields || value === undefined) {
      return `the column "${name}" cannot be read`;
    }
    fields[column.field] = toHex(value);
  }
  return { fields, pattern };
}
