import type { Catalog } from '@pmudb/catalog';
import type { Claims, Database } from '@pmudb/model';
import { claimsFromDatabase, type Input } from '@pmudb/reconcile';
import { readValidated } from '@pmudb/sources';
import { assemble, type Assembled } from './assemble.js';
import { ClaimCache } from './claim-cache.js';
import { lapsedWarning, sortCorrections, type Expired } from './expired.js';
import { withFormerNames } from './former-names.js';
import type { CpuPlan } from './plan.js';

export interface CpuInputs {
  inputs: Input[];
  /** The sources that a baseline stood in for. */
  stoodIn: string[];
  /** The baseline's database, where that is all there is. */
  stored?: Database;
}

export function readInputs({ shares, standIns }: CpuPlan, cache: string): CpuInputs {
  const read = shares.map(({ source, hash }) => ({
    source,
    claims: new ClaimCache(cache).get(hash) as Claims,
  }));
  const baselines = standIns.flatMap(({ file, sources }) => {
    const database = readValidated('database', file);
    const inputs = claimsFromDatabase(database).filter(({ source }) => sources.includes(source.id));
    return inputs.length > 0 ? { database, inputs } : [];
  });
  const standing = baselines.flatMap(({ inputs }) => inputs);
  const [first, second] = baselines;
  const isAll = read.length === 0 && !second && first?.database.sources.length === standing.length;
  return {
    inputs: [...read, ...standing],
    stoodIn: standing.map(({ source }) => source.id),
    ...(isAll && { stored: first.database }),
  };
}

/** One CPU's database, made with the corrections that still apply. */
export function cpuDatabase(
  { id, corrections, renames }: CpuPlan,
  inputs: Input[],
  catalog: Catalog,
  earlier?: readonly Input[],
): Assembled & { expired: Expired[] } {
  const { valid, expired } = sortCorrections(corrections, id, inputs, earlier);
  const { database, diagnostics } = assemble(catalog, id, inputs, valid);
  const lapsed = expired.filter(({ inherited, isMended }) => inherited && !isMended);
  return {
    database: withFormerNames(database, renames),
    diagnostics: [...lapsed.map(lapsedWarning), ...diagnostics],
    expired,
  };
}
