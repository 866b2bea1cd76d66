import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { didYouMean, suggest } from '@pmudb/encoder/internal';
import {
  compareText,
  PmudbError,
  type Correction,
  type Manifest,
  type ManifestDocument,
} from '@pmudb/model';
import { jsonFilesIn, readValidated, writeValidated } from './json-file.js';

/** SHA-256 by path. */
export type PinMap = ReadonlyMap<string, string>;

export interface Source {
  manifest: Manifest;
  pins: PinMap;
}

/** The pins of a document: one file's, or those of every file in its folder. */
export function pinsOf(source: Source, { path }: Pick<ManifestDocument, 'path'>): PinMap {
  return new Map(
    [...source.pins].filter(
      ([file]) => path === '.' || file === path || file.startsWith(`${path}/`),
    ),
  );
}

/** A project's `sources/`: manifests, their pins, and corrections. */
export class SourceFolder {
  constructor(readonly path: string) {}

  /** The sources with these ids, or all of them. */
  sources(ids: readonly string[] = []): Source[] {
    const known = jsonFilesIn(join(this.path, 'manifests'))
      .map((file) => basename(file, '.json'))
      .sort(compareText);
    const unknown = ids.find((id) => !known.includes(id));
    if (unknown !== undefined) {
      const hint = didYouMean(suggest(unknown, known)) || '; `pmudb source list` names them';
      throw new PmudbError('unknown-source', `${this.path}: no source is called ${unknown}${hint}`);
    }
    return (ids.length > 0 ? ids : known).map((id) => this.#read(id));
  }

  has(id: string): boolean {
    return existsSync(this.#file('manifests', id));
  }

  manifestFile(id: string): string {
    return this.#file('manifests', id);
  }

  correctionFiles(): { path: string; corrections: Correction[] }[] {
    return jsonFilesIn(join(this.path, 'corrections')).map((path) => ({
      path,
      corrections: readValidated('corrections', path).corrections,
    }));
  }

  corrections(): Correction[] {
    return this.correctionFiles().flatMap(({ corrections }) => corrections);
  }

  saveManifest(manifest: Manifest): void {
    writeValidated('manifest', this.#file('manifests', manifest.id), manifest);
  }

  savePins({ manifest, pins }: Source): void {
    const files = Object.fromEntries([...pins].sort(([a], [b]) => compareText(a, b)));
    writeValidated('pins', this.#file('pins', manifest.id), { schemaVersion: 1, files });
  }

  #read(id: string): Source {
    const manifestFile = this.#file('manifests', id);
    const manifest = readValidated('manifest', manifestFile);
    if (manifest.id !== id) {
      throw new PmudbError(
        'invalid',
        `${manifestFile}: its id is ${manifest.id}, which is not its file's name`,
      );
    }
    const pinsFile = this.#file('pins', id);
    const files = existsSync(pinsFile) ? readValidated('pins', pinsFile).files : {};
    return { manifest, pins: new Map(Object.entries(files)) };
  }

  #file(kind: string, id: string): string {
    return join(this.path, kind, `${id}.json`);
  }
}
