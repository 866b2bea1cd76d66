// Each group of a plan, opened as perf would open it and then put on the counters.
import { planEvents, type Plan, type PlannedEvent, type PlanOptions } from '@pmudb/metrics';
import { PmudbError, type Database } from '@pmudb/model';
import { seeded } from '../metrics/seeded.js';
import { errorName } from './events.js';
import { allows, countersOf, type Linux } from './linux.js';
import type { Machine } from './machines.js';
import { PerfReader } from './perf-string.js';
import type { Case } from './strings.js';

type Found = (pmu: string, fault: string, example: string) => void;

const RANDOM_EVENTS = 24;

/** Lists of events as they are named, with any modifier, and with a register that a group shares. */
export function randomRequests(
  seed: string,
  cases: readonly Case[],
  failing: ReadonlySet<string>,
): string[][] {
  const usable = cases.filter(({ input }) => !failing.has(input));
  const named = usable.filter(({ input }) => input.includes('::'));
  const pools = [
    named.filter(({ input }) => !/[^:]:[^:]/.test(input)),
    named.filter(({ encoded }) => encoded.perf.precise_ip === 0),
    usable.filter(({ encoded: { perf } }) => !perf.precise_ip && (perf.config1 || perf.config2)),
  ];
  return pools
    .filter(({ length }) => length > 0)
    .map((pool, trial) =>
      Array.from({ length: RANDOM_EVENTS }, (_, index) => {
        const place = Math.floor(seeded(`${seed} ${index}`, trial) * pool.length);
        return pool[place]?.input ?? '';
      }),
    );
}

/** An event for which no source lists a companion is rightly refused, so the rest are planned. */
function plan(database: Database, names: string[], options: PlanOptions, found: Found): Plan[] {
  try {
    return [planEvents(database, names, options)];
  } catch (error) {
    if (!(error instanceof PmudbError)) throw error;
    const [, lonely] = /^(\w+)\S* needs an event with/.exec(error.message) ?? [];
    const rest = names.filter((name) => name.split(':')[2] !== lonely);
    if (lonely && rest.length < names.length) return plan(database, rest, options, found);
    found('planner', error.code, error.message);
    return [];
  }
}

function checkGroups(
  linux: Linux,
  groups: readonly PlannedEvent[][],
  watchdog: boolean,
  found: Found,
): void {
  const reader = new PerfReader(linux.pmus);
  const spell = (group: PlannedEvent[]): string => group.map(({ name }) => name).join(' ');
  const parsed = groups.flatMap((group) => {
    const read = group.map(({ perf }) => reader.read(perf));
    const complaint = read.find((each) => typeof each === 'string');
    if (complaint) found(group[0]?.pmu ?? '', complaint, spell(group));
    return complaint ? [] : { group, requests: read.filter((each) => typeof each !== 'string') };
  });
  const requests = parsed.map((each) => each.requests);
  for (const [index, outcomes] of linux.try(requests, watchdog).entries()) {
    const group = parsed[index]?.group ?? [];
    for (const [place, { pmu, name, counter }] of group.entries()) {
      const outcome = outcomes[place];
      if (outcome?.error && place === 0)
        found(pmu, `a group fails with ${errorName(outcome.error)}`, spell(group));
      if (outcome && !outcome.error && !counter.startsWith('metric') && !allows(outcome, counter))
        found(pmu, 'a counter is not allowed', `${name} on ${counter} of ${countersOf(outcome)}`);
    }
  }
}

/**
 * Plans each request with SMT on and off, and for a machine with and without the NMI watchdog.
 * Gives the number of groups that were tried.
 */
export function checkPlans(
  database: Database,
  machines: readonly Machine[],
  requests: readonly string[][],
  found: Found,
): number {
  const hasCore =
    database.architecture === 'x86' && database.pmus.some(({ kind }) => kind === 'core');
  let tried = 0;
  // Only metrics, and cores that split their counters, are planned otherwise without SMT.
  const mindsSmt = database.metrics.length > 0 || database.pmus.some((pmu) => pmu.countersSmtOff);
  for (const smt_on of mindsSmt ? [1, 0] : [1]) {
    const plansFor = (watchdog: boolean): Plan[] =>
      requests.flatMap((names) =>
        plan(database, names, { constants: { smt_on }, watchdog }, found),
      );
    const plain = plansFor(false);
    // A plan that was not made for the watchdog has to run beside it too, or say that it cannot.
    const silent = plain.filter(({ warnings }) => !warnings.some((text) => /watchdog/.test(text)));
    const watched = hasCore ? [...plansFor(true), ...silent] : [];
    for (const { pmus, linux, withoutSmt } of machines) {
      const booted = smt_on ? linux : withoutSmt();
      for (const plans of watched.length > 0 ? [plain, watched] : [plain]) {
        const setting = `SMT ${smt_on ? 'on' : 'off'}${plans === watched ? ' and the watchdog' : ''}`;
        const groups = plans
          .flatMap((each) => each.groups)
          .filter(([leader]) => pmus.some(({ name }) => name === leader?.pmu));
        checkGroups(booted, groups, plans === watched, (pmu, fault, example) =>
          found(pmu, fault, `${example}, with ${setting}`),
        );
        tried += groups.length;
      }
    }
  }
  return tried;
}
