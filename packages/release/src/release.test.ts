import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialiseDatabase } from '@pmudb/model';
import { writeAtomically } from '@pmudb/sources';
import { inTemporaryFolder, sampleDatabase, sampleEvent } from '@pmudb/testing';
import { expect, it } from 'vitest';
import { release } from './release.js';
import { readMember, ReleaseFolder } from './release-folder.js';

const loads = sampleEvent(
  'LOADS.ALL',
  { event: '0xd0', umask: '0x81' },
  { descriptions: { en: { brief: 'Loads.', source: 'sample' } } },
);
const stores = sampleEvent('STORES.ALL', { event: '0xd1', umask: '0x2' });

const cpuPackage = (events: any[], head = {}) => ({
  'package.json': '{"name": "@pmudb/cpu-samplelake", "version": "0.0.0"}',
  'database.json': serialiseDatabase(sampleDatabase(events, head)),
});
const indexPackage = (peers: string[], code = '') => ({
  'package.json': JSON.stringify({
    name: '@pmudb/cpus',
    version: '0.0.0',
    peerDependencies: Object.fromEntries(peers.map((name) => [name, '*'])),
  }),
  'index.js': code,
});

async function releaseFiles(folder: string, files: Record<string, string>, options = {}) {
  for (const [name, content] of Object.entries(files))
    writeAtomically(join(folder, 'packages/one', name), content);
  const { released } = await release(
    join(folder, 'packages'),
    new ReleaseFolder(join(folder, 'releases')),
    options,
  );
  return released.map(({ version }) => version);
}

it.each([
  ['a removed event', cpuPackage([loads, stores]), cpuPackage([loads]), ['2.0.0']],
  ['a newer format', cpuPackage([loads]), cpuPackage([loads], { schemaVersion: 2 }), ['2.0.0']],
  ['an added event', cpuPackage([loads]), cpuPackage([loads, stores]), ['1.1.0']],
  [
    'new words',
    cpuPackage([loads]),
    cpuPackage([{ ...loads, descriptions: { en: { brief: 'Reads.', source: 'sample' } } }]),
    ['1.0.1'],
  ],
  [
    'a moved line',
    cpuPackage([loads]),
    cpuPackage([{ ...loads, provenance: [{ source: 'sample', locator: 'b:9' }] }]),
    [],
  ],
  ['a CPU gone from the index', indexPackage(['a', 'b']), indexPackage(['a', 'c']), ['2.0.0']],
  ['a CPU new to the index', indexPackage(['a']), indexPackage(['a', 'b']), ['1.1.0']],
  ['other rules in the index', indexPackage(['a']), indexPackage(['a'], '// other'), ['1.0.1']],
  ['the same index', indexPackage(['a']), indexPackage(['a']), []],
])('versions %s', (_title, before, after, versions) =>
  inTemporaryFolder(async (folder) => {
    expect(await releaseFiles(folder, before)).toEqual(['1.0.0']);
    expect(await releaseFiles(folder, after, { dryRun: true })).toEqual(versions);
    expect(await releaseFiles(folder, after)).toEqual(versions);
    expect(await releaseFiles(folder, after)).toEqual([]);
  }),
);

it('orders versions by number, and keeps every note in the changelog', () =>
  inTemporaryFolder(async (folder) => {
    for (let round = 0; round < 12; round++)
      await releaseFiles(folder, cpuPackage([loads]), { force: true });
    const newest = new ReleaseFolder(join(folder, 'releases')).newest('@pmudb/cpu-samplelake')!;
    expect(JSON.parse(readMember(newest, 'package.json').toString()).version).toBe('1.0.11');
    expect(readMember(newest, 'CHANGELOG.md').toString().match(/^# /gm)).toHaveLength(12);
  }));

it('packs the same package to the same bytes', () =>
  inTemporaryFolder(async (folder) => {
    for (const name of ['a', 'b']) await releaseFiles(join(folder, name), cpuPackage([loads]));
    const [a, b] = ['a', 'b'].map((name) =>
      readFileSync(join(folder, name, 'releases/pmudb-cpu-samplelake-1.0.0.tgz')),
    );
    expect(a).toEqual(b);
  }));

it('refuses a package name that would leave the folder', () =>
  inTemporaryFolder(async (folder) => {
    await expect(
      releaseFiles(folder, { 'package.json': '{"name": "../../x", "version": "1.0.0"}' }),
    ).rejects.toThrow(/valid name/);
  }));
