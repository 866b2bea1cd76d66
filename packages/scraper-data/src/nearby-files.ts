import { posix } from 'node:path';
import { append } from '@pmudb/model';
import type { JsonFile } from './json/json-file.js';
import type { CpuMap } from './maps/map-file.js';

/** What else was scraped with a file, or was given as its context. */
export class NearbyFiles {
  readonly #inside = new Map<string, JsonFile[]>();
  readonly #below = new Map<string, JsonFile[]>();

  constructor(
    readonly maps: CpuMap[],
    files: JsonFile[],
  ) {
    for (const file of files) {
      foldersOf(file.path).forEach((folder, height) => {
        append(height === 0 ? this.#inside : this.#below, folder, file);
      });
    }
  }

  /** The JSON files in the same folder, this one included. */
  beside(path: string): JsonFile[] {
    return this.#inside.get(posix.dirname(path)) ?? [];
  }

  /** Those in the folders above its own, the nearest last. */
  above(path: string): JsonFile[] {
    const folders = foldersOf(path).slice(1).reverse();
    return folders.flatMap((folder) => this.#inside.get(folder) ?? []);
  }

  /** Those in the folders below its own. */
  below(path: string): JsonFile[] {
    return this.#below.get(posix.dirname(path)) ?? [];
  }
}

function foldersOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === path ? [] : [folder, ...foldersOf(folder)];
}
