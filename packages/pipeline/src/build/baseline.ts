import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { compareText, PmudbError, serialiseDatabase, type Database } from '@pmudb/model';
import { readBytes, readValidated, writeAtomically } from '@pmudb/sources';
import { assembleBaseline } from './assemble.js';
import { baselineFiles } from './baseline-files.js';
import { readShares } from './cpu-task.js';
import { gather } from './gather.js';
import type { BuildSettings } from './settings.js';

/** A CPU whose committed baseline is not what its sources give. Either side may be absent. */
export interface StaleCpu {
  id: string;
  committed?: Database;
  fresh?: Database;
}

/** Builds the baseline in memory and compares it with the committed one, byte for byte. */
export async function compareBaseline(
  settings: BuildSettings,
): Promise<{ checked: number; stale: StaleCpu[] }> {
  const sources = settings.sources.sources().filter(({ manifest }) => manifest.baseline);
  const { sharesByCpu, missing } = await gather(sources, settings);
  if (missing.length > 0) {
    const ids = missing.map(({ manifest }) => manifest.id).join(', ');
    throw new PmudbError(
      'no-document',
      `the baseline cannot be built without ${ids}: run \`pmudb fetch\`, or name a mirror with --mirror`,
    );
  }
  const files = baselineFiles(settings);
  const ids = [...new Set([...sharesByCpu.keys(), ...files.keys()])].sort(compareText);
  if (ids.length === 0) {
    throw new PmudbError(
      'no-baseline',
      `no source with "baseline": true feeds ${settings.cpus.join(' or ') || 'any CPU'}`,
    );
  }
  const corrections = settings.sources.corrections();
  const stale = ids.flatMap((id, index): StaleCpu[] => {
    settings.onProgress?.(`comparing ${id}`, index, ids.length);
    const [shares, file] = [sharesByCpu.get(id), files.get(id)];
    const fresh =
      shares &&
      assembleBaseline(
        settings.catalog,
        id,
        readShares(shares, settings.store.cache),
        corrections.filter(({ cpus }) => cpus.includes(id)),
      );
    if (fresh && file && readBytes(file).toString() === serialiseDatabase(fresh)) return [];
    return [{ id, fresh, committed: file === undefined ? undefined : readCommitted(file) }];
  });
  return { checked: ids.length, stale };
}

/** A damaged file is stale like any other, so that updating the baseline repairs it. */
function readCommitted(file: string): Database | undefined {
  try {
    return readValidated('database', file);
  } catch (error) {
    if (error instanceof PmudbError) return undefined;
    throw error;
  }
}

export function updateBaseline(folder: string, stale: readonly StaleCpu[]): void {
  for (const { id, fresh } of stale) {
    if (fresh) writeAtomically(join(folder, `${id}.json`), serialiseDatabase(fresh));
    else rmSync(join(folder, `${id}.json`));
  }
}
