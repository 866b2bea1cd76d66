import { join } from 'node:path';
import { diffDatabases } from '@pmudb/diff';
import {
  canonicalJson,
  compareText,
  filterText,
  PmudbError,
  serialiseDatabase,
  type Database,
} from '@pmudb/model';
import { readBytes, readValidated, type FileChanges } from '@pmudb/sources';
import { factsOf } from './assemble.js';
import { baselineFiles } from './baseline-files.js';
import { cpuDatabase, readInputs } from './cpu-database.js';
import { refuseErrors } from './errors.js';
import { refuseExpired, type Expired } from './expired.js';
import { cpuRenamesAmong, eventRenamesIn } from './former-names.js';
import { gather, type MissingSource } from './gather.js';
import { planCpus } from './plan.js';
import type { BuildSettings } from './settings.js';

/** A CPU whose committed baseline is not what its sources give. Either side may be absent. */
export interface StaleCpu {
  id: string;
  committed?: Database;
  fresh?: Database;
}

export interface BaselineComparison {
  checked: number;
  stale: StaleCpu[];
  /** The sources that were not at hand, and that the baseline stood in for. */
  stoodIn: string[];
}

/** A damaged file is stale like any other, so that updating the baseline repairs it. */
function readCommitted(file: string | undefined): Database | undefined {
  try {
    return file === undefined ? undefined : readValidated('database', file);
  } catch (error) {
    if (error instanceof PmudbError) return undefined;
    throw error;
  }
}

/** A stand-in does not give back every detail of provenance, so the bytes cannot be compared. */
function saysTheSame(committed: Database, fresh: Database, stoodIn: readonly string[]): boolean {
  const read = ({ sources }: Database): string =>
    canonicalJson(sources.filter(({ id }) => !stoodIn.includes(id)));
  return read(committed) === read(fresh) && diffDatabases(committed, fresh).bump === 'none';
}

function refuseMissing(missing: readonly MissingSource[]): void {
  if (missing.length === 0) return;
  const ids = missing.map(({ manifest }) => manifest.id).join(', ');
  throw new PmudbError(
    'no-document',
    `the baseline cannot be built without ${ids}: run \`pmudb fetch\`, or name a mirror with --mirror`,
  );
}

/**
 * Builds the baseline in memory and compares it with the committed one. A project that builds on
 * the shipped sources keeps only the CPUs that it changes.
 */
export async function compareBaseline(settings: BuildSettings): Promise<BaselineComparison> {
  const sources = settings.sources.sources().filter(({ manifest }) => manifest.baseline);
  const inherited = sources.filter((source) => source.inherited).map(({ manifest }) => manifest.id);
  // Inherited sources are not read, so that the result is the same whether they are at hand or not.
  const gathered = await gather(sources, settings, inherited);
  const missing = gathered.missing.filter((source) => !source.inherited);
  // The baseline must not vouch for itself where the documents can be had.
  refuseMissing(missing.filter(({ manifest, isWithdrawn }) => manifest.origin && !isWithdrawn));
  refuseErrors(gathered.diagnostics);
  const files = baselineFiles(settings.baseline, settings.cpus);
  const plans = new Map(
    planCpus(gathered, settings)
      .filter(({ id, shares, isAmended }) => shares.length > 0 || isAmended || files.has(id))
      .map((plan) => [plan.id, plan]),
  );
  const ids = [...new Set([...plans.keys(), ...files.keys()])].sort(compareText);
  if (ids.length === 0 && missing.length === 0 && !settings.sources.base) {
    throw new PmudbError(
      'no-baseline',
      `no source with "baseline": true feeds ${settings.cpus.join(' or ') || 'any CPU'}`,
    );
  }
  const expired: Expired[] = [];
  const standing = new Set<string>();
  const stale = ids.flatMap((id, index): StaleCpu[] => {
    settings.onProgress?.(`comparing ${id}`, index, ids.length);
    const [plan, file] = [plans.get(id), files.get(id)];
    const { inputs = [], stoodIn = [] } = plan ? readInputs(plan, settings.store.cache) : {};
    if (!plan || !inputs.some(({ source }) => plan.isAmended || !inherited.includes(source.id))) {
      return file === undefined ? [] : [{ id, committed: readCommitted(file) }];
    }
    for (const source of stoodIn) standing.add(source);
    const built = cpuDatabase(plan, inputs.map(factsOf), settings.catalog);
    expired.push(...built.expired);
    const fresh = filterText(built.database, () => false);
    if (file && readBytes(file).toString() === serialiseDatabase(fresh)) return [];
    const committed = readCommitted(file);
    return committed && stoodIn.length > 0 && saysTheSame(committed, fresh, stoodIn)
      ? []
      : [{ id, fresh, committed }];
  });
  if (settings.cpus.length === 0 || ids.length === 0)
    refuseMissing(missing.filter(({ manifest }) => !standing.has(manifest.id)));
  refuseExpired(expired);
  return { checked: ids.length, stale, stoodIn: [...standing].sort(compareText) };
}

/** Adds a fresh baseline to `changes`, with the renames that keep the names of the committed one. */
export async function refreshBaseline(
  settings: BuildSettings,
  changes: FileChanges,
): Promise<BaselineComparison> {
  const sources = settings.sources.draft(changes);
  let comparison = await compareBaseline({ ...settings, sources });
  // A CPU has to be found under its new id before its events can be compared.
  for (const renamesIn of [
    (stale: StaleCpu[]) =>
      cpuRenamesAmong(
        stale.flatMap(({ committed, fresh }) => (fresh ? [] : (committed ?? []))),
        stale.flatMap(({ id, committed, fresh }) =>
          committed || settings.catalog.cpu(id) ? [] : (fresh ?? []),
        ),
      ),
    (stale: StaleCpu[]) =>
      stale.flatMap(({ committed, fresh }) =>
        committed && fresh ? eventRenamesIn(diffDatabases(committed, fresh).changes) : [],
      ),
  ]) {
    const renames = renamesIn(comparison.stale);
    if (renames.length === 0) continue;
    sources.addRenames(renames);
    comparison = await compareBaseline({ ...settings, sources });
  }
  for (const { id, fresh } of comparison.stale) {
    changes.set(join(settings.baseline, `${id}.json`), fresh && serialiseDatabase(fresh));
  }
  return comparison;
}
