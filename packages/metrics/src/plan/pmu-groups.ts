import { spellEvent } from '@pmudb/formula';
import { compareText, PmudbError, type Counter, type Pmu } from '@pmudb/model';
import { slotsCounterOf, type EventResolver, type KnownEvent } from '../events.js';
import { conflictBetween, type Demand } from '../solver/demand.js';
import { assignWithCompanions } from './companions.js';
import { countersOfPmu, demandsOn, type EventDemand, type Machine } from './demands.js';
import { GroupRules } from './group-rules.js';
import { inOpeningOrder } from './opening-order.js';
import { perfSpelling } from './perf-command.js';
import { isStarved, watchdogCounters } from './watchdog.js';

const MAX_CONFLICTS = 200;

export interface PlannedEvent {
  name: string;
  /** `metric0` and up are the fields of PERF_METRICS, which are read with the slots counter. */
  counter: Counter;
  pmu: string;
  /** For `perf stat -e`. */
  perf: string;
}

export interface Conflict {
  events: [string, string];
  reason: string;
}

export interface PmuGroups {
  groups: PlannedEvent[][];
  minimal: boolean;
  reason?: string;
  conflicts: Conflict[];
  /** Events for which no source gives counters. */
  unplaced: KnownEvent[];
  /** Whether a group would never run while the NMI watchdog has a counter. */
  starved: boolean;
}

/** A top-down share has no demand: it is read with the slots counter. */
interface Seat {
  event: KnownEvent;
  counter: Counter;
  demand?: EventDemand;
}

export function nameOf({ term, encoded }: KnownEvent): string {
  return spellEvent(encoded && term.name !== '' ? { ...term, pmu: undefined } : term);
}

function conflictsAmong(demands: readonly Demand[]): Conflict[] {
  const conflicts: Conflict[] = [];
  for (const [index, a] of demands.entries()) {
    for (const b of demands.slice(index + 1)) {
      const reason = conflictBetween(a, b);
      if (reason) conflicts.push({ events: [a.name, b.name], reason });
      if (conflicts.length === MAX_CONFLICTS) return conflicts;
    }
  }
  return conflicts;
}

function tryWithWatchdog(
  ...[pmu, events, resolver, machine]: Parameters<typeof groupsOn>
): PmuGroups | undefined {
  try {
    return groupsOn(pmu, events, resolver, { ...machine, watchdog: true });
  } catch (error) {
    if (error instanceof PmudbError && error.code === 'no-counter') return undefined;
    throw error;
  }
}

/** The groups of one PMU. Linux reads the top-down shares only in a group that slots leads. */
export function groupsOn(
  pmu: Pmu,
  events: readonly KnownEvent[],
  resolver: EventResolver,
  machine: Machine,
): PmuGroups {
  const shares = events.filter(({ slotShare }) => slotShare !== undefined);
  const own = events.filter((event) => !shares.includes(event));
  const slots = shares.length > 0 ? resolver.resolve('TOPDOWN.SLOTS', pmu.name) : undefined;
  const counted = slots && !own.some(({ key }) => key === slots.key) ? [slots, ...own] : own;
  const demands = demandsOn(pmu, counted, machine).map((demand) => ({
    ...demand,
    name: nameOf(demand.event),
  }));
  const leader = demands.find(({ event }) => event.key === slots?.key)?.event;
  const { groups, minimal, reason } = assignWithCompanions(pmu, demands, resolver, machine);
  const forWatchdog = machine.watchdog ? [] : watchdogCounters(pmu, countersOfPmu(pmu, machine));
  const starved = groups.some((group) =>
    isStarved(
      group.map(({ demand }) => demand),
      forWatchdog,
    ),
  );
  if (starved) {
    // Leave the watchdog its counter wherever that costs no further run.
    const modest = tryWithWatchdog(pmu, events, resolver, machine);
    if (modest && modest.groups.length === groups.length) return modest;
  }
  const coreType = resolver.coreTypes.find((name) => name === pmu.name);
  const rules = new GroupRules(pmu);
  const ordered = groups.map((group) => {
    const seats: Seat[] = group.map((seat) => ({ ...seat, event: seat.demand.event }));
    if (seats.some(({ event }) => event === leader)) {
      seats.push(...shares.map((event) => ({ event, counter: `metric${event.slotShare}` })));
    }
    const rank = ({ event, counter }: Seat): number =>
      counter === slotsCounterOf(pmu) ? -2 : shares.includes(event) ? -1 : counter.length;
    seats.sort((a, b) => rank(a) - rank(b) || compareText(a.counter, b.counter));
    return inOpeningOrder(seats, rules).map(({ event, counter }) => ({
      name: nameOf(event),
      counter,
      pmu: pmu.name,
      perf: perfSpelling(event, coreType),
    }));
  });
  const placed = new Set(demands.map(({ event }) => event));
  const unplaced = counted.filter((event) => !placed.has(event));
  return {
    groups: ordered,
    minimal,
    reason,
    conflicts: conflictsAmong(demands),
    unplaced,
    starved,
  };
}
