import { upgradeDatabase } from '@pmudb/encoder/internal';
import { canonicalJson, compareText, groupBy, type Database, type Metric } from '@pmudb/model';
import { BUMPS, KINDS, type Change, type Diff } from './change.js';
import { descriptionComparison } from './descriptions.js';
import { compareProperties, type Sides } from './comparison.js';
import { CPU_PROPERTIES, METRIC_PROPERTIES, PROFILE_PROPERTIES } from './compared-properties.js';
import { compareMatchRules } from './match-rules.js';
import { changesOf, compareNames, pairItems } from './pairing.js';
import { comparable, pmuChanges, type Scope } from './pmus.js';
import { uncodedChanges } from './uncoded.js';

function scopeOf(sides: Sides<Database>): Scope {
  const [old, next] = sides;
  const sameDatabase =
    old.id === next.id && old.sources.some((a) => next.sources.some((b) => a.id === b.id));
  return {
    cpu: next.id,
    sameDatabase,
    describesCpus: sameDatabase || sides.every(({ match }) => match.length > 0),
    compareDescriptions: descriptionComparison(sides),
  };
}

/** A document read on its own asserts no licence, and has match rules only if a map file lay beside it. */
function isSilentOnProcessors({ match, sources }: Database): boolean {
  return match.length === 0 && sources.every(({ licence }) => licence.spdx === 'NOASSERTION');
}

function cpuChanges([old, next]: Sides<Database>, scope: Scope): Change[] {
  if (!scope.describesCpus || old.id !== next.id) return [];
  const named = ({ id, aliases }: Database): { name: string; aliases: string[] } => ({
    name: id,
    aliases,
  });
  return changesOf(pairItems([[named(old)], [named(next)]]), { subject: 'cpu', cpu: scope.cpu }, [
    compareNames,
    () => ([old, next].some(isSilentOnProcessors) ? [] : compareMatchRules(old, next)),
    () => compareProperties(CPU_PROPERTIES)(old, next),
  ]);
}

function metricChanges([old, next]: Sides<Database>, scope: Scope): Change[] {
  const sides = [old.metrics, next.metrics] as const;
  if (!scope.sameDatabase && sides.some((metrics) => metrics.length === 0)) return [];
  // Each core type of a hybrid CPU has its own metric of the same name.
  const hybrid = [old, next].every(({ pmus }) => pmus.filter((p) => p.kind === 'core').length > 1);
  // So may two uncore units.
  const repeated = new Set(
    sides.flatMap((metrics) =>
      [...groupBy(metrics, ({ name }) => name)]
        .filter(([, same]) => same.length > 1)
        .map(([name]) => name),
    ),
  );
  const pmuOf = ({ name, pmu }: Metric): string | undefined =>
    hybrid || repeated.has(name) ? pmu : undefined;
  return [...new Set(sides.flat().map(pmuOf))].flatMap((pmu) => {
    const own = (metric: Metric): boolean => pmuOf(metric) === pmu;
    return changesOf(
      pairItems([old.metrics.filter(own), next.metrics.filter(own)]),
      { subject: 'metric', cpu: scope.cpu, ...(pmu && { pmu }) },
      [comparable(METRIC_PROPERTIES, sides, scope), scope.compareDescriptions],
    );
  });
}

function profileChanges([old, next]: Sides<Database>, scope: Scope): Change[] {
  const sides = [old.profiles ?? [], next.profiles ?? []] as const;
  if (!scope.sameDatabase && sides.some((profiles) => profiles.length === 0)) return [];
  return changesOf(pairItems(sides), { subject: 'profile', cpu: scope.cpu }, [
    compareProperties(PROFILE_PROPERTIES),
  ]);
}

function changesBetween([old, next]: Sides<Database>): Change[] {
  const sides = [upgradeDatabase(old), upgradeDatabase(next)] as const;
  const scope = scopeOf(sides);
  return [
    ...cpuChanges(sides, scope),
    ...pmuChanges([sides[0].pmus, sides[1].pmus], scope),
    ...uncodedChanges(sides),
    ...metricChanges(sides, scope),
    ...profileChanges(sides, scope),
  ];
}

/** Puts changes in the order of a report, and finds their bump. */
export function summarise(changes: Change[]): Diff {
  changes.sort(
    (a, b) =>
      BUMPS.indexOf(b.bump) - BUMPS.indexOf(a.bump) ||
      KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
      compareText(a.cpu, b.cpu) ||
      compareText(a.subject, b.subject) ||
      compareText(a.pmu ?? '', b.pmu ?? '') ||
      compareText(a.name, b.name) ||
      compareText(canonicalJson(a), canonicalJson(b)),
  );
  return { bump: changes[0]?.bump ?? 'none', changes };
}

/** What changes for a user who moves from one database to the other, and the version bump it needs. */
export function diffDatabases(old: Database, next: Database): Diff {
  return summarise(changesBetween([old, next]));
}

/** Pairs CPUs by id. One database against one is compared whatever their ids. */
export function diffDatabaseSets(old: readonly Database[], next: readonly Database[]): Diff {
  const [first, second] = [old[0], next[0]];
  if (first && second && old.length === 1 && next.length === 1) return diffDatabases(first, second);
  const byId = (database: Database): { name: string; database: Database } => ({
    name: database.id,
    database,
  });
  const { pairs, removed, added } = pairItems([old.map(byId), next.map(byId)]);
  const whole = changesOf({ pairs: [], removed, added }, { subject: 'cpu', cpu: '' }, []);
  return summarise([
    ...whole.map((change) => ({ ...change, cpu: change.name })),
    ...pairs.flatMap(([a, b]) => changesBetween([a.database, b.database])),
  ]);
}
