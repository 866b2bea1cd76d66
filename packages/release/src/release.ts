import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Bump } from '@pmudb/diff';
import { compareText, PmudbError } from '@pmudb/model';
import { readBytes, writeAtomically } from '@pmudb/sources';
import semver from 'semver';
import { versionBump } from './version-bump.js';
import { pack } from './pack.js';
import type { Registry } from './registry.js';
import {
  parsePackageJson,
  readMember,
  type PackageJson,
  type ReleaseFolder,
} from './release-folder.js';

export interface Release {
  name: string;
  version: string;
  previous?: string;
  bump: Exclude<Bump, 'none'> | 'first';
  notes: string;
  tarball: string;
}

export interface ReleaseOptions {
  /** Where earlier releases that the release folder lacks are to be found. */
  registry?: Registry;
  /** Release although the data is unchanged, or a source has gone. */
  force?: boolean;
  dryRun?: boolean;
  onProgress?: (label: string, done: number, total: number) => void;
}

interface PackageFolder {
  folder: string;
  json: PackageJson;
}

const FIRST_VERSION = '1.0.0';
/** Each starts npm and waits for the registry, and a release has hundreds. */
const LOOKUPS_AT_ONCE = 4;
const CHANGELOG = 'CHANGELOG.md';

function packageFoldersIn(packages: string): PackageFolder[] {
  const files = (existsSync(packages) ? readdirSync(packages) : [])
    .sort(compareText)
    .map((name) => join(packages, name, 'package.json'))
    .filter((file) => existsSync(file));
  if (files.length === 0)
    throw new PmudbError('no-packages', `${packages}: no packages here; run \`pmudb build\` first`);
  return files.map((file) => ({
    folder: join(file, '..'),
    json: parsePackageJson(readBytes(file), file),
  }));
}

function planRelease(
  { folder, json }: PackageFolder,
  releases: ReleaseFolder,
  force: boolean,
): Release | undefined {
  const { name } = json;
  const previous = releases.newest(name);
  const { bump, notes } = previous
    ? versionBump(folder, json, previous, force)
    : { bump: 'first' as const, notes: 'First release.' };
  if (bump === 'none') return undefined;
  const version =
    previous && bump !== 'first'
      ? new semver.SemVer(previous.version).inc(bump).version
      : FIRST_VERSION;
  return {
    name,
    version,
    previous: previous?.version,
    bump,
    notes: `# ${name} ${version}\n\n${notes.trim()}\n`,
    tarball: releases.fileFor(name, version, 'tgz'),
  };
}

function writeRelease(
  { folder, json }: PackageFolder,
  { name, version, notes, tarball }: Release,
  releases: ReleaseFolder,
): void {
  const previous = releases.newest(name);
  const earlierNotes = previous ? `\n${readMember(previous, CHANGELOG).toString()}` : '';
  const replacements = new Map([
    ['package.json', `${JSON.stringify({ ...json, version }, null, 2)}\n`],
    [CHANGELOG, notes + earlierNotes],
  ]);
  writeAtomically(releases.fileFor(name, version, 'md'), notes);
  // Last, since the tarball is what makes this version count as released.
  writeAtomically(tarball, pack(folder, replacements));
}

/** Versions and packs each generated package whose data changed since its previous release. */
export async function release(
  packages: string,
  releases: ReleaseFolder,
  options: ReleaseOptions = {},
): Promise<{ released: Release[]; unchanged: number }> {
  const { registry, force = false, dryRun, onProgress } = options;
  const folders = packageFoldersIn(packages);
  const planned: [PackageFolder, Release][] = [];
  for (const [index, folder] of folders.entries()) {
    onProgress?.(`comparing ${folder.json.name}`, index, folders.length);
    if (registry && index % LOOKUPS_AT_ONCE === 0) {
      const batch = folders.slice(index, index + LOOKUPS_AT_ONCE);
      await Promise.all(batch.map(({ json }) => registry.downloadNewest(json.name, releases)));
    }
    const next = planRelease(folder, releases, force);
    if (next) planned.push([folder, next]);
  }
  for (const [index, [folder, next]] of (dryRun ? [] : planned).entries()) {
    onProgress?.(`packing ${next.name}`, index, planned.length);
    writeRelease(folder, next, releases);
  }
  return {
    released: planned.map(([, next]) => next),
    unchanged: folders.length - planned.length,
  };
}
