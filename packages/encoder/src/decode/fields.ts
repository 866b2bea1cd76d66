import { extractBits, REGISTER_NAMES } from '../bits.js';
import type { DecodedField } from '../result.js';
import { type Setting } from '../tables/field.js';
import type { Control, Layout } from '../tables/layout.js';

const CONTROL_NAMES: Readonly<Record<keyof Control, string>> = {
  always: 'on',
  user: 'usr',
  kernel: 'os',
  noUser: 'no_user',
  noKernel: 'no_kernel',
  guestOnly: 'guest',
  hostOnly: 'host',
};

function controlFields({ control }: Layout, raw: bigint): DecodedField[] {
  return Object.entries(CONTROL_NAMES).flatMap(([key, name]) => {
    const mask = control[key as keyof Control];
    const bits = Array.from({ length: 64 }, (_, bit) => bit).filter(
      (bit) => (mask >> BigInt(bit)) & 1n,
    );
    if (bits.length === 0) return [];
    const value = bits.reduceRight((sum, bit) => (sum << 1n) | ((raw >> BigInt(bit)) & 1n), 0n);
    return [{ name, register: 'config', ranges: bits.map((bit) => [bit, bit] as const), value }];
  });
}

/** The fields of the event select, with its control bits if `raw` has any, and the others in use. */
export function fieldsOf(
  layout: Layout,
  raw: bigint,
  settings: readonly Setting[],
): DecodedField[] {
  const fields = [...layout.fields.values()].flatMap((field) => {
    const value =
      field.register === 0
        ? extractBits(field.ranges, raw)
        : settings.find((setting) => setting.field === field)?.value;
    const register = REGISTER_NAMES[field.register] ?? '';
    return value === undefined ? [] : [{ name: field.name, register, ranges: field.ranges, value }];
  });
  return (raw & layout.controlMask) === 0n ? fields : [...fields, ...controlFields(layout, raw)];
}
