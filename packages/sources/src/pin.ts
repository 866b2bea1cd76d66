import { statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { PmudbError, type Manifest } from '@pmudb/model';
import { chooseFiles, type FileTree, type MapReader } from './choose-files.js';
import type { DocumentStore } from './document-store.js';
import { atPath, listFiles, readBytes } from './files.js';
import type { PinMap, Source } from './source-folder.js';

/** Each file at `location`, as its path in the source and its place on disk. */
function filesAt(location: string, path: string): [path: string, file: string][] {
  if (!atPath(location, () => statSync(location)).isDirectory()) return [[path, location]];
  return listFiles(location).map((file) => [posix.join(path, file), join(location, file)]);
}

function treeOnDisk(place: string, files: ReadonlyMap<string, string>): FileTree {
  return {
    place,
    paths: [...files.keys()],
    read: async (paths) => new Map(paths.map((path) => [path, readBytes(files.get(path) ?? path)])),
  };
}

/** A local folder's files, or a local file under its name. */
export function localTree(location: string): FileTree {
  const isFolder = atPath(location, () => statSync(location)).isDirectory();
  return treeOnDisk(location, new Map(filesAt(location, isFolder ? '.' : basename(location))));
}

/** A source's documents as the mirrors hold them now. */
export function mirrorTree(manifest: Manifest, store: DocumentStore): FileTree {
  const { documents, licence } = manifest;
  const paths = [...documents.map(({ path }) => path), ...(licence.file ? [licence.file] : [])];
  const files = paths.flatMap((pattern) => {
    const path = pattern.includes('*') ? posix.dirname(pattern.replace(/\*.*/, '*')) : pattern;
    const location = store.findInMirrors(manifest, path);
    if (location !== undefined) return filesAt(location, path);
    const wanted = posix.join(manifest.folder, path);
    throw new PmudbError('no-document', `${wanted}: no mirror has it; name one with --mirror`);
  });
  return treeOnDisk(manifest.folder, new Map(files));
}

export interface Pinned extends Source {
  /** What a map file names and the tree lacks. */
  absent: string[];
}

/** Pins the files that a manifest chooses. `keep` is given each, and returns its hash. */
export async function pinTree(
  manifest: Manifest,
  tree: FileTree,
  readMap: MapReader,
  keep: (bytes: Buffer) => string,
): Promise<Pinned> {
  const { paths, absent } = await chooseFiles(manifest, tree, readMap);
  const files = await tree.read(paths);
  return {
    manifest,
    pins: new Map([...files].map(([path, bytes]) => [path, keep(bytes)])),
    absent,
  };
}

/** The paths that were added, removed or changed. */
export function changedPins(before: PinMap, after: PinMap): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (path) => before.get(path) !== after.get(path),
  );
}
