import type { Catalog } from '@pmudb/catalog';
import {
  serialiseDatabase,
  type Claims,
  type Correction,
  type Database,
  type Diagnostic,
} from '@pmudb/model';
import { claimsFromDatabase } from '@pmudb/reconcile';
import { readCatalog, readValidated } from '@pmudb/sources';
import { buildGenerators } from '../output/generators.js';
import { stageFiles, type Written } from '../output/stage.js';
import { assemble, type Assembled, type SourceClaims } from './assemble.js';
import { ClaimCache } from './claim-cache.js';
import type { Share } from './gather.js';

export interface CpuTask {
  id: string;
  /** A hash of all that the CPU's output depends on. */
  key: string;
  shares: Share[];
  corrections: Correction[];
  /** The CPU's baseline, and the sources that it may stand in for. */
  standIn?: { file: string; sources: string[] };
  catalogFolders: readonly string[];
  cache: string;
  bundle: string;
  staging: string;
}

export interface BuiltCpu {
  id: string;
  key: string;
  files: Written[];
  /** What each generator needs for its index, by its folder. */
  summaries: Record<string, unknown>;
  events: number;
  metrics: number;
  /** The sources that the baseline stood in for. */
  stoodIn: string[];
  diagnostics: Diagnostic[];
}

/** A worker serves one build. */
let catalog: Catalog | undefined;

export function readShares(shares: readonly Share[], cache: string): SourceClaims[] {
  return shares.map(({ source, hash }) => ({
    source,
    claims: new ClaimCache(cache).get(hash) as Claims,
  }));
}

function databaseOf({
  id,
  shares,
  corrections,
  standIn,
  catalogFolders,
  cache,
}: CpuTask): (Assembled & { stoodIn: string[] }) | undefined {
  const baseline: Database | undefined = standIn && readValidated('database', standIn.file);
  const stoodIn =
    baseline?.sources
      .map((source) => source.id)
      .filter((source) => standIn?.sources.includes(source)) ?? [];
  if (shares.length === 0)
    return baseline && stoodIn.length > 0
      ? { database: baseline, diagnostics: [], stoodIn }
      : undefined;
  const standIns =
    baseline && stoodIn.length > 0
      ? claimsFromDatabase(baseline).filter(({ source }) => stoodIn.includes(source.id))
      : [];
  const inputs = [...readShares(shares, cache), ...standIns];
  return {
    ...assemble((catalog ??= readCatalog(catalogFolders)), id, inputs, corrections),
    stoodIn,
  };
}

/** Reconciles one CPU and stages all its files. Undefined if no source has it any more. */
export function buildCpu(task: CpuTask): BuiltCpu | undefined {
  const { id, key, staging } = task;
  const assembled = databaseOf(task);
  if (!assembled) return undefined;
  const { database, stoodIn } = assembled;
  const files = stageFiles(staging, [
    { path: `db/${id}.json`, content: serialiseDatabase(database) },
  ]);
  const summaries: Record<string, unknown> = {};
  let { diagnostics } = assembled;
  for (const [folder, generator] of buildGenerators(task.bundle)) {
    const output = generator.forCpu(database);
    files.push(...stageFiles(staging, output.files, `${folder}/`));
    summaries[folder] = output.summary;
    diagnostics = diagnostics.concat(output.diagnostics);
  }
  return {
    id,
    key,
    files,
    summaries,
    events: database.pmus.reduce((sum, { events }) => sum + events.length, 0),
    metrics: database.metrics.length,
    stoodIn,
    diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, cpu: id })),
  };
}
