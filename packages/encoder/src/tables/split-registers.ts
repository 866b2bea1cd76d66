import { extractBits } from '../bits.js';
import { createSetting, registerOf, type Setting } from './field.js';
import type { ExtraRegister } from './layout.js';
import type { PmuTable } from './pmu-table.js';

export interface SplitRegisters {
  /** The fields that are not zero, and the event code. */
  readonly settings: readonly Setting[];
  readonly extra: ExtraRegister | undefined;
  /** For each register, the bits that belong to no field. */
  readonly leftovers: readonly bigint[];
}

/** The extra register that goes with an event select: by the layout, or else by the listed events. */
export function extraRegisterOf(
  table: PmuTable,
  config: bigint,
  isGiven: boolean,
): ExtraRegister | undefined {
  const always = table.layout.extraRegisterFor(config);
  if (always) return always;
  const extras = table.withSelect(config).map(({ encoding }) => encoding.extra);
  return isGiven || extras.every(Boolean) ? extras.find(Boolean) : undefined;
}

/** Takes perf's config, config1, … apart into fields. A register that was not given is undefined. */
export function splitRegisters(
  table: PmuTable,
  values: readonly (bigint | undefined)[],
): SplitRegisters {
  const { layout } = table;
  const extra = extraRegisterOf(table, values[0] ?? 0n, values[1] !== undefined);
  const settings: Setting[] = [];
  for (const field of layout.fields.values()) {
    const register = values[field.register];
    const isExtra = field === extra?.field;
    if (register === undefined || (!isExtra && layout.isExtra(field))) continue;
    // Where fields overlap, the first takes the bits.
    const value = extractBits(field.ranges, register & ~registerOf(settings, field.register));
    if (value !== 0n || isExtra || field.name === 'event')
      settings.push(createSetting(field, value));
  }
  const leftovers = values.map((value = 0n, register) => value & ~registerOf(settings, register));
  return { settings, extra, leftovers };
}
