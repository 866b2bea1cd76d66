import { canonicalJson, compareText, toHex, type PmuEvent } from '@pmudb/model';
import type { Difference } from './change.js';
import { compareProperties, type Property } from './comparison.js';

type Settings = Map<string, string>;

const ZERO = '0x0';
const EXTRA_ADDRESS = 'extra.address';

/** Each way to program the event, free of notation. */
function settingsOf(event: PmuEvent): Settings[] {
  return [event, ...(event.alternatives ?? [])].map(({ fields, extra }) => {
    const stated = [
      ...Object.entries(fields),
      [EXTRA_ADDRESS, extra?.address ?? ZERO],
      ['extra.value', extra?.value ?? ZERO],
    ] as const;
    const values = stated.map(([field, value]): [string, string] => [field, toHex(BigInt(value))]);
    return new Map(values.filter(([, value]) => value !== ZERO));
  });
}

/** Linux's tables give an extra register's value and leave its address to the kernel. */
function keyOf(settings: Settings): string {
  return canonicalJson({ ...Object.fromEntries(settings), [EXTRA_ADDRESS]: undefined });
}

/** Equal for events that are programmed alike. Absent where a document gives no numbers. */
export function encodingKey(event: PmuEvent): string | undefined {
  if (Object.keys(event.fields).length === 0) return undefined;
  return settingsOf(event).map(keyOf).sort(compareText)[0];
}

function describe(settings: Settings): string {
  return [...settings]
    .map(([field, value]) => `${field}=${value}`)
    .sort(compareText)
    .join(' ');
}

const compareAlternatives = compareProperties<Settings[]>([
  {
    field: 'alternatives',
    kind: 'encoding',
    bump: 'minor',
    whenLost: 'major',
    read: (all) => all.map(describe),
  },
]);

/** Compares only the fields that both events' sources state. */
export function compareStatedEncodings(old: PmuEvent, next: PmuEvent): Difference[] {
  const isStated = (field: string): boolean =>
    [old, next].every(({ provenance }) =>
      provenance.some(({ states }) => states?.includes(field.replace(/\..*/, '')) ?? true),
    );
  const stated = (event: PmuEvent): Settings[] =>
    settingsOf(event).map((settings) => new Map([...settings].filter(([f]) => isStated(f))));
  return compareSettings(stated(old), stated(next));
}

export function compareEncodings(old: PmuEvent, next: PmuEvent): Difference[] {
  return compareSettings(settingsOf(old), settingsOf(next));
}

function compareSettings(old: Settings[], next: Settings[]): Difference[] {
  const sides = [old, next];
  if (!sides.every((all) => all.some((settings) => settings.has(EXTRA_ADDRESS)))) {
    for (const settings of sides.flat()) settings.delete(EXTRA_ADDRESS);
  }
  const asSets = compareAlternatives(old, next);
  if (asSets.length === 0) return [];
  if (old.length !== next.length && old.some((a) => next.some((b) => keyOf(a) === keyOf(b)))) {
    return asSets;
  }
  // A value that all alternatives share is one fact, so its change is reported once.
  const fields = new Set(sides.flat().flatMap((settings) => [...settings.keys()]));
  const properties = [...fields].map((field): Property<Settings[]> => ({
    field,
    kind: 'encoding',
    bump: 'major',
    read: (all) => all.map((settings) => settings.get(field) ?? ZERO),
  }));
  const byField = compareProperties(properties)(old, next);
  return byField.length > 0 ? byField : asSets;
}
