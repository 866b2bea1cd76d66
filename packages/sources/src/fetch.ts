// An entry point of its own: only the commands that use the network load code that does.
import { posix } from 'node:path';
import { PmudbError, type Origin } from '@pmudb/model';
import { MAP_FILE, namesFiles, type FileTree, type MapReader } from './choose-files.js';
import { pinMismatch, type DocumentStore } from './document-store.js';
import { filesOf } from './documents.js';
import { sha256 } from './files.js';
import { fileUrl } from './origin.js';
import { pinTree, type Pinned } from './pin.js';
import type { Source } from './source-folder.js';
import { canBeListed, type Upstreams } from './upstream/upstreams.js';

export type { DownloadOptions } from './upstream/download.js';
export { canBeListed, withUpstreams, type Upstreams } from './upstream/upstreams.js';

export interface FetchContext {
  store: DocumentStore;
  upstreams: Upstreams;
  readMap: MapReader;
}

/** Downloads the pinned files that the cache lacks, and returns how many those were. */
export async function fetchPinned(
  { manifest, pins }: Source,
  origin: Origin,
  { store, upstreams }: FetchContext,
): Promise<number> {
  const remedy = `pmudb update ${manifest.id}`;
  if (pins.size === 0)
    throw new PmudbError('not-pinned', `source ${manifest.id} has no pins: run \`${remedy}\``);
  const missing = [...pins].filter(([, pin]) => !store.readCached(pin)).map(([path]) => path);
  if (missing.length === 0) return 0;
  const tree = await upstreams.open(origin, missing);
  const present = new Set(tree.paths);
  const files = await tree.read(missing.filter((path) => present.has(path)));
  const refusals = missing.flatMap((path) => {
    const [bytes, pin = ''] = [files.get(path), pins.get(path)];
    if (bytes && sha256(bytes) === pin) {
      store.add(bytes);
      return [];
    }
    store.markWithdrawn(pin);
    const place = canBeListed(origin) ? `${tree.place}: ${path}` : fileUrl(origin, path);
    return bytes
      ? pinMismatch(place, manifest, pin, sha256(bytes), remedy)
      : new PmudbError('no-document', `${place}: it is no longer there. Run \`${remedy}\`.`);
  });
  if (refusals[0]) throw refusals[0];
  return missing.length;
}

/** The files of a folder on the web: those that its map file names, or else those pinned so far. */
async function filesOnWeb(
  { manifest, pins }: Source,
  tree: FileTree,
  readMap: MapReader,
): Promise<string[]> {
  const paths = manifest.licence.file ? [manifest.licence.file] : [];
  for (const document of manifest.documents) {
    const path = posix.join(document.path, MAP_FILE);
    const bytes = document.mapped && (await tree.read([path])).get(path);
    const named = bytes ? readMap({ path, bytes }) : [];
    const pinned = filesOf(document, pins.keys());
    if (namesFiles(named)) paths.push(path, ...named);
    else paths.push(...(pinned.length > 0 ? pinned : [document.path]));
  }
  return [...new Set(paths)];
}

/** Downloads the files that a source chooses at `revision`, or at upstream's newest, and pins them. */
export async function fetchNewest(
  source: Source,
  origin: Origin,
  { store, upstreams, readMap }: FetchContext,
  revision?: string,
): Promise<Pinned> {
  const moved = revision === undefined ? await upstreams.newest(origin) : { ...origin, revision };
  const opened = await upstreams.open(moved);
  const tree = canBeListed(moved)
    ? opened
    : { ...opened, paths: await filesOnWeb(source, opened, readMap) };
  return pinTree({ ...source.manifest, origin: moved }, tree, readMap, (bytes) => store.add(bytes));
}

/** What upstream has, or may have, that these newest pins cannot show. */
export function blindSpots({ manifest: { origin, documents }, pins, absent }: Pinned): string[] {
  const folders =
    !origin || canBeListed(origin)
      ? []
      : documents.filter(({ path, mapped }) => !mapped && !pins.has(path));
  return [
    ...absent.map((path) => `${path} is named by a map file, but upstream lacks it`),
    ...folders.map(
      ({ path }) =>
        `the folder "${path}" cannot be listed at its URL, so new files in it are not seen; give the source a git or archive origin`,
    ),
  ];
}
