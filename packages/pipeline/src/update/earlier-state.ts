import { PmudbError } from '@pmudb/model';
import { documentsOf, pinsOf, type DocumentStore, type Source } from '@pmudb/sources';
import { fetchPinned, type FetchContext } from '@pmudb/sources/fetch';
import { readDocuments, type Gathered } from '../build/gather.js';
import type { BuildSettings } from '../build/settings.js';

function isAtHand({ manifest, pins }: Source, store: DocumentStore): boolean {
  try {
    return [...pins].every(([path, pin]) => store.read(manifest, path, pin));
  } catch (error) {
    if (error instanceof PmudbError) return false;
    throw error;
  }
}

/** Downloads the pinned files of a project's own source, unless they are here. False if they cannot be had. */
export async function obtain(source: Source, context: FetchContext): Promise<boolean> {
  const { origin } = source.manifest;
  if (isAtHand(source, context.store)) return true;
  if (!origin || source.inherited) return false;
  try {
    await fetchPinned(source, origin, context);
    return true;
  } catch (error) {
    if (error instanceof PmudbError) return false;
    throw error;
  }
}

/**
 * The documents as they are pinned before an update, less the `lost` sources. Nothing is asked of
 * them: a manifest may already name a file or a CPU that only the update will bring.
 */
export function earlierDocuments(
  settings: BuildSettings,
  lost: readonly string[],
): Promise<Gathered> {
  const pinned = settings.sources.sources().map((source): Source => {
    const documents = documentsOf(source).filter((document) => pinsOf(source, document).size > 0);
    return { ...source, manifest: { ...source.manifest, documents } };
  });
  return readDocuments(pinned, settings, lost);
}
