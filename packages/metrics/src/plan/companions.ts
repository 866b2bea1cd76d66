import { groupBy, PmudbError, type Pmu } from '@pmudb/model';
import type { EventResolver } from '../events.js';
import { conflictBetween } from '../solver/demand.js';
import { assignCounters, type Solution } from '../solver/solve.js';
import { demandsOn, type EventDemand, type Machine } from './demands.js';
import { GroupRules } from './group-rules.js';

/**
 * Assigns counters where some events count only beside a companion, as POWER9's L2 and L3 events do.
 * Those get groups of their own, each with a companion that was asked for, or else a listed one.
 */
export function assignWithCompanions(
  pmu: Pmu,
  demands: readonly EventDemand[],
  resolver: EventResolver,
  machine: Machine,
): Solution<EventDemand> {
  const rules = new GroupRules(pmu);
  const needOf = ({ event }: EventDemand): string | undefined =>
    event.encoded && rules.neededBy(event.encoded);
  const needy = groupBy(
    demands,
    (demand) => needOf(demand) && `${needOf(demand)} ${JSON.stringify(demand.shared)}`,
  );
  if (needy.size === 0) return assignCounters(demands);
  const listed = demandsOn(
    pmu,
    pmu.events.map(({ name }) => resolver.resolve(name, pmu.name)),
    machine,
  );
  const rest = new Set(demands.filter((demand) => !needOf(demand)));
  const groups = [...needy.values()].flatMap((set) => {
    const [first] = set as [EventDemand];
    const companion = [...rest, ...listed].find(
      (other) =>
        other.event.encoded &&
        rules.meets(other.event.encoded, needOf(first) ?? '') &&
        !conflictBetween(first, other),
    );
    const counter = companion?.counters[0];
    if (!companion || !counter) {
      throw new PmudbError(
        'no-counter',
        `${first.name} needs an event with ${needOf(first)} in its group, and ${pmu.name} lists none that fits`,
      );
    }
    rest.delete(companion);
    const others = set.map((demand) => ({
      ...demand,
      counters: demand.counters.filter((each) => each !== counter),
    }));
    return assignCounters(others).groups.map((group) => [...group, { demand: companion, counter }]);
  });
  // The other events go where there is room, and the rest into groups of their own.
  const left = [...rest].filter((demand) =>
    groups.every((group, index) => {
      const joined = assignCounters([...group.map((seat) => seat.demand), demand]).groups;
      if (joined.length === 1 && joined[0]) groups[index] = joined[0];
      return joined.length > 1;
    }),
  );
  const all = [...groups, ...(left.length > 0 ? assignCounters(left).groups : [])];
  return { groups: all, minimal: all.length === 1 };
}
