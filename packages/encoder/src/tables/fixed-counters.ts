import { packBits, parseFieldPlace, toHex } from '../bits.js';
import type { FieldValues, FixedCounterData, PmuData } from '../cpu.js';

type WithFixedCounters = Pick<PmuData, 'fixedCounters'>;

/** Intel names fixed counter n by a pseudo-code: event 0 with unit mask n + 1. */
export function pseudoCodeOf(counter: string): { event: string; umask: string } {
  return { event: '0x0', umask: toHex(Number(counter.slice('fixed'.length)) + 1) };
}

export function counterOfPseudoCode(umask: string): string {
  return `fixed${Number(umask) - 1}`;
}

/** Whether these fields name a fixed counter, in place of selecting an event. */
export function namesFixedCounter(pmu: WithFixedCounters, { event, umask }: FieldValues): boolean {
  if (event === undefined || event !== pmu.fixedCounters?.event) return false;
  return (event === '0x0') === (umask !== undefined);
}

/** What the PMU says of the fixed counter that these fields name. */
export function fixedCounterOf(
  pmu: WithFixedCounters,
  fields: FieldValues,
): FixedCounterData | undefined {
  if (!namesFixedCounter(pmu, fields)) return undefined;
  return pmu.fixedCounters?.counts?.[counterOfPseudoCode(fields.umask ?? '0x1')];
}

/** The fields by which perf asks for a fixed counter's event, where they are not its own. */
export function architecturalFields(
  pmu: WithFixedCounters,
  { name, fields }: { name: string; fields: FieldValues },
): FieldValues | undefined {
  const { general, keepCode } = fixedCounterOf(pmu, fields) ?? {};
  if (!general || keepCode?.some((ending) => name.toUpperCase().endsWith(ending))) return undefined;
  return { ...fields, ...general };
}

export function isGeneralCounter(counter: string): boolean {
  return /^\d/.test(counter);
}

/** The fixed counter that counts the same as this config on a general one. */
export function fixedCounterFor(
  { counters, fixedCounters, layout }: PmuData,
  config: bigint,
): string | undefined {
  const bitsOf = ([field, value = '0']: [string, string | undefined]): bigint =>
    packBits(parseFieldPlace(layout?.format[field] ?? '')?.ranges ?? [], BigInt(value));
  return counters?.find((counter) => {
    const general = fixedCounters?.counts?.[counter]?.general;
    return (
      general && Object.entries(general).reduce((sum, field) => sum | bitsOf(field), 0n) === config
    );
  });
}

export function fixedCounterTakes(pmu: WithFixedCounters, field: string): boolean {
  return pmu.fixedCounters?.modifiers?.includes(field) ?? true;
}
