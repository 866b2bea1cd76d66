import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PmudbError, type Manifest } from '@pmudb/model';
import { readBytes, readIfIntact, sha256, writeAtomically } from './files.js';

/** Pinned documents on this machine: the download cache first, then the mirrors in order. */
export class DocumentStore {
  constructor(
    readonly cache: string,
    readonly mirrors: readonly string[],
  ) {}

  /** A damaged cache entry counts as absent, so that the next fetch replaces it. */
  readCached(pin: string): Buffer | undefined {
    return readIfIntact(this.#entry(pin), pin);
  }

  /** Stores a document in the cache and returns its pin. */
  add(bytes: Uint8Array): string {
    const pin = sha256(bytes);
    writeAtomically(this.#entry(pin), bytes);
    return pin;
  }

  /** Notes that upstream now serves something else in the place of a pinned file. */
  markWithdrawn(pin: string): void {
    writeAtomically(join(this.cache, 'withdrawn', pin), '');
  }

  isWithdrawn(pin: string): boolean {
    return existsSync(join(this.cache, 'withdrawn', pin));
  }

  /** Where the first mirror that has this file or folder keeps it. */
  findInMirrors(manifest: Manifest, path: string): string | undefined {
    return this.mirrors
      .map((mirror) => join(mirror, manifest.folder, path))
      .find((file) => existsSync(file));
  }

  /** Undefined when the file is not at hand. A mirror's copy that differs from the pin is refused. */
  read(manifest: Manifest, path: string, pin: string): Buffer | undefined {
    const cached = this.readCached(pin);
    if (cached) return cached;
    const file = this.findInMirrors(manifest, path);
    if (file === undefined) return undefined;
    const bytes = readBytes(file);
    const actual = sha256(bytes);
    if (actual !== pin) {
      const refusal = pinMismatch(file, manifest, pin, actual, `pmudb source pin ${manifest.id}`);
      if (manifest.origin) refusal.message += ' If the mirror is behind, run `pmudb fetch`.';
      throw refusal;
    }
    return bytes;
  }

  #entry(pin: string): string {
    return join(this.cache, 'documents', pin);
  }
}

export function pinMismatch(
  place: string,
  manifest: Manifest,
  pin: string,
  actual: string,
  remedy: string,
): PmudbError {
  return new PmudbError(
    'pin-mismatch',
    `${place}: refused, as it does not match its pin in source ${manifest.id} ` +
      `(SHA-256 ${actual.slice(0, 12)}…, pinned ${pin.slice(0, 12)}…). If the change is meant, run \`${remedy}\`.`,
  );
}
