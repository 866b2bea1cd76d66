import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../outputs/checks.js';

/** The fields of a perf_event_attr that perf printed. Those that are zero are absent. */
export type Attr = ReadonlyMap<string, bigint>;

export interface FakePmu {
  name: string;
  type: number;
  format: Readonly<Record<string, string>>;
}

/** Writes as much of /sys as perf needs to know some PMUs. */
export function writeSysfs(folder: string, pmus: readonly FakePmu[]): void {
  for (const { name, type, format } of pmus) {
    const device = join(folder, 'bus/event_source/devices', name);
    mkdirSync(join(device, 'format'), { recursive: true });
    writeFileSync(join(device, 'type'), `${type}\n`);
    if (name.startsWith('cpu_')) writeFileSync(join(device, 'cpus'), '0\n');
    for (const [field, place] of Object.entries(format))
      writeFileSync(join(device, 'format', field), `${place}\n`);
  }
}

function perfStat(args: string[], env: NodeJS.ProcessEnv = {}): string {
  return attempt('perf', ['stat', ...args], { env: { LC_ALL: 'C', ...env } }).stderr;
}

function parseAttr(block: string): Attr {
  const rows = block.matchAll(/^ {2}(?:\{.*?(\w+) \}|(\w+)) +(0x[\da-f]+|\d+)/gm);
  return new Map(
    Array.from(rows, ([, last, name, value = '0']) => [name ?? last ?? '', BigInt(value)]),
  );
}

/**
 * Has perf parse events against a made-up /sys, or gives its complaint. Neighbours in the list have
 * to differ in their configs.
 */
export function parseWithPerf(
  sysfs: string,
  cpuid: string,
  events: readonly string[],
): Attr[] | string {
  const output = perfStat(['-vv', ...events.flatMap((event) => ['-e', event]), 'true'], {
    SYSFS_PATH: sysfs,
    PERF_CPUID: cpuid,
  });
  if (!output.includes('perf_event_attr:')) return output.trim();
  // Where the kernel refuses an event, perf tries it again with fewer features.
  const attrs = output
    .split('perf_event_attr:')
    .slice(1)
    .map((block) => parseAttr(block.split('\n---')[0] ?? ''));
  return attrs.filter((attr, index) =>
    ['type', 'config', 'config1', 'config2'].some(
      (key) => attr.get(key) !== attrs[index - 1]?.get(key),
    ),
  );
}

/** What this machine counts for a command, or undefined if it cannot count the event. */
export function count(event: string, command: string[]): number | undefined {
  const value = /^(\d+);/m.exec(perfStat(['-x;', '-e', event, '--', ...command]))?.[1];
  return value === undefined ? undefined : Number(value);
}
