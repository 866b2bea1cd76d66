import type { Encoding, ExtraRegister, Fields, Hex } from '@pmudb/model';

/** An encoding laid flat: its fields, and the extra register as two more. */
export type FlatEncoding = Readonly<Fields>;

export const ZERO: Hex = '0x0';

/** The fields that select an event. Most PMUs call it `event`. */
const CODE_FIELDS: readonly string[] = ['event', 'config', 'eventid'];

/** What a source says of some fields, and whether it means the others to be zero. */
export interface Statement {
  values: FlatEncoding;
  exhaustive: boolean;
  /** Fields that it leaves open, whatever it holds of them: a part of a mask, or a filter. */
  open?: readonly string[];
}

/** Undefined where the source is silent. */
export function statedValue(
  { values, exhaustive, open }: Statement,
  field: string,
): Hex | undefined {
  if (open?.includes(field)) return undefined;
  // A register named without a value is one that the user fills in: it says nothing to dispute.
  const awaitsValue = values.extra === undefined && (values.extra_register ?? ZERO) !== ZERO;
  if (awaitsValue && (field === 'extra' || field === 'extra_register')) return undefined;
  return values[field] ?? (exhaustive ? ZERO : undefined);
}

export function flatten({ fields, extra }: Encoding): FlatEncoding {
  if (!extra) return fields;
  const values = { ...fields };
  if (extra.address !== undefined) values.extra_register = extra.address;
  if (extra.value !== undefined) values.extra = extra.value;
  return values;
}

function encodingOf(values: FlatEncoding, keepsZeros: boolean): Encoding {
  const fields: Fields = {};
  for (const field of Object.keys(values)) {
    const value = values[field] ?? ZERO;
    if (field === 'extra' || field === 'extra_register') continue;
    if (keepsZeros || value !== ZERO || CODE_FIELDS.includes(field)) fields[field] = value;
  }
  const { extra_register: address = ZERO, extra: value } = values;
  if (address === ZERO && (value ?? ZERO) === ZERO) return { fields };
  const extra: ExtraRegister = {};
  if (address !== ZERO) extra.address = address;
  if (value !== undefined) extra.value = value;
  return { fields, extra };
}

/** The inverse of flatten. An extra register at address zero is none. */
export function toEncoding(values: FlatEncoding): Encoding {
  return encodingOf(values, true);
}

/** As a database has it: zero fields are left out, but for the code. */
export function toStoredEncoding(values: FlatEncoding): Encoding {
  return encodingOf(values, false);
}

/** Equal for fields that program the same bits. */
export function encodingKey(values: FlatEncoding): string {
  // Which offcore register it is makes no difference; that it has a value, even zero, does.
  const hasExtra = (values.extra_register ?? ZERO) !== ZERO;
  return Object.keys(values)
    .filter((field) => field !== 'extra_register')
    .filter((field) => values[field] !== ZERO || (field === 'extra' && hasExtra))
    .sort()
    .map((field) => `${field}=${values[field]}`)
    .join(',');
}
