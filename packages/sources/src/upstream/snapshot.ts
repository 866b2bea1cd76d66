import { posix } from 'node:path';
import { compareText, PmudbError, type Origin } from '@pmudb/model';
import type { FileTree } from '../choose-files.js';

/** Everything in one commit or one archive. */
export interface Snapshot {
  /** Each file by its path, and whether it is a symbolic link. */
  entries: ReadonlyMap<string, { isLink: boolean }>;
  /** In the order asked. A link's content is its target. */
  read(paths: readonly string[]): Promise<Buffer[]>;
}

const MAX_LINK_DEPTH = 8;

/** What a path holds, by the path from there: '' for a file itself, or else a folder's files. */
function entriesAt({ entries }: Snapshot, path: string): [rest: string, entry: string][] {
  if (entries.has(path)) return [['', path]];
  const prefix = path === '.' ? '' : `${path}/`;
  return [...entries.keys()]
    .filter((entry) => entry.startsWith(prefix))
    .map((entry) => [entry.slice(prefix.length), entry]);
}

/** Replaces each link with what it leads to. One that leads nowhere in the snapshot stays a link. */
async function followLinks(snapshot: Snapshot, files: Map<string, string>): Promise<void> {
  for (let depth = 0; depth < MAX_LINK_DEPTH; depth++) {
    const links = [...files].filter(([, entry]) => snapshot.entries.get(entry)?.isLink);
    if (links.length === 0) return;
    const targets = await snapshot.read(links.map(([, entry]) => entry));
    links.forEach(([name, entry], index) => {
      const target = String(targets[index]).replace(/\/$/, '');
      const found = posix.isAbsolute(target)
        ? []
        : entriesAt(snapshot, posix.join(posix.dirname(entry), target));
      // A link to a folder above it would never end.
      if (found.length === 0 || found.some(([, other]) => other === entry)) return;
      files.delete(name);
      for (const [rest, other] of found) files.set(posix.join(name, rest), other);
    });
  }
}

/** An origin's folder in a snapshot, with its files under the names that the source has for them. */
export async function treeOf(snapshot: Snapshot, origin: Origin, place: string): Promise<FileTree> {
  const folder = posix.join(origin.path ?? '.', '.').replace(/\/$/, '');
  const files = new Map(entriesAt(snapshot, folder));
  if (files.has('')) {
    const message = `${folder} is a file; name its folder, and choose the file with a pattern`;
    throw new PmudbError('no-document', `${place}: ${message}`);
  }
  if (files.size === 0) throw new PmudbError('no-document', `${place}: it has no folder ${folder}`);
  for (const [name, upstream] of Object.entries(origin.paths ?? {})) {
    const entry = posix.join(folder, upstream);
    files.delete(upstream);
    if (snapshot.entries.has(entry)) files.set(name, entry);
  }
  await followLinks(snapshot, files);
  const entryOf = (path: string): string => {
    const entry = files.get(path);
    if (entry !== undefined && !snapshot.entries.get(entry)?.isLink) return entry;
    const cause = entry === undefined ? 'is not there' : 'is a link that leads to no file in it';
    throw new PmudbError('no-document', `${place}: ${posix.join(folder, path)} ${cause}`);
  };
  return {
    place,
    paths: [...files.keys()].sort(compareText),
    async read(paths) {
      const contents = await snapshot.read(paths.map(entryOf));
      return new Map(paths.map((path, index) => [path, contents[index] ?? Buffer.alloc(0)]));
    },
  };
}
