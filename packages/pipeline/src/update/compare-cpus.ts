import { diffDatabases, diffDatabaseSets, type Change } from '@pmudb/diff';
import {
  canonicalJson,
  compareText,
  type Database,
  type Diagnostic,
  type Rename,
} from '@pmudb/model';
import type { Input } from '@pmudb/reconcile';
import { factsOf } from '../build/assemble.js';
import { cpuDatabase, readInputs } from '../build/cpu-database.js';
import type { Expired } from '../build/expired.js';
import { eventRenamesIn, withFormerNames } from '../build/former-names.js';
import type { CpuPlan } from '../build/plan.js';
import type { BuildSettings } from '../build/settings.js';
import type { Plans } from './cpu-moves.js';

export interface CpuComparison {
  id: string;
  changes: Change[];
  renames: Rename[];
  expired: Expired[];
  diagnostics: [before: Diagnostic[], after: Diagnostic[]];
  /** Absent where no source has the CPU any more. */
  database?: Database;
}

function fingerprint(plan?: CpuPlan): string {
  return canonicalJson([
    plan?.shares.map(({ source, hash }) => [source.id, hash]) ?? [],
    plan?.standIns ?? [],
  ]);
}

function compareCpu(
  id: string,
  plans: (CpuPlan | undefined)[],
  lost: readonly string[],
  { catalog, store }: BuildSettings,
): CpuComparison {
  const [oldPlan, nextPlan] = plans;
  const [earlier = [], inputs = []] = plans.map((plan) =>
    plan ? readInputs(plan, store.cache).inputs : [],
  );
  const old = oldPlan && earlier.length > 0 ? cpuDatabase(oldPlan, earlier, catalog) : undefined;
  const next =
    nextPlan && inputs.length > 0 ? cpuDatabase(nextPlan, inputs, catalog, earlier) : undefined;
  const result: CpuComparison = {
    id,
    changes: [],
    renames: [],
    // A shipped correction that had lapsed already is no news.
    expired: (next?.expired ?? []).filter(
      ({ inherited, correction, event }) =>
        !inherited ||
        !old?.expired.some(
          (each) =>
            each.event === event && canonicalJson(each.correction) === canonicalJson(correction),
        ),
    ),
    diagnostics: [old?.diagnostics ?? [], next?.diagnostics ?? []],
    database: next?.database,
  };
  if (!old || !next || !nextPlan) {
    return {
      ...result,
      ...diffDatabaseSets(old ? [old.database] : [], next ? [next.database] : []),
    };
  }
  // The baseline has no metric library, whose formulas would otherwise all pass for new.
  const isStoodIn = ({ source }: Input): boolean =>
    lost.includes(source.id) && earlier.some((each) => each.source.id === source.id);
  const compared = inputs.some(isStoodIn)
    ? cpuDatabase(
        nextPlan,
        inputs.map((input) => (isStoodIn(input) ? factsOf(input) : input)),
        catalog,
      ).database
    : next.database;
  const { changes } = diffDatabases(old.database, compared);
  const renames = eventRenamesIn(changes);
  if (renames.length === 0) return { ...result, changes };
  return {
    ...result,
    renames,
    changes: diffDatabases(
      old.database,
      withFormerNames(compared, [...nextPlan.renames, ...renames]),
    ).changes,
  };
}

/** Compares the CPUs whose claims changed, one at a time so that they need not all be in memory. */
export function* compareCpus(
  before: Plans,
  after: Plans,
  lost: readonly string[],
  settings: BuildSettings,
): Iterable<CpuComparison> {
  const ids = [...new Set([...before.keys(), ...after.keys()])]
    .filter((id) => fingerprint(before.get(id)) !== fingerprint(after.get(id)))
    .sort(compareText);
  for (const [index, id] of ids.entries()) {
    settings.onProgress?.(`comparing ${id}`, index, ids.length);
    yield compareCpu(id, [before.get(id), after.get(id)], lost, settings);
  }
}
