import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  corpusPath,
  hasCorpus,
  inSampleProject,
  repositoryRoot,
  sampleEventFile,
} from '@pmudb/testing';
import { expect, it } from 'vitest';

it('starts a project that copies nothing, passes its check, and can be started again', () =>
  inSampleProject(async (project) => {
    project.write('package.json', '{ "name": "@acme/tools" }');
    project.write('.gitignore', 'dist');
    project.write('.github/workflows/check.yml', 'mine');
    await project.succeed('init');
    expect(JSON.parse(project.read('pmudb.config.json'))).toMatchObject({
      extends: 'pmudb',
      scope: '@acme',
    });
    expect(project.read('.gitignore')).toMatch(/^dist\nnode_modules/);
    expect(project.read('.github/workflows/check.yml')).toBe('mine');
    expect(readdirSync(project.path('.github/workflows'))).toEqual([
      'check.yml',
      'release.yml',
      'update.yml',
    ]);
    expect(existsSync(project.path('sources'))).toBe(false);
    await project.succeed('build --check');
    expect(await project.succeed('init')).not.toContain('Wrote');
    expect((await project.run('init --scope A/B')).status).toBe(2);
  }));

it('adds its own events and corrections to shipped CPUs, with no document of those at hand', () =>
  inSampleProject(async (project) => {
    await project.succeed('init');
    project.write('more.json', sampleEventFile([['LOADS.MINE', '0xd0', '0x99']]));
    await project.succeed('source add more.json --id more --licence MIT --cpu bonnell --baseline');
    const correction = {
      source: 'linux-intel',
      cpus: ['goldmont'],
      event: 'BACLEARS.ALL',
      expect: { umask: '0x1' },
      set: { umask: '0x7' },
      reason: 'Our stepping differs.',
      evidence: ['Our own runs.'],
    };
    project.write(
      'sources/corrections/linux-intel.json',
      JSON.stringify({ schemaVersion: 1, corrections: [correction] }),
    );
    await project.succeed('build --update-baseline');
    expect(readdirSync(project.path('generated/baseline'))).toEqual([
      'bonnell.json',
      'goldmont.json',
    ]);
    await project.succeed('build --check');
    const encode = (words: string) => project.succeed(`encode --perf --cpu ${words}`);
    expect(await encode('spr INST_RETIRED.ANY_P')).toBe('cpu/event=0xc0/\n');
    await project.succeed('build --cpu bonnell --cpu goldmont');
    expect(await encode('bonnell LOADS.MINE INST_RETIRED.ANY_P')).toBe(
      'cpu/event=0xd0,umask=0x99/\ncpu/event=0xc0/\n',
    );
    expect(await encode('goldmont BACLEARS.ALL')).toBe('cpu/event=0xe6,umask=0x7/\n');
  }));

it.skipIf(!hasCorpus)('builds Sapphire Rapids to the same bytes as the shipped build', () =>
  inSampleProject(async (project) => {
    await project.succeed('init');
    // With the cache of the shipped build, which has read the documents already.
    await project.succeed(`build --cpu spr --mirror ${corpusPath()}`, {
      PMUDB_CACHE: process.env.PMUDB_CACHE,
    });
    for (const file of [
      'db/sapphirerapids.json',
      'c/sapphirerapids.h',
      'packages/cpu-sapphirerapids/index.js',
    ]) {
      const shipped = readFileSync(join(repositoryRoot, 'generated', file), 'utf8');
      expect(project.read(`generated/${file}`) === shipped, file).toBe(true);
    }
  }),
);

it.skipIf(!hasCorpus)('warns of a shipped source that was copied without its corrections', () =>
  inSampleProject(async (project) => {
    project.write('pmudb.config.json', '{}');
    for (const file of ['manifests/amd-codexl.json', 'pins/amd-codexl.json'])
      cpSync(join(repositoryRoot, 'sources', file), project.path(`sources/${file}`));
    expect(await project.succeed(`build --cpu amdk8 --mirror ${corpusPath()}`)).toMatch(
      /Warning: source amd-codexl .* not corrected/,
    );
  }),
);
