import { isGeneralCounter as isGeneral } from '@pmudb/encoder/internal';
import type { Counter } from '@pmudb/model';

export { isGeneral };

/** What one event needs of its PMU. */
export interface Demand {
  name: string;
  /** It needs one of these. */
  counters: readonly Counter[];
  /** It needs one of these registers to hold this value. Events with equal values share one. */
  register?: { addresses: readonly string[]; value: string };
  /** By field: its value, which the others of its group that use the field must have too. */
  shared?: Readonly<Record<string, string>>;
  /** No other general counter may be in use beside it. */
  takenAlone?: boolean;
  /** The most general counters that its group may use. */
  groupLimit?: number;
  /** It takes an even counter and the next one, on a PMU whose counters are otherwise alike. */
  paired?: boolean;
}

/** Whether the extra registers can hold the values of all these events at once. */
export function registersFit(demands: readonly Demand[]): boolean {
  const needs = demands.flatMap(({ register }) => register ?? []);
  const held = new Map<string, string>();
  const place = (index: number): boolean => {
    const need = needs[index];
    if (!need) return true;
    if (need.addresses.some((address) => held.get(address) === need.value)) return place(index + 1);
    return need.addresses.some((address) => {
      if (held.has(address)) return false;
      held.set(address, need.value);
      return place(index + 1) || !held.delete(address);
    });
  };
  return place(0);
}

/** Why two events of one PMU can never share a run, or undefined if they can. */
export function conflictBetween(a: Demand, b: Demand): string | undefined {
  if (a.register && b.register && !registersFit([a, b])) {
    const values = `${a.register.value} and ${b.register.value}`;
    return `they need different values (${values}) in register ${a.register.addresses.join()}`;
  }
  for (const [field, value] of Object.entries(a.shared ?? {})) {
    if ((b.shared?.[field] ?? value) !== value)
      return `they need different values of ${field}, which a group shares`;
  }
  const limiting = [a, b].find(({ groupLimit }) => groupLimit === 1);
  if (limiting && [...a.counters, ...b.counters].every(isGeneral))
    return `Linux allows no other general counter beside ${limiting.name}`;
  const left = ({ counters }: Demand, other: Demand): readonly Counter[] =>
    other.takenAlone ? counters.filter((counter) => !isGeneral(counter)) : counters;
  if (left(a, b).some((mine) => left(b, a).some((theirs) => mine !== theirs))) return undefined;
  const alone = [a, b].find(({ takenAlone }) => takenAlone);
  return alone && [...a.counters, ...b.counters].some(isGeneral)
    ? `${alone.name} is taken alone: no other general counter may be in use`
    : `both can be counted only on counter ${a.counters.join()}`;
}
