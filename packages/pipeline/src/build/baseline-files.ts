import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '@pmudb/sources';

/** A baseline's files by CPU: those of these CPUs, or all. */
export function baselineFiles(folder: string, cpus: readonly string[] = []): Map<string, string> {
  const ids = (existsSync(folder) ? listFiles(folder) : []).flatMap(
    (file) => /^([^/]+)\.json$/.exec(file)?.[1] ?? [],
  );
  return new Map(
    ids
      .filter((id) => cpus.length === 0 || cpus.includes(id))
      .map((id) => [id, join(folder, `${id}.json`)]),
  );
}
