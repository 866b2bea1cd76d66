import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { compareText, PmudbError } from '@pmudb/model';
import type { InputFile } from '@pmudb/scraper-base';
import {
  atPath,
  listFiles,
  MAP_FILE,
  MAX_FILE_BYTES,
  MAX_FOLDER_BYTES,
  readBytes,
  tooLarge,
} from '@pmudb/sources';

/** Unpacks a gzipped file, whatever it is called. */
export function unpacked({ path, bytes }: InputFile): InputFile {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return { path, bytes };
  try {
    return { path, bytes: gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES }) };
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(`${path}, unpacked`);
    throw new PmudbError(
      'bad-gzip',
      `${path}: truncated or damaged gzip data (${(error as Error).message})`,
    );
  }
}

export function isFolder(path: string): boolean {
  return atPath(path, () => statSync(path)).isDirectory();
}

/** A document's files, with paths that are relative, since they end up in provenance. */
export interface Input {
  files: InputFile[];
  /** Files that are not to be scraped, but that the others refer to. */
  context: InputFile[];
}

/** The root of Intel's or Linux's tree, if the folder is in one. */
function treeAround(folder: string): string | undefined {
  return ['.', '..', '../..', '../../..']
    .map((up) => resolve(folder, up))
    .find((root) => existsSync(join(root, MAP_FILE)));
}

function readAll(files: readonly string[], root: string): InputFile[] {
  let total = 0;
  return files.map((file) => {
    const { bytes } = unpacked({ path: file, bytes: readBytes(file) });
    total += bytes.length;
    if (total > MAX_FOLDER_BYTES)
      throw new PmudbError('too-large', `${file}: its folder holds more than the limit of 1 GiB`);
    return { path: relative(root, file).replaceAll(sep, '/'), bytes };
  });
}

/** A file, or a folder's files: those that are `chosen`, or else all. */
export function readInput(path: string, chosen?: readonly string[]): Input {
  const members = isFolder(path)
    ? (chosen ?? listFiles(path)).map((name) => join(path, name))
    : [path];
  if (members.length === 0) throw new PmudbError('empty', `${path}: the folder is empty`);
  const tree = treeAround(isFolder(path) ? path : dirname(path));
  // Without a map file, a folder's own name is all that says which CPU it describes.
  const files = readAll(members, tree ?? dirname(resolve(path)));
  if (tree === undefined) return { files, context: [] };
  const shared = readdirSync(tree).filter(
    (name) => /\.(csv|json)$/.test(name) && !files.some((file) => file.path === name),
  );
  return {
    files,
    context: readAll(
      shared.sort(compareText).map((name) => join(tree, name)),
      tree,
    ),
  };
}
