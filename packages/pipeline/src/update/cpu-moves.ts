import type { Database, Rename } from '@pmudb/model';
import { assemble } from '../build/assemble.js';
import { readInputs } from '../build/cpu-database.js';
import { cpuRenamesAmong } from '../build/former-names.js';
import type { CpuPlan } from '../build/plan.js';
import type { BuildSettings } from '../build/settings.js';

export type Plans = ReadonlyMap<string, CpuPlan>;

/** The CPUs that a source describes, by its documents or by its stand-in. */
export function cpusFedBy(source: string, plans: Plans, cache: string): string[] {
  const isFed = (plan: CpuPlan): boolean =>
    plan.shares.some((share) => share.source.id === source && share.size > 0) ||
    (plan.standIns.some(({ sources }) => sources.includes(source)) &&
      readInputs({ ...plan, shares: [] }, cache).stoodIn.includes(source));
  return [...plans.values()].filter(isFed).map(({ id }) => id);
}

/** The CPUs that a source now has under an id that nothing had before. */
export function renamedCpus(
  source: string,
  before: Plans,
  after: Plans,
  { catalog, store }: BuildSettings,
): Rename[] {
  const [old = [], next = []] = [before, after].map((plans) =>
    cpusFedBy(source, plans, store.cache),
  );
  const gone = old.filter((id) => !next.includes(id));
  const come = next.filter((id) => !before.has(id) && !catalog.cpu(id));
  if (gone.length === 0 || come.length === 0) return [];
  const databases = (ids: string[], plans: Plans): Database[] =>
    [...plans.values()]
      .filter(({ id }) => ids.includes(id))
      .map((plan) => {
        const { inputs } = readInputs(plan, store.cache);
        return assemble(
          catalog,
          plan.id,
          inputs.filter((input) => input.source.id === source || input.claims.events.length === 0),
        ).database;
      });
  return cpuRenamesAmong(databases(gone, before), databases(come, after));
}
