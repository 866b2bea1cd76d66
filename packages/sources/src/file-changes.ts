import { existsSync, rmSync } from 'node:fs';
import { atPath, readBytes, writeAtomically } from './files.js';

function put(path: string, content: Uint8Array | string | undefined): void {
  if (content === undefined) atPath(path, () => rmSync(path, { force: true }));
  else writeAtomically(path, content);
}

/** Writes and removals that wait in memory, to be made all together or not at all. */
export class FileChanges {
  readonly #contents = new Map<string, string | undefined>();

  /** Undefined removes the file. */
  set(path: string, content: string | undefined): void {
    this.#contents.set(path, content);
  }

  /** A file as it will be. Undefined if there will be none. */
  read(path: string): Buffer | undefined {
    if (!this.#contents.has(path)) return existsSync(path) ? readBytes(path) : undefined;
    const content = this.#contents.get(path);
    return content === undefined ? undefined : Buffer.from(content);
  }

  /** Makes the changes and then runs `finish`. If either fails, every file is put back. */
  apply(finish?: () => void): void {
    const earlier = new Map<string, Buffer | undefined>();
    try {
      for (const [path, content] of this.#contents) {
        const before = existsSync(path) ? readBytes(path) : undefined;
        put(path, content);
        earlier.set(path, before);
      }
      finish?.();
    } catch (error) {
      for (const [path, content] of earlier) put(path, content);
      throw error;
    }
    this.#contents.clear();
  }
}
