import type { Catalog } from '@pmudb/catalog';
import { serialiseDatabase, type Diagnostic } from '@pmudb/model';
import { readCatalog } from '@pmudb/sources';
import { buildGenerators } from '../output/generators.js';
import { stageFiles, type Written } from '../output/stage.js';
import { cpuDatabase, readInputs } from './cpu-database.js';
import type { Expired } from './expired.js';
import type { CpuPlan } from './plan.js';

export interface CpuTask extends CpuPlan {
  /** A hash of all that the CPU's output depends on. */
  key: string;
  scope?: string;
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

/**
 * Reconciles one CPU and stages all its files. Undefined if no source has it any more. Expired
 * corrections are returned, not thrown, so that the build can list those of every CPU.
 */
export function buildCpu(task: CpuTask): BuiltCpu | Expired[] | undefined {
  const { id, key, staging } = task;
  const { inputs, stoodIn, stored } = readInputs(task, task.cache);
  if (inputs.length === 0) return undefined;
  const assembled =
    stored && !task.isAmended
      ? { database: stored, diagnostics: [], expired: [] }
      : cpuDatabase(task, inputs, (catalog ??= readCatalog(task.catalogFolders)));
  const { database, expired } = assembled;
  if (expired.some(({ inherited }) => !inherited)) return expired;
  const files = stageFiles(staging, [
    { path: `db/${id}.json`, content: serialiseDatabase(database) },
  ]);
  const summaries: Record<string, unknown> = {};
  let diagnostics: Diagnostic[] = assembled.diagnostics;
  for (const [folder, generator] of buildGenerators(task.bundle, task.scope)) {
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
