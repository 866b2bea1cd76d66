import { PmudbError, type Counter } from '@pmudb/model';
import { lowerBound } from './bounds.js';
import { conflictBetween, registersFit, type Demand } from './demand.js';
import { Seating } from './seating.js';

const MAX_EVENTS = 1000;
/** Dead ends allowed for one number of groups, before one more group is tried. */
const MAX_DEAD_ENDS = 2000;

export interface Solution<Item extends Demand> {
  groups: { demand: Item; counter: Counter }[][];
  /** False if the search gave up on a shorter plan without ruling it out. */
  minimal: boolean;
  /** Why fewer groups will not do. */
  reason?: string;
}

/**
 * Counters alone are a matching problem. Only events with an extra register, a shared field or a
 * limit, paired or taken alone, tie a whole group, so the search chooses groups for those and leaves
 * the rest to the matching.
 */
function search(
  demands: readonly Demand[],
  groupCount: number,
): Seating | 'impossible' | 'unknown' {
  const seating = new Seating(groupCount);
  if (!demands.every((demand) => seating.seat(demand))) return 'impossible';
  const freedom = (demand: Demand): number =>
    demand.takenAlone ? 0 : (demand.register?.addresses.length ?? 0);
  const isDisputed = ({ shared = {} }: Demand): boolean =>
    Object.entries(shared).some(([field, value]) =>
      demands.some((other) => (other.shared?.[field] ?? value) !== value),
    );
  const tying = demands
    .filter(
      (demand) =>
        demand.takenAlone ||
        demand.paired ||
        demand.register ||
        demand.groupLimit ||
        isDisputed(demand),
    )
    .sort((a, b) => freedom(a) - freedom(b));
  let deadEnds = 0;
  const place = (index: number): boolean => {
    const demand = tying[index];
    if (!demand) return true;
    for (let group = 0; group < groupCount && deadEnds <= MAX_DEAD_ENDS; group++) {
      const mates = seating.pinnedTo(group);
      const fits =
        registersFit([...mates, demand]) && !mates.some((mate) => conflictBetween(mate, demand));
      if (fits && seating.pin(demand, group)) {
        if (place(index + 1)) return true;
        seating.unpin(demand, group);
      }
      // Empty groups are all alike.
      if (mates.length === 0) break;
    }
    deadEnds++;
    return false;
  };
  if (place(0)) return seating;
  return deadEnds > MAX_DEAD_ENDS ? 'unknown' : 'impossible';
}

/** Splits the events of one PMU into the fewest groups, and gives each event a counter. */
export function assignCounters<Item extends Demand>(demands: readonly Item[]): Solution<Item> {
  if (demands.length > MAX_EVENTS) {
    throw new PmudbError(
      'too-many-events',
      `a plan takes at most ${MAX_EVENTS} events for one PMU`,
    );
  }
  const homeless = demands.find(
    (demand) => demand.counters.length === 0 || !registersFit([demand]),
  );
  if (homeless) throw new PmudbError('no-counter', `no counter can count ${homeless.name}`);
  const bound = lowerBound(demands);
  const fewestChoicesFirst = demands.toSorted((a, b) => a.counters.length - b.counters.length);
  let minimal = true;
  for (let groupCount = bound.groups; ; groupCount++) {
    const found = search(fewestChoicesFirst, groupCount);
    if (typeof found === 'string') {
      // The seating tries only one choice of counters within a limit.
      minimal = found === 'impossible' && !demands.some(({ groupLimit = 1 }) => groupLimit > 1);
      continue;
    }
    const groups = found
      .result()
      .map((seats) => [...seats].map(([counter, demand]) => ({ demand: demand as Item, counter })));
    const reason = groups.length > 1 && groups.length === bound.groups ? bound.reason : undefined;
    return { groups, minimal, ...(reason && { reason }) };
  }
}
