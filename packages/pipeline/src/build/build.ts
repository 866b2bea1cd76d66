import { join } from 'node:path';
import { canonicalJson, compareText, PmudbError, type Diagnostic } from '@pmudb/model';
import { readBytes, sha256 } from '@pmudb/sources';
import { buildGenerators } from '../output/generators.js';
import { withLock } from '../output/lock.js';
import { OutputFolder } from '../output/output-folder.js';
import { stageFiles, type Written } from '../output/stage.js';
import { runInWorkers } from '../workers/pool.js';
import type { BuiltCpu, CpuTask } from './cpu-task.js';
import { refuseExpired, type Expired } from './expired.js';
import { gather, type Gathered, type MissingSource } from './gather.js';
import { planCpus } from './plan.js';
import type { BuildSettings } from './settings.js';

export const DIAGNOSTICS_FILE: string = 'diagnostics.json';

export interface BuildReport {
  cpus: { id: string; events: number; metrics: number; rebuilt: boolean }[];
  documents: Gathered['documents'];
  missing: MissingSource[];
  /** The sources that the baseline stood in for. */
  stoodIn: string[];
  diagnostics: Diagnostic[];
}

/** Lets a caller refuse a build, or make changes of its own together with the output's. */
export type Committer = (commit: () => void, report: BuildReport) => void;

function planTasks(gathered: Gathered, settings: BuildSettings, staging: string): CpuTask[] {
  const { bundle, scope, store, catalog, catalogFolders } = settings;
  const toolHashes = ['cpu-worker.js', 'site.js'].map((file) =>
    sha256(readBytes(join(bundle, file))),
  );
  return planCpus(gathered, settings).map((plan): CpuTask => {
    const key = sha256(
      canonicalJson([
        toolHashes,
        scope ?? null,
        catalog.cpu(plan.id) ?? catalog.pmuFiles.map(({ content }) => content),
        plan.shares,
        plan.corrections.map(({ correction, inherited }) => ({ correction, inherited })),
        plan.renames,
        plan.standIns.map(({ file, sources }) => [sources, sha256(readBytes(file))]),
      ]),
    );
    return { ...plan, key, scope, catalogFolders, cache: store.cache, bundle, staging };
  });
}

async function buildCpus(
  tasks: CpuTask[],
  output: OutputFolder<BuiltCpu[]>,
  settings: BuildSettings,
): Promise<BuiltCpu[]> {
  const earlier = new Map(output.notes?.map((cpu) => [cpu.id, cpu]));
  const built: BuiltCpu[] = [];
  const pending: CpuTask[] = [];
  for (const task of tasks) {
    const cpu = earlier.get(task.id);
    if (cpu?.key === task.key && output.holds(cpu.files)) built.push(cpu);
    else pending.push(task);
  }
  // The largest go first, so that the cores finish together.
  const size = ({ shares }: CpuTask): number => shares.reduce((sum, share) => sum + share.size, 0);
  pending.sort((a, b) => size(b) - size(a));
  const expired: Expired[] = [];
  await runInWorkers(
    join(settings.bundle, 'cpu-worker.js'),
    pending,
    (result: BuiltCpu | Expired[] | undefined, task) => {
      if (Array.isArray(result)) expired.push(...result);
      else if (result) built.push(result);
      settings.onProgress?.(`built ${task.id}`, built.length, tasks.length);
    },
  );
  refuseExpired(expired);
  return built.sort((a, b) => compareText(a.id, b.id));
}

function stageIndexes(
  cpus: readonly BuiltCpu[],
  diagnostics: readonly Diagnostic[],
  staging: string,
  { bundle, scope }: BuildSettings,
): Written[] {
  const content = `[\n${diagnostics.map(canonicalJson).join(',\n')}\n]\n`;
  return [
    ...buildGenerators(bundle, scope).flatMap(([folder, generator]) =>
      stageFiles(
        staging,
        generator.forAll(cpus.map(({ summaries }) => summaries[folder])),
        `${folder}/`,
      ),
    ),
    ...stageFiles(staging, [{ path: DIAGNOSTICS_FILE, content }]),
  ];
}

async function buildInto(
  output: OutputFolder<BuiltCpu[]>,
  settings: BuildSettings,
  committer: Committer,
): Promise<BuildReport> {
  const gathered = await gather(settings.sources.sources(), settings);
  const built = await buildCpus(planTasks(gathered, settings, output.staging), output, settings);
  const unfed = settings.cpus.find((id) => !built.some((cpu) => cpu.id === id));
  if (unfed !== undefined || built.length === 0) {
    throw new PmudbError(
      'no-cpu',
      `neither the documents at hand nor the baseline describe ${unfed ?? 'any CPU'}; \`pmudb fetch\` or --mirror supplies documents`,
    );
  }
  // A build of some CPUs leaves the others as they are.
  const others =
    settings.cpus.length > 0
      ? (output.notes ?? []).filter(({ id }) => !settings.cpus.includes(id))
      : [];
  const all = [...built, ...others].sort((a, b) => compareText(a.id, b.id));
  const diagnostics = [...gathered.diagnostics, ...built.flatMap((cpu) => cpu.diagnostics)];
  const indexes = stageIndexes(all, diagnostics, output.staging, settings);
  const report: BuildReport = {
    cpus: built.map((cpu) => ({
      id: cpu.id,
      events: cpu.events,
      metrics: cpu.metrics,
      rebuilt: !output.notes?.includes(cpu),
    })),
    documents: gathered.documents,
    missing: gathered.missing,
    stoodIn: [...new Set(built.flatMap(({ stoodIn }) => stoodIn))].sort(compareText),
    diagnostics,
  };
  committer(() => output.commit([...all.flatMap(({ files }) => files), ...indexes], all), report);
  return report;
}

/** Builds databases, packages, C tables and docs. Only the CPUs whose inputs changed are rebuilt. */
export function build(
  folder: string,
  settings: BuildSettings,
  onWait: () => void,
  committer: Committer = (commit) => commit(),
): Promise<BuildReport> {
  return withLock(folder, onWait, async () => {
    const output = new OutputFolder<BuiltCpu[]>(folder);
    try {
      return await buildInto(output, settings, committer);
    } finally {
      output.discard();
    }
  });
}
