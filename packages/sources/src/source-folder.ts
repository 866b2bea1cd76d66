import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { didYouMean, suggest } from '@pmudb/encoder/internal';
import {
  canonicalJson,
  compareText,
  PmudbError,
  validated,
  type Correction,
  type Documents,
  type KnownConflicts,
  type Manifest,
  type Rename,
} from '@pmudb/model';
import type { FileChanges } from './file-changes.js';
import { readBytes, writeAtomically } from './files.js';
import { editedJson, jsonFilesIn, jsonText, parseJson, type JsonEdit } from './json-file.js';

/** SHA-256 by path. */
export type PinMap = ReadonlyMap<string, string>;

export interface Source {
  manifest: Manifest;
  pins: PinMap;
  /** A shipped source that a project takes as it is, pins and all. */
  inherited?: true;
}

export interface CorrectionFile {
  path: string;
  corrections: Correction[];
  /** A shipped file, which a project cannot edit. */
  inherited?: true;
}

/** The shipped `sources/` that a project builds on, and the ids that it takes from there. */
export interface Base {
  folder: SourceFolder;
  ids: readonly string[];
}

/** A project's `sources/`: manifests, their pins, corrections and renames. */
export class SourceFolder {
  constructor(
    readonly path: string,
    readonly base: Base | undefined = undefined,
    private readonly changes: FileChanges | undefined = undefined,
  ) {}

  /** The same folder, with what is saved to it waiting in `changes`. */
  draft(changes: FileChanges): SourceFolder {
    return new SourceFolder(this.path, this.base, changes);
  }

  ids(): string[] {
    const own = jsonFilesIn(join(this.path, 'manifests')).map((file) => basename(file, '.json'));
    return [...new Set([...own, ...(this.base?.ids ?? [])])].sort(compareText);
  }

  /** The sources with these ids, or all of them. */
  sources(ids: readonly string[] = []): Source[] {
    const known = this.ids();
    const unknown = ids.find((id) => !known.includes(id));
    if (unknown !== undefined) {
      const hint = didYouMean(suggest(unknown, known)) || '; `pmudb source list` names them';
      throw new PmudbError('unknown-source', `${this.path}: no source is called ${unknown}${hint}`);
    }
    return (ids.length > 0 ? [...new Set(ids)] : known).map((id) => this.#source(id));
  }

  /** Whether the folder has a manifest of its own with this id. */
  has(id: string): boolean {
    const file = this.#file('manifests', id);
    return existsSync(file) || this.changes?.read(file) !== undefined;
  }

  manifestFile(id: string): string {
    return this.#isShipped(id) && this.base
      ? this.base.folder.manifestFile(id)
      : this.#file('manifests', id);
  }

  /** The shipped ones come first, so that a project's own have the last word. */
  correctionFiles(): CorrectionFile[] {
    const inherited = (this.base?.folder.correctionFiles() ?? []).map(
      ({ path, corrections }): CorrectionFile => ({
        path,
        corrections: corrections.filter(({ source }) => this.base?.ids.includes(source)),
        inherited: true,
      }),
    );
    const own = jsonFilesIn(join(this.path, 'corrections')).map((path) => ({
      path,
      corrections: this.#read('corrections', path)?.corrections ?? [],
    }));
    return [...inherited, ...own];
  }

  corrections(): Correction[] {
    return this.correctionFiles().flatMap(({ corrections }) => corrections);
  }

  /** Oldest first. */
  renames(): Rename[] {
    return [...(this.base?.folder.renames() ?? []), ...this.#ownRenames()];
  }

  addRenames(renames: readonly Rename[]): void {
    if (renames.length === 0) return;
    const added = renames.map(canonicalJson);
    const kept = this.#ownRenames()
      .map(canonicalJson)
      .filter((line) => !added.includes(line));
    const lines = [...kept, ...added].join(',\n');
    this.#write(join(this.path, 'renames.json'), `{"schemaVersion":1,"renames":[\n${lines}\n]}\n`);
  }

  /** Undefined where the project keeps no such list. */
  knownConflicts(): KnownConflicts | undefined {
    return this.#read('known-conflicts', this.knownConflictsFile());
  }

  knownConflictsFile(): string {
    return join(this.path, 'known-conflicts.json');
  }

  saveKnownConflicts({ conflicts, synonyms }: Omit<KnownConflicts, 'schemaVersion'>): void {
    const list = (entries: readonly object[]): string =>
      `[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]`;
    const rest = synonyms ? `,"synonyms":${list(synonyms)}` : '';
    this.#write(
      this.knownConflictsFile(),
      `{"schemaVersion":1,"conflicts":${list(conflicts)}${rest}}\n`,
    );
  }

  saveManifest(manifest: Manifest): void {
    const file = this.#file('manifests', manifest.id);
    this.#write(file, jsonText('manifest', file, manifest));
  }

  /** A shipped manifest stays where it is, so the project's pins say where they are from. */
  savePins({ manifest: { id, origin }, pins }: Source): void {
    const files = Object.fromEntries([...pins].sort(([a], [b]) => compareText(a, b)));
    const file = this.#file('pins', id);
    const from = this.#isShipped(id) && { origin };
    this.#write(file, jsonText('pins', file, { schemaVersion: 1, ...from, files }));
  }

  /** Saves the pins of a source, and what has changed in its origin. */
  saveMoved(source: Source): void {
    const { id, origin = {} } = source.manifest;
    const earlier = this.#source(id).manifest.origin;
    const edits = (['git', 'ref', 'revision'] as const)
      .filter((key) => origin[key] !== earlier?.[key])
      .map((key) => ({ at: ['origin', key], value: origin[key] }));
    this.savePins(source);
    if (this.has(id) && edits.length > 0) this.edit(this.#file('manifests', id), edits);
  }

  /** Changes parts of a file, and leaves the rest as it was typed. */
  edit(file: string, edits: readonly JsonEdit[]): void {
    this.#write(file, editedJson(this.changes?.read(file) ?? readBytes(file), edits));
  }

  #isShipped(id: string): boolean {
    return !this.has(id) && (this.base?.ids.includes(id) ?? false);
  }

  #source(id: string): Source {
    const pins = this.#read('pins', this.#file('pins', id));
    const files = new Map(Object.entries(pins?.files ?? {}));
    if (this.base && this.#isShipped(id)) {
      const shipped = this.base.folder.#source(id);
      if (!pins) return { ...shipped, inherited: true };
      return {
        manifest: { ...shipped.manifest, ...(pins.origin && { origin: pins.origin }) },
        pins: files,
      };
    }
    const file = this.#file('manifests', id);
    const manifest = this.#read('manifest', file);
    if (manifest?.id !== id) {
      throw new PmudbError(
        'invalid',
        `${file}: its id is ${manifest?.id}, which is not its file's name`,
      );
    }
    const { url, git, archive } = manifest.origin ?? {};
    if ([url, git, archive].filter(Boolean).length > 1) {
      throw new PmudbError('invalid', `${file}: an origin has only one of url, git and archive`);
    }
    return { manifest, pins: files };
  }

  #ownRenames(): Rename[] {
    return this.#read('renames', join(this.path, 'renames.json'))?.renames ?? [];
  }

  #read<Kind extends keyof Documents>(kind: Kind, file: string): Documents[Kind] | undefined {
    const bytes = this.changes?.read(file) ?? (existsSync(file) ? readBytes(file) : undefined);
    return bytes && validated(kind, parseJson(bytes, file), file);
  }

  #write(file: string, content: string): void {
    if (this.changes) this.changes.set(file, content);
    else writeAtomically(file, content);
  }

  #file(kind: string, id: string): string {
    return join(this.path, kind, `${id}.json`);
  }
}
