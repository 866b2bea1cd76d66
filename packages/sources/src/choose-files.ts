import { posix } from 'node:path';
import { PmudbError, type Manifest } from '@pmudb/model';
import { filesOf } from './documents.js';
import { MAX_FOLDER_FILES } from './files.js';

export const MAP_FILE: string = 'mapfile.csv';

/** The files of a source's folder in a mirror, a repository or an archive. */
export interface FileTree {
  /** For messages. */
  place: string;
  paths: readonly string[];
  read(paths: readonly string[]): Promise<Map<string, Buffer>>;
}

/** The files and folders that a map file's rows name. Reading one is a scraper's job. */
export type MapReader = (file: { path: string; bytes: Uint8Array }) => string[];

export interface Choice {
  paths: string[];
  /** What a map file names and the tree lacks. */
  absent: string[];
}

export function isMapFile(path: string): boolean {
  return posix.basename(path) === MAP_FILE;
}

/** Intel's rows name files, and those are all that is wanted. */
export function namesFiles(targets: readonly string[]): boolean {
  return targets.some((target) => /\.json$/i.test(target));
}

async function chooseByMap(files: string[], tree: FileTree, readMap: MapReader): Promise<Choice> {
  const choice: Choice = { paths: [], absent: [] };
  for (const [path, bytes] of await tree.read(files.filter(isMapFile))) {
    const targets = readMap({ path, bytes });
    // Linux's rows name folders, but its shared events and its devices have no row.
    const [folder, byName] = [posix.dirname(path), namesFiles(targets)];
    const isChosen = (file: string): boolean =>
      byName
        ? targets.includes(file)
        : /\.json$/i.test(file) && (folder === '.' || file.startsWith(`${folder}/`));
    choice.paths.push(path, ...files.filter(isChosen));
    choice.absent.push(
      ...targets.filter(
        (target) => !tree.paths.some((file) => `${file}/`.startsWith(`${target}/`)),
      ),
    );
  }
  return choice;
}

/** The files of a tree that a manifest asks for. A document that finds none is an error. */
export async function chooseFiles(
  { id, documents, licence }: Manifest,
  tree: FileTree,
  readMap: MapReader,
): Promise<Choice> {
  const paths = new Set<string>();
  const absent = new Set<string>();
  for (const document of [...documents, ...(licence.file ? [{ path: licence.file }] : [])]) {
    const files = filesOf(document, tree.paths).filter(
      (file) => file === document.path || !/(^|\/)(\.|node_modules\/)/.test(file),
    );
    const isMapped = 'mapped' in document;
    const choice = isMapped
      ? await chooseByMap(files, tree, readMap)
      : { paths: files, absent: [] };
    if (choice.paths.length === 0) {
      const wanted = isMapped ? posix.join(document.path, MAP_FILE) : document.path;
      throw new PmudbError(
        'no-document',
        `${tree.place}: no file here fits "${wanted}" of source ${id}`,
      );
    }
    for (const path of choice.paths) paths.add(path);
    for (const path of choice.absent) absent.add(path);
  }
  if (paths.size > MAX_FOLDER_FILES) {
    throw new PmudbError(
      'too-large',
      `${tree.place}: more than the limit of ${MAX_FOLDER_FILES} files`,
    );
  }
  return { paths: [...paths], absent: [...absent] };
}
