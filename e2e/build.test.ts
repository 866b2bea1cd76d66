import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { inSampleProject, sampleEventFile, type SampleProject } from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

const events = (umask: string) =>
  sampleEventFile([
    ['LOADS.ALL', '0xd0', umask],
    ['STORES.ALL', '0xd1', '0x02'],
  ]);

/** Two sources in a mirror: `one` feeds haswell and the baseline, `two` feeds skylake. */
function withSources(use: (project: SampleProject) => Promise<void>) {
  return inSampleProject(async (project) => {
    project.write('pmudb.config.json', '{ "mirrors": ["mirror", "absent"] }');
    for (const [id, cpu] of [
      ['one', 'haswell'],
      ['two', 'skylake'],
    ]) {
      project.write(`mirror/${id}/core.json`, events('0x81'));
      const manifest = {
        schemaVersion: 1,
        id,
        title: id,
        kind: 'vendor-data',
        licence: { spdx: 'MIT', redistributeText: true },
        ...(id === 'one' && { baseline: true }),
        folder: id,
        documents: [{ path: 'core.json', feeds: [{ cpus: [cpu] }] }],
      };
      project.write(`sources/manifests/${id}.json`, JSON.stringify(manifest));
    }
    await project.succeed('source pin one two');
    await use(project);
  });
}

async function changeSource(project: SampleProject, id = 'one') {
  project.write(`mirror/${id}/core.json`, events('0x82'));
  await project.succeed(`source pin ${id}`);
}

async function rebuilt(project: SampleProject, flags = '') {
  const { cpus, documents } = JSON.parse(await project.succeed(`build --json${flags}`));
  return {
    cpus: cpus.filter((cpu: any) => cpu.rebuilt).map((cpu: any) => cpu.id),
    parsed: documents.parsed,
  };
}

const config = async (project: SampleProject, cpu: string) =>
  JSON.parse(await project.succeed(`encode --cpu ${cpu} LOADS.ALL --json`)).perf.config;

describe('pmudb build', () => {
  it('rebuilds only what a change feeds, to the same bytes as a cold build', () =>
    withSources(async (project) => {
      expect(await rebuilt(project)).toEqual({ cpus: ['haswell', 'skylake'], parsed: 2 });
      expect(await rebuilt(project)).toEqual({ cpus: [], parsed: 0 });
      await changeSource(project);
      expect(await rebuilt(project)).toEqual({ cpus: ['haswell'], parsed: 1 });
      expect([await config(project, 'haswell'), await config(project, 'skylake')]).toEqual([
        '0x82d0',
        '0x81d0',
      ]);
      project.write('generated/db/skylake.json', 'damaged');
      expect(await rebuilt(project)).toEqual({ cpus: ['skylake'], parsed: 0 });
      await project.succeed('build --out cold', {
        PMUDB_CACHE: project.path('.other-cache'),
        LC_ALL: 'tr_TR.UTF-8',
      });
      expect(project.snapshot('generated')).toEqual(project.snapshot('cold'));
    }));

  it('leaves other CPUs alone with --cpu, and drops one whose source is removed without it', () =>
    withSources(async (project) => {
      await project.succeed('build');
      await changeSource(project);
      expect((await rebuilt(project, ' --cpu hsw')).cpus).toEqual(['haswell']);
      expect(readdirSync(project.path('generated/db'))).toEqual(['haswell.json', 'skylake.json']);
      rmSync(project.path('sources/manifests/two.json'));
      await project.succeed('build');
      expect(
        Object.keys(project.snapshot('generated')).filter((file) => file.includes('skylake')),
      ).toEqual([]);
    }));

  it('refuses by name a document that differs from its pin, and keeps the last output', () =>
    withSources(async (project) => {
      await project.succeed('build');
      const before = project.snapshot('generated');
      project.write('mirror/two/core.json', events('0x82'));
      const { status, stderr } = await project.run('build');
      expect(status).toBe(1);
      expect(stderr).toMatch(
        /^pmudb: .*two\/core\.json: refused, as it does not match its pin.*\n$/,
      );
      expect(project.snapshot('generated')).toEqual(before);
    }));

  it('fails on a correction that no longer applies, and keeps the last output', () =>
    withSources(async (project) => {
      const correction = {
        source: 'one',
        cpus: ['haswell'],
        event: 'LOADS.ALL',
        expect: { umask: '0x81' },
        set: { umask: '0x41' },
        reason: 'A typo.',
        evidence: ['Page 1.'],
      };
      project.write(
        'sources/corrections/one.json',
        JSON.stringify({ schemaVersion: 1, corrections: [correction] }),
      );
      await project.succeed('build');
      expect(await config(project, 'haswell')).toBe('0x41d0');
      const before = project.snapshot('generated');
      await changeSource(project);
      await changeSource(project, 'two');
      expect(await project.run('build')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('LOADS.ALL'),
      });
      expect(project.snapshot('generated')).toEqual(before);
    }));

  it('recovers from a corrupt cache', () =>
    withSources(async (project) => {
      await project.succeed('build');
      for (const file of readdirSync(project.path('.cache/claims'))) {
        if (!file.endsWith('.key'))
          project.write(
            `.cache/claims/${file}`,
            project.read(`.cache/claims/${file}`).replaceAll('0x81', '0x18'),
          );
      }
      expect((await rebuilt(project, ' --out again')).parsed).toBe(2);
      expect(project.snapshot('again')).toEqual(project.snapshot('generated'));
    }));

  it('lets two builds at once both succeed', () =>
    withSources(async (project) => {
      const results = await Promise.all([rebuilt(project), rebuilt(project)]);
      expect(results.map(({ cpus }) => cpus.length).sort()).toEqual([0, 2]);
    }));

  it('keeps the last output when killed, and recovers', () =>
    withSources(async (project) => {
      await project.succeed('build');
      const before = project.snapshot('generated');
      await changeSource(project);
      const child = project.start(['build']);
      const closed = once(child, 'close');
      while (!existsSync(project.path('generated/.pmudb/lock'))) await sleep(1);
      child.kill('SIGKILL');
      await closed;
      expect(project.snapshot('generated')).toEqual(before);
      // Ages the dead build's lock, in place of waiting for it to go stale.
      utimesSync(project.path('generated/.pmudb/lock'), 0, 0);
      expect((await rebuilt(project)).cpus).toEqual(['haswell']);
    }));
});

describe('the baseline', () => {
  it('holds facts only, and stands in for a source that is not at hand', () =>
    withSources(async (project) => {
      await project.succeed('build --update-baseline');
      expect(Object.keys(project.snapshot('generated/baseline'))).toEqual(['haswell.json']);
      expect(project.read('generated/baseline/haswell.json')).not.toContain('Counts');
      rmSync(project.path('mirror'), { recursive: true });
      const summary = await project.succeed('build');
      expect(summary).toMatch(/baseline .* stood in for: one\.\n.*left out: two\.\n.*--mirror/);
      expect(await config(project, 'haswell')).toBe('0x81d0');
      expect(await project.run('build --check')).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('taken as the baseline has them: one'),
      });
      rmSync(project.path('generated/baseline'), { recursive: true });
      expect(await project.run('build --check')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('cannot be built without one'),
      });
    }));

  it('fails --check with the semantic diff once it is stale', () =>
    withSources(async (project) => {
      await project.succeed('build --update-baseline');
      expect(await project.succeed('build --check')).toContain('up to date');
      await changeSource(project);
      expect(await project.run('build --check')).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/LOADS\.ALL[^]*0x81.*0x82/),
      });
      await project.succeed('build --update-baseline');
      await project.succeed('build --check');
    }));
});
