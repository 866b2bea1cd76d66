// Linux's own perf drivers, compiled from Debian's source, open and schedule all that we encode.
// Give a folder of databases to check those in place of generated/db.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { inTemporaryFolder, repositoryRoot } from '@pmudb/testing';
import { reportDifferences } from './exceptions.js';
import type { Checked } from './kernel/check-cpu.js';
import { compileKernel, unpackKernel } from './kernel/compile.js';
import { report, tooFew } from './outputs/checks.js';

const WORKER: string = fileURLToPath(new URL('kernel/worker.ts', import.meta.url));
const LEAST_CPUS = 105;
const FLOORS = [
  ['pmus', 'PMUs', 320],
  ['encodings', 'encodings', 700_000],
  ['topDownGroups', 'groups of top-down plans', 7000],
  ['randomGroups', 'groups of random plans', 6500],
] as const;

async function checkAll(program: string, folder: string): Promise<Checked[]> {
  const files = readdirSync(folder).map((file) => join(folder, file));
  const length = Math.min(4, availableParallelism());
  const shares = Array.from({ length }, async (_, worker) => {
    const own = files.filter((_, index) => index % length === worker);
    const args = [...process.execArgv, WORKER, program, ...own];
    const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 30 });
    return JSON.parse(stdout) as Checked[];
  });
  return (await Promise.all(shares)).flat();
}

const results: Checked[] = await inTemporaryFolder(async (folder) => {
  console.log(`Linux ${unpackKernel(folder)}`);
  const databases = process.argv[2] ?? join(repositoryRoot, 'generated/db');
  return checkAll(await compileKernel(folder), databases);
});

const cpus: number = results.filter(({ pmus }) => pmus > 0).length;
report(`${cpus} of ${results.length} CPUs`, tooFew(cpus, LEAST_CPUS));
for (const [key, what, least] of FLOORS) {
  const count = results.reduce((sum, result) => sum + result[key], 0);
  report(`${count} ${what}`, tooFew(count, least));
}
reportDifferences('kernel', results.flatMap(({ differences }) => differences).sort());
