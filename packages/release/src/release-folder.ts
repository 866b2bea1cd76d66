import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compareText, PmudbError } from '@pmudb/model';
import { parseJson, readBytes, readFromTarball } from '@pmudb/sources';
import semver from 'semver';

export interface PackageJson {
  name: string;
  version: string;
  private?: boolean;
  [key: string]: unknown;
}

export interface Tarball {
  file: string;
  /** The package's name as npm spells it in file names: pmudb-cpu-skylake. */
  stem: string;
  version: string;
}

const PACKAGE_NAME = /^(@[a-z0-9][\w.-]*\/)?[a-z0-9][\w.-]*$/;

export function parsePackageJson(bytes: Uint8Array, origin: string): PackageJson {
  const json = Object(parseJson(bytes, origin)) as PackageJson;
  if (typeof json.name === 'string' && PACKAGE_NAME.test(json.name) && semver.valid(json.version))
    return json;
  throw new PmudbError('bad-package', `${origin}: package.json lacks a valid name or version`);
}

export function stemOf(name: string): string {
  return name.replace(/^@/, '').replace('/', '-');
}

export function readMember({ file }: Tarball, name: string): Buffer {
  return readFromTarball(readBytes(file), name, file);
}

/** A folder of released tarballs. They are the only record of what has been released. */
export class ReleaseFolder {
  constructor(readonly path: string) {}

  /** By name, then oldest first. */
  tarballs(): Tarball[] {
    return (existsSync(this.path) ? readdirSync(this.path) : [])
      .flatMap((name): Tarball[] => {
        const [, stem, version] = /^(.+)-(\d+\.\d+\.\d+)\.tgz$/.exec(name) ?? [];
        return stem && version ? [{ file: join(this.path, name), stem, version }] : [];
      })
      .sort((a, b) => compareText(a.stem, b.stem) || semver.compare(a.version, b.version));
  }

  newest(name: string): Tarball | undefined {
    return this.tarballs().findLast(({ stem }) => stem === stemOf(name));
  }

  fileFor(name: string, version: string, extension: 'tgz' | 'md'): string {
    return join(this.path, `${stemOf(name)}-${version}.${extension}`);
  }
}
