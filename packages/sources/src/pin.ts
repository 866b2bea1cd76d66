import { statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { PmudbError, validated, type Manifest, type ManifestDocument } from '@pmudb/model';
import type { DocumentStore } from './document-store.js';
import { atPath, listFiles, readBytes, sha256 } from './files.js';
import type { PinMap, Source } from './source-folder.js';

/** Each file at `location`, as its path in the source and its place on disk. */
function filesAt(location: string, path: string): [path: string, file: string][] {
  if (!atPath(location, () => statSync(location)).isDirectory()) return [[path, location]];
  return listFiles(location).map((file) => [posix.join(path, file), join(location, file)]);
}

/** Pins a source's documents as the mirrors hold them now. */
export function pinFromMirrors(manifest: Manifest, store: DocumentStore): Source {
  const { documents, licence } = manifest;
  const paths = [...documents.map(({ path }) => path), ...(licence.file ? [licence.file] : [])];
  const files = paths.flatMap((path) => {
    const location = store.findInMirrors(manifest, path);
    if (location !== undefined) return filesAt(location, path);
    const wanted = posix.join(manifest.folder, path);
    throw new PmudbError('no-document', `${wanted}: no mirror has it; name one with --mirror`);
  });
  return { manifest, pins: new Map(files.map(([path, file]) => [path, sha256(readBytes(file))])) };
}

export type NewSource = Omit<Manifest, 'schemaVersion' | 'folder' | 'documents'> & {
  document?: Omit<ManifestDocument, 'path'>;
};

/** Makes a source of a local file or folder, and caches its files so that it builds at once. */
export function sourceFromPath(
  location: string,
  { document, ...details }: NewSource,
  store: DocumentStore,
): Source {
  const path = atPath(location, () => statSync(location)).isDirectory() ? '.' : basename(location);
  const manifest = validated(
    'manifest',
    {
      schemaVersion: 2,
      ...details,
      folder: details.id,
      documents: [{ path, ...document }],
    },
    `source ${details.id}`,
  );
  const pins: PinMap = new Map(
    filesAt(location, path).map(([name, file]) => [name, store.add(readBytes(file))]),
  );
  return { manifest, pins };
}

/** The paths that were added, removed or changed. */
export function changedPins(before: PinMap, after: PinMap): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (path) => before.get(path) !== after.get(path),
  );
}
