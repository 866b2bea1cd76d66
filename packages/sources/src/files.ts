import { createHash, randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { compareText, PmudbError } from '@pmudb/model';

/** For a file, packed or unpacked. The largest manuals are a fifth of this. */
export const MAX_FILE_BYTES: number = 256 * 2 ** 20;
export const MAX_FOLDER_FILES: number = 20_000;
export const MAX_FOLDER_BYTES: number = 2 ** 30;

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Runs a file operation, and words its failure as "path: no space left on device". */
export function atPath<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
    throw cause ? new PmudbError('file', `${path}: ${cause}`) : error;
  }
}

export function tooLarge(path: string): PmudbError {
  return new PmudbError(
    'too-large',
    `${path}: larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
  );
}

export function readBytes(path: string): Buffer {
  return atPath(path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new PmudbError('file', `${path}: a folder, not a file`);
    if (stats.size > MAX_FILE_BYTES) throw tooLarge(path);
    return readFileSync(path);
  });
}

/** The file's bytes if it is there and has this hash. */
export function readIfIntact(path: string, hash: string): Buffer | undefined {
  if (!existsSync(path) || !statSync(path).isFile()) return undefined;
  const bytes = readBytes(path);
  return sha256(bytes) === hash ? bytes : undefined;
}

/** Node's recursive mkdir never returns where a parent exists and takes no folders, as in /proc. */
export function makeFolder(path: string): void {
  if (!existsSync(path) && dirname(path) !== path) {
    makeFolder(dirname(path));
    atPath(path, () => {
      try {
        mkdirSync(path);
      } catch (error) {
        // Another thread may have made it meanwhile.
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    });
  }
  if (!atPath(path, () => statSync(path)).isDirectory())
    throw new PmudbError('file', `${path}: not a directory`);
}

/** A reader sees the old file or the new one, never a part. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  makeFolder(dirname(path));
  const temporary = `${path}.${randomUUID()}.tmp`;
  atPath(path, () => {
    try {
      writeFileSync(temporary, content);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** The files below a folder, as sorted relative paths. Hidden files and node_modules are left out. */
export function listFiles(folder: string): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  const visit = (prefix: string): void => {
    const real = realpathSync(join(folder, prefix));
    if (visited.has(real)) return;
    visited.add(real);
    for (const name of readdirSync(real).sort(compareText)) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      const stats = statSync(join(real, name), { throwIfNoEntry: false });
      if (stats?.isDirectory()) visit(`${prefix}${name}/`);
      else if (stats?.isFile() && files.push(prefix + name) > MAX_FOLDER_FILES) {
        throw new PmudbError(
          'too-large',
          `${folder}: more than the limit of ${MAX_FOLDER_FILES} files`,
        );
      }
    }
  };
  atPath(folder, () => visit(''));
  return files;
}
