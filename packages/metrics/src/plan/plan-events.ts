import { isKernelEvent } from '@pmudb/formula';
import { PmudbError, type Database } from '@pmudb/model';
import { completeConstants, type Constants } from '../constants.js';
import { EventResolver, type KnownEvent } from '../events.js';
import type { Machine } from './demands.js';
import { perfCommand, perfSpelling } from './perf-command.js';
import { groupsOn, nameOf, type Conflict, type PlannedEvent } from './pmu-groups.js';
import { RequestedEvents } from './requested-events.js';

export interface PlanOptions extends Omit<Machine, 'smtOff'> {
  /** `smt_on` chooses counters too. Without a constant, both branches on it are counted. */
  constants?: Constants;
  /** On a hybrid CPU, plan for this core type only. */
  pmu?: string;
}

export interface Plan {
  /** Each is on one PMU, its leader first. Groups of different PMUs count at the same time. */
  groups: PlannedEvent[][];
  /** The most groups that any one PMU has. */
  runs: number;
  /** False if the search gave up on a shorter plan without ruling it out. */
  minimal: boolean;
  /** Events that need no counter, or whose counters no source gives. perf places these itself. */
  ungrouped: Pick<PlannedEvent, 'name' | 'perf'>[];
  /** Why there are several runs. */
  reasons: string[];
  /** Pairs that can never share a run; the first 200 of each PMU. */
  conflicts: Conflict[];
  metrics: string[];
  warnings: string[];
  /** For a POSIX shell. */
  command: string;
}

/** Those that bear on whether perf counts what was meant. */
const SHOWN_WARNINGS: readonly string[] = [
  'deprecated',
  'default',
  'linux-differs',
  'needs-precise',
  'unfiltered',
  'core-type',
  'assumed-layout',
];

/** Why perf cannot be asked for an event that a formula names. */
function obstacleTo({ term, encoded, refusal }: KnownEvent): string | undefined {
  if (term.modifiers.includes('retire_latency')) return 'it is sampled; give it as a constant';
  if (term.modifiers.some((modifier) => modifier.endsWith('?'))) return 'it needs a value for ?';
  // Where the layout is unknown, perf may still know the event by name.
  const byName = refusal?.code === 'no-layout' || isKernelEvent(term.name);
  return encoded || byName ? undefined : refusal?.message;
}

function warningsOf(event: KnownEvent): string[] {
  const obstacle = obstacleTo(event);
  if (obstacle) return [`${nameOf(event)} is left out: ${obstacle}`];
  const own = event.encoded?.warnings.filter(({ code }) => SHOWN_WARNINGS.includes(code));
  return own?.map(({ message }) => message) ?? [];
}

/** Uncore and power PMUs cannot follow a task. */
function needsAllCpus({ encoded, term }: KnownEvent, { pmus }: Database): boolean {
  const name = encoded?.pmu ?? term.pmu ?? 'cpu';
  return (
    !/^(cpu|msr|armv\d\w+)$/.test(name) && pmus.find((pmu) => pmu.name === name)?.kind !== 'core'
  );
}

/** Plans the counting of events, metrics, groups of metrics and profiles, given by name. */
export function planEvents(
  database: Database,
  names: readonly string[],
  options: PlanOptions = {},
): Plan {
  const constants = completeConstants(options.constants);
  const resolver = new EventResolver(database, options.pmu);
  const requested = new RequestedEvents(database, resolver, constants, options.pmu);
  for (const name of names) requested.add(name);
  const warnings = [...requested.warnings, ...requested.events.flatMap(warningsOf)];
  const events = requested.events.filter((event) => !obstacleTo(event));
  if (events.length === 0) {
    throw new PmudbError('empty-plan', ['there is nothing to count', ...warnings].join('; '));
  }
  const machine = { ...options, smtOff: constants.get('smt_on') === 0 };
  const parts = resolver.database.pmus.flatMap((pmu) => {
    const own = events.filter(({ encoded }) => encoded?.pmu === pmu.name);
    return own.length > 0 ? { pmu: pmu.name, ...groupsOn(pmu, own, resolver, machine) } : [];
  });
  for (const { pmu } of parts.filter(({ unplaced }) => unplaced.length > 0)) {
    warnings.push(`no source gives the counters of ${pmu}, so perf is left to place its events`);
  }
  for (const { pmu } of parts.filter(({ starved }) => starved)) {
    warnings.push(
      `a group on ${pmu} needs the counter that Linux's NMI watchdog keeps, and never runs while that is on: plan with --watchdog, or set kernel.nmi_watchdog=0`,
    );
  }
  const groups = parts.flatMap((part) => part.groups);
  const loose = [
    ...parts.flatMap(({ unplaced }) => unplaced),
    ...events.filter(({ encoded }) => !encoded),
  ];
  const ungrouped = loose.map((event) => ({
    name: nameOf(event),
    perf: perfSpelling(event, undefined),
  }));
  const lists = [
    ...groups.map((group) => `{${group.map(({ perf }) => perf).join()}}`),
    ...ungrouped.map(({ perf }) => perf),
  ];
  return {
    groups,
    runs: Math.max(1, ...parts.map((part) => part.groups.length)),
    minimal: parts.every(({ minimal }) => minimal),
    ungrouped,
    reasons: parts.flatMap(({ pmu, reason }) => (reason ? `${pmu}: ${reason}` : [])),
    conflicts: parts.flatMap(({ conflicts }) => conflicts),
    metrics: [...new Set([...requested.metrics].map(({ name }) => name))],
    warnings: [...new Set(warnings)],
    command: perfCommand(
      lists,
      events.some((event) => needsAllCpus(event, database)),
    ),
  };
}
