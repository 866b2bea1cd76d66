import { join } from 'node:path';
import { canonicalJson, compareText, PmudbError, type Diagnostic } from '@pmudb/model';
import { readBytes, sha256 } from '@pmudb/sources';
import { buildGenerators } from '../output/generators.js';
import { withLock } from '../output/lock.js';
import { OutputFolder } from '../output/output-folder.js';
import { stageFiles, type Written } from '../output/stage.js';
import { runInWorkers } from '../workers/pool.js';
import { baselineFiles } from './baseline-files.js';
import type { BuiltCpu, CpuTask } from './cpu-task.js';
import { gather, type Gathered, type MissingSource } from './gather.js';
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

function planTasks(
  { sharesByCpu, missing }: Gathered,
  settings: BuildSettings,
  staging: string,
): CpuTask[] {
  const { bundle, store, catalog, catalogFolders } = settings;
  const toolHashes = ['cpu-worker.js', 'site.js'].map((file) =>
    sha256(readBytes(join(bundle, file))),
  );
  const allCorrections = settings.sources.corrections();
  const baselines = baselineFiles(settings);
  const absent = missing
    .filter(({ manifest }) => manifest.baseline)
    .map(({ manifest }) => manifest.id);
  const ids = new Set([...sharesByCpu.keys(), ...(absent.length > 0 ? baselines.keys() : [])]);
  return [...ids].map((id): CpuTask => {
    const shares = sharesByCpu.get(id) ?? [];
    const corrections = allCorrections.filter(({ cpus }) => cpus.includes(id));
    const file = baselines.get(id);
    const sources = absent.filter(
      (source) => !shares.some((share) => share.source.id === source && share.size > 0),
    );
    const standIn = file !== undefined && sources.length > 0 ? { file, sources } : undefined;
    const key = sha256(
      canonicalJson([
        toolHashes,
        catalog.cpu(id) ?? catalog.pmuFiles.map(({ content }) => content),
        shares,
        corrections,
        standIn ? [sources, sha256(readBytes(standIn.file))] : null,
      ]),
    );
    return {
      id,
      key,
      shares,
      corrections,
      standIn,
      catalogFolders,
      cache: store.cache,
      bundle,
      staging,
    };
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
  await runInWorkers(
    join(settings.bundle, 'cpu-worker.js'),
    pending,
    (cpu: BuiltCpu | undefined, task) => {
      if (cpu) built.push(cpu);
      settings.onProgress?.(`built ${task.id}`, built.length, tasks.length);
    },
  );
  return built.sort((a, b) => compareText(a.id, b.id));
}

function stageIndexes(
  cpus: readonly BuiltCpu[],
  diagnostics: readonly Diagnostic[],
  staging: string,
  bundle: string,
): Written[] {
  const content = `[\n${diagnostics.map(canonicalJson).join(',\n')}\n]\n`;
  return [
    ...buildGenerators(bundle).flatMap(([folder, generator]) =>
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
  const indexes = stageIndexes(all, diagnostics, output.staging, settings.bundle);
  output.commit([...all.flatMap(({ files }) => files), ...indexes], all);
  return {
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
}

/** Builds databases, packages, C tables and docs. Only the CPUs whose inputs changed are rebuilt. */
export function build(
  folder: string,
  settings: BuildSettings,
  onWait: () => void,
): Promise<BuildReport> {
  return withLock(folder, onWait, async () => {
    const output = new OutputFolder<BuiltCpu[]>(folder);
    try {
      return await buildInto(output, settings);
    } finally {
      output.discard();
    }
  });
}
