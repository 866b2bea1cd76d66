import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

const SHOWN_PROBLEMS: number = 20;

export interface Finished {
  ok: boolean;
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, for a message. */
  output: string;
}

/** Runs a program. `env` adds to the environment. */
export function attempt(command: string, args: string[], options: SpawnSyncOptions = {}): Finished {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    maxBuffer: 2 ** 30,
    ...options,
    env: { ...process.env, ...options.env },
    encoding: 'utf8',
  });
  if (error) throw error;
  return { ok: status === 0, status, stdout, stderr, output: stdout + stderr };
}

/** The output of a program that has to succeed. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { ok, stdout, output } = attempt(command, args, options);
  if (!ok) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
  return stdout;
}

/** Prints one line for a check, and fails the run if it found problems. */
export function report(title: string, problems: string[]): void {
  console.log(`${problems.length === 0 ? 'ok  ' : 'FAIL'} ${title}`);
  for (const problem of problems.slice(0, SHOWN_PROBLEMS)) console.log(`       ${problem}`);
  if (problems.length > SHOWN_PROBLEMS) console.log(`       ${problems.length} in all`);
  if (problems.length > 0) process.exitCode = 1;
}

export function problemsOf({ ok, output }: Finished): string[] {
  return ok ? [] : output.trim().split('\n');
}

/** A check that compares next to nothing has shown nothing. */
export function tooFew(compared: number, least: number): string[] {
  return compared >= least ? [] : [`only ${compared} were compared, not at least ${least}`];
}
