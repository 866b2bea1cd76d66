import { join } from 'node:path';
import { compareText, PmudbError, type Diagnostic } from '@pmudb/model';
import { writeAtomically } from '@pmudb/sources';
import { shardsOf } from '../input/shards.js';
import { runInWorkers, threadCount } from '../workers/pool.js';
import { generateCpus, type Generated, type GenerateTask } from './generate-task.js';
import { generatorNamed } from './generators.js';
import { inside } from './inside.js';

/** Undefined where the input does not divide, so that it has to be read as a whole. */
async function generateInShards(task: GenerateTask): Promise<Generated[] | undefined> {
  const { cpu, section, base, columns, pmu } = task.options;
  const shards =
    (cpu ?? section ?? base ?? columns ?? pmu) === undefined
      ? shardsOf(task.input, threadCount())
      : [];
  const [own, ...others] = shards.map((members): GenerateTask => ({
    ...task,
    options: { members, project: task.options.project },
  }));
  if (!own) return undefined;
  const results: Generated[] = [];
  const keep = (result: Generated, shard: GenerateTask): void =>
    void (results[others.indexOf(shard) + 1] = result);
  // This thread takes a shard too, as its code is loaded already.
  const outcomes = await Promise.allSettled([
    runInWorkers(join(task.bundle, 'generate-worker.js'), others, keep),
    generateCpus(own).then((result) => keep(result, own)),
  ]);
  for (const outcome of outcomes) {
    if (outcome.status === 'fulfilled') continue;
    // It may be true of the shard alone. If not, reading the whole reports it.
    if (outcome.reason instanceof PmudbError) return undefined;
    throw outcome.reason;
  }
  const ids = results.flatMap(({ cpus }) => cpus.map(({ id }) => id));
  return new Set(ids).size === ids.length ? results : undefined;
}

/** Runs one generator. Nothing is written until all is generated, and nothing is ever deleted. */
export async function generate(
  task: GenerateTask,
  folder: string,
): Promise<{ cpus: string[]; files: number; diagnostics: Diagnostic[] }> {
  const results = (await generateInShards(task)) ?? [await generateCpus(task)];
  const cpus = results.flatMap((result) => result.cpus).sort((a, b) => compareText(a.id, b.id));
  const indexes = generatorNamed(task.name, task.bundle, task.scope).forAll(
    cpus.map(({ summary }) => summary),
  );
  const files = [...cpus.flatMap((cpu) => cpu.files), ...indexes];
  const placed = files.map(({ path, content }) => ({ file: inside(folder, path), content }));
  for (const { file, content } of placed) writeAtomically(file, content);
  // Sorted, so that their order does not depend on the number of cores.
  const ofInput = results.flatMap(({ diagnostics }) => diagnostics);
  const fileOf = ({ locator = '' }: Diagnostic): string => locator.replace(/[:#][^/]*$/, '');
  ofInput.sort((a, b) => compareText(fileOf(a), fileOf(b)));
  return {
    cpus: cpus.map(({ id }) => id),
    files: files.length,
    diagnostics: [...ofInput, ...cpus.flatMap(({ diagnostics }) => diagnostics)],
  };
}
