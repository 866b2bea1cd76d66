import {
  mapReferences,
  parseFormula,
  printFormula,
  referencesOf,
  type Formula,
} from '@pmudb/formula';
import { computeMetrics } from '@pmudb/metrics';
import type { Database, Metric } from '@pmudb/model';
import { isClose, seeded } from './seeded.js';

const TRIALS = 24;

/** The formula with every metric that it uses written out. */
function expanded({ formula, pmu }: Metric, metrics: readonly Metric[]): Formula {
  return mapReferences(parseFormula(formula), (reference) => {
    if (reference.kind !== 'metric') return reference;
    const used = metrics.find(
      (other) => other.name === reference.name && (other.pmu ?? pmu) === pmu,
    );
    return used ? expanded(used, metrics) : reference;
  });
}

/** The value of each formula on each of several sets of random counts, with SMT on and off. */
function trials(database: Database, formulas: readonly [Metric, Formula][]): (number | null)[][] {
  const metrics = formulas.map(([{ pmu, scale, provenance }, tree], index) => ({
    name: `m${index}`,
    formula: printFormula(tree),
    pmu,
    scale,
    provenance,
  }));
  const labels = new Set(formulas.flatMap(([, tree]) => referencesOf(tree, 'event')));
  const pmu = formulas[0]?.[0].pmu;
  return Array.from({ length: TRIALS }, (_, trial) => {
    const readings = [...labels].map((event) => ({
      event,
      value: Math.ceil(10 ** (3 + 4 * seeded(event, trial))),
    }));
    const constants = {
      smt_on: trial % 2,
      core_wide: 1,
      duration_time: 2,
      has_pmem: 1,
      system_tsc_freq: 0,
    };
    // Intel's SYSTEM_TSC_FREQ is the count that Linux reads from the time-stamp counter.
    constants.system_tsc_freq = readings.find(({ event }) => event === 'msr::tsc')?.value ?? 2e9;
    return computeMetrics(
      { ...database, metrics },
      { readings, skippedLines: [] },
      { constants, pmu },
    ).metrics.map(({ value }) => value);
  });
}

/** For each node of Intel's top-down tree that Linux has too, their values if these differ. */
export function compareTopDown(intel: Database, linux: Database): (string | undefined)[] {
  const formulas = intel.metrics.flatMap((ours): [Metric, Formula][] => {
    const theirs = linux.metrics.find(({ name, pmu }) => name === ours.name && pmu === ours.pmu);
    if (!ours.level || !theirs) return [];
    return [
      [ours, expanded(ours, intel.metrics)],
      [theirs, expanded(theirs, linux.metrics)],
    ];
  });
  const values = formulas.length > 0 ? trials(intel, formulas) : [];
  return formulas.flatMap(([{ name }], at) => {
    if (at % 2 === 1) return [];
    const pairs = values.map((row) => row.slice(at, at + 2));
    const [a, b] =
      pairs.find(([a, b]) => !isClose(a, b))?.map((value) => value?.toPrecision(6) ?? 'none') ?? [];
    return [a && `${intel.id} ${name}: Intel ${a}, Linux ${b}`];
  });
}
