import { posix } from 'node:path';
import { PmudbError } from '@pmudb/model';
import AdmZip from 'adm-zip';
import { Parser, type ReadEntry } from 'tar';
import { MAX_FILE_BYTES, MAX_FOLDER_BYTES, tooLarge } from '../files.js';
import type { Snapshot } from './snapshot.js';

interface Member {
  path: string;
  isLink: boolean;
  size: number;
}

/** Goes through an archive's files, and gives each one's content to the function that `visit` returns. */
type Walk = (
  bytes: Buffer,
  visit: (member: Member) => ((content: Buffer) => void) | undefined,
) => void;

/** Small, since each is unpacked at once. */
const CHUNK_BYTES = 2 ** 16;
const [FILE_TYPE, LINK_TYPE] = [0o170000, 0o120000];

const walkZip: Walk = (bytes, visit) => {
  for (const entry of new AdmZip(bytes).getEntries()) {
    if (entry.isDirectory) continue;
    const { attr, size } = entry.header;
    const isLink = ((attr >>> 16) & FILE_TYPE) === LINK_TYPE;
    visit({ path: posix.normalize(entry.entryName), isLink, size })?.(entry.getData());
  }
};

const walkTar: Walk = (bytes, visit) => {
  let damage: Error | undefined;
  const onReadEntry = (entry: ReadEntry): void => {
    const { type, linkpath = '', size } = entry;
    const path = posix.normalize(entry.path);
    // A hard link's target is from the top of the archive.
    const target =
      type === 'Link' ? posix.relative(`/${posix.dirname(path)}`, `/${linkpath}`) : linkpath;
    const isLink = type.endsWith('Link');
    const take = isLink || type.endsWith('File') ? visit({ path, isLink, size }) : undefined;
    const chunks: Buffer[] = isLink ? [Buffer.from(target)] : [];
    entry.on('end', () => take?.(Buffer.concat(chunks)));
    entry.on('data', (chunk: Buffer) => take && chunks.push(chunk));
  };
  const parser = new Parser({ strict: true, onReadEntry });
  parser.on('error', (error: Error) => (damage ??= error));
  for (let at = 0; at < bytes.length && !damage; at += CHUNK_BYTES) {
    parser.write(bytes.subarray(at, at + CHUNK_BYTES));
  }
  parser.end();
  if (damage) throw damage;
};

/** The folder that holds everything, which is named for the release and so is no part of a path. */
function topFolder(members: readonly Member[], wanted: string): string {
  const top = /^[^/]+\//.exec(members[0]?.path ?? '')?.[0] ?? '';
  const isShared = members.every(({ path }) => path.startsWith(top));
  const holds = (folder: string): boolean => members.some(({ path }) => path.startsWith(folder));
  return isShared && (wanted === '.' || holds(posix.join(top, wanted, '/'))) ? top : '';
}

/** A tar, tar.gz or zip file, for the sake of one folder in it. Nothing is written to disk. */
export function archiveSnapshot(bytes: Buffer, url: string, folder: string = '.'): Snapshot {
  const walk = (visit: Parameters<Walk>[1]): void => {
    try {
      (bytes.toString('latin1', 0, 2) === 'PK' ? walkZip : walkTar)(bytes, visit);
    } catch (error) {
      const cause = (error as Error).message;
      throw new PmudbError('bad-archive', `${url}: not a whole tar, tar.gz or zip file (${cause})`);
    }
  };
  const members: Member[] = [];
  walk((member) => void members.push(member));
  const top = topFolder(members, folder);
  const entries = new Map(members.map((member) => [member.path.slice(top.length), member]));
  return {
    entries,
    async read(paths) {
      let total = 0;
      for (const path of paths) {
        const size = entries.get(path)?.size ?? 0;
        if (size > MAX_FILE_BYTES) throw tooLarge(`${url}: ${path}`);
        if ((total += size) > MAX_FOLDER_BYTES)
          throw new PmudbError('too-large', `${url}: the files hold more than the limit of 1 GiB`);
      }
      const contents = new Map(
        paths.map((path): [string, Buffer] => [top + path, Buffer.alloc(0)]),
      );
      walk(({ path }) =>
        contents.has(path) ? (content) => contents.set(path, content) : undefined,
      );
      return paths.map((path) => contents.get(top + path) ?? Buffer.alloc(0));
    },
  };
}
