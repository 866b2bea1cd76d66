import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';

/** Beside others, a script's output is held back until it ends, so that no lines mingle. */
async function passes(name: string, script: string, isAlone: boolean): Promise<boolean> {
  const start = performance.now();
  if (isAlone) console.log(`\n== ${name}`);
  const child = spawn(process.execPath, [...process.execArgv, script], {
    stdio: isAlone ? 'inherit' : ['ignore', 'pipe', 'pipe'],
  });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk: Buffer) => output.push(chunk));
  const [status] = (await once(child, 'close')) as [number | null];
  const seconds = Math.round((performance.now() - start) / 1000);
  if (!isAlone) process.stdout.write(`\n== ${name} (${seconds} s)\n${Buffer.concat(output)}`);
  return status === 0;
}

/**
 * Runs each `NAME<suffix>` in a folder, or those named on the command line, in a process of its
 * own and `jobs` at a time. Fails if any of them does.
 */
export async function runFolder(folder: string, suffix: string, jobs: number): Promise<void> {
  const all = readdirSync(folder)
    .filter((file) => file.endsWith(suffix))
    .map((file) => file.slice(0, -suffix.length))
    .sort();
  const wanted = process.argv.slice(2);
  const unknown = wanted.filter((name) => !all.includes(name));
  if (unknown.length > 0) {
    console.error(`No run is called ${unknown.join(' or ')}. There are: ${all.join(', ')}.`);
    process.exit(2);
  }
  const waiting = wanted.length > 0 ? wanted : all;
  const length = Math.min(jobs, waiting.length);
  const failed: string[] = [];
  const work = async (): Promise<void> => {
    for (let name = waiting.shift(); name; name = waiting.shift())
      if (!(await passes(name, `${folder}/${name}${suffix}`, length === 1))) failed.push(name);
  };
  await Promise.all(Array.from({ length }, work));
  if (failed.length > 0) {
    console.error(`\nFailed: ${failed.join(', ')}`);
    process.exitCode = 1;
  }
}
