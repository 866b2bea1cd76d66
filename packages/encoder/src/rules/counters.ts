import type { PmuData } from '../cpu.js';
import { fixedCounterFor, isGeneralCounter } from '../tables/fixed-counters.js';
import { allowedCounters, type Rule } from './rule-set.js';

/**
 * The counters that an event can be given under the rules that apply to it. `listed` are those that
 * its source gives, and `present` those that the PMU has.
 */
export function countersUnder(
  pmu: PmuData,
  rules: readonly Rule[],
  config: bigint,
  listed: readonly string[] | undefined,
  present: readonly string[] | undefined = pmu.counters,
): readonly string[] | undefined {
  const general = present?.filter(isGeneralCounter);
  // A fixed counter with no code of its own goes to the event that it counts.
  const fixed = fixedCounterFor(pmu, config);
  const start =
    fixed && general && pmu.fixedCounters?.event === undefined
      ? [...new Set([fixed, ...(listed ?? general)])]
      : listed;
  if (!rules.some(({ counters }) => counters)) return start;
  const left = allowedCounters(rules, start ?? general);
  // Linux may keep an event for the fixed counter that counts the same.
  const last = left?.length === 0 && fixed ? allowedCounters(rules, [fixed]) : left;
  return last && Object.freeze([...last]);
}
