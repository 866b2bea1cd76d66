import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { PmudbError } from '@pmudb/model';
import { readBytes, writeAtomically } from '@pmudb/sources';
import semver from 'semver';
import {
  parsePackageJson,
  readMember,
  type ReleaseFolder,
  type Tarball,
} from './release-folder.js';

export interface Publication {
  name: string;
  version: string;
  /** False when the registry had it already. */
  published: boolean;
}

function failureOf(error: Error & { stdout?: string }): { code?: string; summary: string } {
  try {
    return (
      (JSON.parse(error.stdout ?? '') as { error?: { code?: string; summary: string } }).error ?? {
        summary: error.message,
      }
    );
  } catch {
    return { summary: error.message };
  }
}

/** An npm registry, reached through npm itself so that the user's credentials and proxies apply. */
export class Registry {
  constructor(readonly url: string) {}

  /** Puts a package's newest published version in the release folder, unless that has it or a later one. */
  async downloadNewest(name: string, releases: ReleaseFolder): Promise<void> {
    const versions = [(await this.#npm(name, ['view', name, 'versions'])) ?? []].flat() as string[];
    const newest = semver.maxSatisfying(versions, '*');
    if (!newest || semver.gte(releases.newest(name)?.version ?? '0.0.0', newest)) return;
    const scratch = mkdtempSync(join(tmpdir(), 'pmudb-previous-'));
    try {
      await this.#npm(name, ['pack', `${name}@${newest}`, '--pack-destination', scratch]);
      const file = releases.fileFor(name, newest, 'tgz');
      writeAtomically(file, readBytes(join(scratch, basename(file))));
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }

  /** Does nothing if this very tarball is there already, so that it is safe to repeat. */
  async publish(tarball: Tarball): Promise<Publication> {
    const { name, version } = parsePackageJson(readMember(tarball, 'package.json'), tarball.file);
    const integrity = await this.#npm(name, ['view', `${name}@${version}`, 'dist.integrity']);
    if (integrity === undefined) {
      await this.#npm(name, ['publish', resolve(tarball.file), '--access', 'public']);
      return { name, version, published: true };
    }
    if (
      integrity ===
      `sha512-${createHash('sha512').update(readBytes(tarball.file)).digest('base64')}`
    ) {
      return { name, version, published: false };
    }
    throw new PmudbError(
      'version-taken',
      `${tarball.file}: the registry has another ${name}@${version}. Remove this file and run \`pmudb release --registry\`.`,
    );
  }

  /** Undefined when `npm view` finds nothing. Any other failure must not pass for that. */
  async #npm(name: string, args: string[]): Promise<unknown> {
    // A scope's registry in .npmrc would otherwise win over the one that was asked for.
    const flags = [
      '--json',
      '--ignore-scripts',
      '--prefer-online',
      `--registry=${this.url}`,
      ...(/^@[^/]+/.exec(name) ?? []).map((scope) => `--${scope}:registry=${this.url}`),
    ];
    try {
      const { stdout } = await promisify(execFile)('npm', [...args, ...flags], {
        maxBuffer: 2 ** 26,
      });
      return stdout.trim() === '' ? undefined : JSON.parse(stdout);
    } catch (error) {
      const { code, summary } = failureOf(error as Error);
      if (code === 'E404' && args[0] === 'view') return undefined;
      throw new PmudbError('registry', `npm ${args[0]} ${args[1]}: ${summary}`);
    }
  }
}
