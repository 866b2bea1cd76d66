import { parseFormula, printFormula, referencesOf, splitEvent, type Formula } from '@pmudb/formula';
import { append, type Metric } from '@pmudb/model';
import { descriptionKeys, type PerfRecord } from './perf-record.js';

/** The `#literals` that perf knows, with the two that it spells otherwise. */
const CONSTANTS: ReadonlySet<string> = new Set([
  'core_wide',
  'duration_time',
  'has_pmem',
  'na',
  'num_cores',
  'num_cpus',
  'num_cpus_online',
  'num_dies',
  'num_packages',
  'slots',
  'smt_on',
  'system_tsc_freq',
]);

const IDENTIFIER: RegExp = /^[A-Za-z_][\w.]*$/;

function whyNotAnExpression(formula: Formula): string | undefined {
  const constant = referencesOf(formula, 'constant').find((name) => !CONSTANTS.has(name));
  if (constant) return `perf has no constant #${constant}`;
  const event = referencesOf(formula, 'event').find((spelling) => {
    const { name, modifiers } = splitEvent(spelling);
    return modifiers.includes('one_unit') || !/^([A-Za-z_][\w.-]*)?$/.test(name);
  });
  return event && `perf has no way to write ${event}`;
}

function keyOf(pmu: string | undefined, name: string): string {
  return `${pmu ?? ''} ${name.toUpperCase()}`;
}

/** The reason for each metric that perf cannot compute, and for those that are built on them. */
function findLeftOut(formulas: Map<Metric, Formula>): Map<string, string> {
  const reasons = new Map<string, string>();
  const users = new Map<string, Metric[]>();
  for (const [metric, formula] of formulas) {
    const reason = IDENTIFIER.test(metric.name)
      ? whyNotAnExpression(formula)
      : 'its name is not an identifier';
    if (reason) reasons.set(keyOf(metric.pmu, metric.name), reason);
    for (const name of referencesOf(formula, 'metric')) {
      for (const key of new Set([keyOf(metric.pmu, name), keyOf(undefined, name)])) {
        append(users, key, metric);
      }
    }
  }
  // A Map's iterator also visits what is added on the way.
  for (const key of reasons.keys()) {
    for (const { pmu, name } of users.get(key) ?? []) {
      const user = keyOf(pmu, name);
      if (!reasons.has(user)) reasons.set(user, 'it uses a metric that is left out');
    }
  }
  return reasons;
}

export function metricRecords(metrics: Metric[]): {
  records: PerfRecord[];
  leftOut: [name: string, reason: string][];
} {
  const formulas = new Map(metrics.map((metric) => [metric, parseFormula(metric.formula)]));
  const reasons = findLeftOut(formulas);
  const records: PerfRecord[] = [];
  const leftOut: [string, string][] = [];
  for (const [{ name, pmu, scale, unit, groups, threshold, descriptions }, formula] of formulas) {
    const reason = reasons.get(keyOf(pmu, name));
    if (reason) {
      leftOut.push([name, reason]);
      continue;
    }
    const limit = threshold === undefined ? undefined : parseFormula(threshold);
    const usable =
      limit &&
      !whyNotAnExpression(limit) &&
      referencesOf(limit, 'metric').every((other) => !reasons.has(keyOf(pmu, other)));
    records.push({
      MetricName: name,
      MetricExpr: printFormula(formula, 'perf'),
      MetricGroup: groups?.join(';'),
      MetricThreshold: usable ? printFormula(limit, 'perf') : undefined,
      ScaleUnit: scale === undefined && !unit ? undefined : `${scale ?? 1}${unit ?? ''}`,
      Unit: pmu,
      ...descriptionKeys(descriptions),
    });
  }
  return { records, leftOut };
}
