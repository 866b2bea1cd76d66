import { createHash } from 'node:crypto';

/** A number from 0 to 1 that depends on nothing else, so that every run sees the same counts. */
export function seeded(name: string, trial: number): number {
  return createHash('md5').update(`${trial} ${name}`).digest().readUInt32BE() / 2 ** 32;
}

/** Equal but for rounding. A missing value equals nothing. */
export function isClose(a: unknown, b: unknown): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return false;
  return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
}
