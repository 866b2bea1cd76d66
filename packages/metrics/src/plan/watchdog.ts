import { allowedCounters, fixedCounterFor, RuleSet } from '@pmudb/encoder/internal';
import { placesOf, type Counter, type Pmu } from '@pmudb/model';
import { isGeneral, type Demand } from '../solver/demand.js';
import { assignCounters } from '../solver/solve.js';

/** The counters on which Linux's NMI watchdog can count cycles, its first choice first. */
export function watchdogCounters(pmu: Pmu, present: readonly Counter[] | undefined): Counter[] {
  const code = pmu.commonEvents?.CYCLES?.find((meaning) => meaning.startsWith('0x'));
  if (!code || !present) return [];
  const fixed = fixedCounterFor(pmu, BigInt(code));
  const rules = new RuleSet(pmu, placesOf(pmu.layout)).about({ registers: [BigInt(code)] });
  const general = allowedCounters(rules, present.filter(isGeneral)) ?? [];
  return [...(fixed ? [fixed] : []), ...general.toReversed()];
}

/** Whether a group finds no counters while the watchdog has one. */
export function isStarved(group: readonly Demand[], counters: readonly Counter[]): boolean {
  if (counters.length === 0) return false;
  // The watchdog is no user's event, so it may stay beside one that is taken alone.
  const demands = group.map((demand) => ({ ...demand, takenAlone: false }));
  return assignCounters([...demands, { name: 'the NMI watchdog', counters }]).groups.length > 1;
}
