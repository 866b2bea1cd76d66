import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import {
  inSampleProject,
  sampleEventFile,
  withRegistry,
  withServer,
  type SampleProject,
} from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

const events = (umask: string) =>
  sampleEventFile([
    ['LOADS.ALL', '0xd0', umask],
    ['STORES.ALL', '0xd1', '0x02'],
  ]);

/** A project whose one source is on a loopback server, at revision r1. */
function withUpstream(
  use: (project: SampleProject, upstream: Map<string, string>) => Promise<void>,
) {
  const upstream = new Map([
    ['/latest', '{"sha": "r1"}'],
    ['/r1/a.json', events('0x81')],
    ['/r1/b.json', events('0x81')],
  ]);
  return withServer(
    ({ url = '' }, response) =>
      response.writeHead(upstream.has(url) ? 200 : 404).end(upstream.get(url)),
    (url) =>
      inSampleProject(async (project) => {
        const manifest = {
          schemaVersion: 1,
          id: 'acme',
          title: 'Acme events',
          kind: 'vendor-data',
          licence: { spdx: 'MIT', redistributeText: true },
          origin: { url: `${url}/{revision}/`, revision: 'r1', latest: `${url}/latest` },
          folder: 'acme',
          documents: [
            { path: 'a.json', feeds: [{ cpus: ['haswell'] }] },
            { path: 'b.json', feeds: [{ cpus: ['skylake'] }] },
          ],
        };
        project.write('pmudb.config.json', '{}');
        project.write('sources/manifests/acme.json', JSON.stringify(manifest));
        await project.succeed('fetch --update');
        await use(project, upstream);
      }),
  );
}

describe('pmudb fetch', () => {
  it('downloads only what the cache lacks or holds damaged', () =>
    withUpstream(async (project) => {
      expect(await project.succeed('fetch')).toBe('acme: 0 files downloaded, 2 already cached\n');
      const [entry] = readdirSync(project.path('.cache/documents'));
      project.write(`.cache/documents/${entry}`, 'damaged');
      expect(await project.succeed('fetch')).toBe('acme: 2 files downloaded, 0 already cached\n');
      expect(project.read(`.cache/documents/${entry}`)).toBe(events('0x81'));
    }));

  it('refuses by name a download that differs from its pin, and does not keep it', () =>
    withUpstream(async (project, upstream) => {
      rmSync(project.path('.cache'), { recursive: true });
      upstream.set('/r1/a.json', events('0x18'));
      expect(await project.run('fetch')).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/\/r1\/a\.json: refused/),
      });
      expect(Object.values(project.snapshot('.cache/documents'))).toEqual([events('0x81')]);
    }));

  it('moves no pin when part of a new revision is missing', () =>
    withUpstream(async (project, upstream) => {
      const before = project.snapshot('sources');
      upstream.set('/latest', 'r2').set('/r2/a.json', events('0x82'));
      expect(await project.run('fetch --update')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('/r2/b.json: HTTP 404'),
      });
      expect(project.snapshot('sources')).toEqual(before);
    }));
});

it('adds a source in one command, which then builds', () =>
  inSampleProject(async (project) => {
    project.write('downloads/core.json', events('0x81'));
    await project.succeed('cpu add newlake --like skylake');
    await project.succeed('source add downloads/core.json --id acme --licence MIT --cpu newlake');
    rmSync(project.path('downloads'), { recursive: true });
    await project.succeed('validate sources');
    await project.succeed('build');
    expect(await project.succeed('encode --cpu newlake LOADS.ALL:u')).toContain('0x5181d0');
  }));

describe('pmudb release', () => {
  it('gives exactly one package a new version when one event changes upstream', () =>
    withRegistry(({ url, env }) =>
      withUpstream(async (project, upstream) => {
        const json = async (command: string) =>
          JSON.parse(await project.succeed(`${command} --registry ${url} --json`, env));
        const published = async (flags = '') =>
          (await json(`publish${flags}`)).packages
            .filter((entry: any) => entry.published)
            .map((entry: any) => `${entry.name}@${entry.version}`);
        const regenerate = async () => {
          await project.succeed('fetch --update');
          await project.succeed('build');
          return (await json('release')).released;
        };

        expect(await regenerate()).toHaveLength(3);
        // As after a failure part-way: one of the three is there already.
        mkdirSync(project.path('part'));
        copyFileSync(
          project.path('generated/releases/pmudb-cpu-haswell-1.0.0.tgz'),
          project.path('part/pmudb-cpu-haswell-1.0.0.tgz'),
        );
        expect(await published(' --from part')).toEqual(['@pmudb/cpu-haswell@1.0.0']);
        expect(await published()).toEqual(['@pmudb/cpu-skylake@1.0.0', '@pmudb/cpus@1.0.0']);

        // A new machine, on which only the registry remembers.
        rmSync(project.path('generated'), { recursive: true });
        upstream
          .set('/latest', 'r2')
          .set('/r2/a.json', events('0x81'))
          .set('/r2/b.json', events('0x82'));
        expect(await regenerate()).toMatchObject([
          {
            name: '@pmudb/cpu-skylake',
            previous: '1.0.0',
            version: '2.0.0',
            bump: 'major',
            notes: expect.stringMatching(/LOADS\.ALL.*0x81.*0x82/),
          },
        ]);
        expect(await published()).toEqual(['@pmudb/cpu-skylake@2.0.0']);
        const tarball = (version: string) => `generated/releases/pmudb-cpu-skylake-${version}.tgz`;
        const diff = JSON.parse(
          await project.succeed(`diff ${tarball('1.0.0')} ${tarball('2.0.0')} --json`),
        );
        expect(diff).toMatchObject({
          bump: 'major',
          changes: [{ kind: 'encoding', name: 'LOADS.ALL' }],
        });

        const before = project.snapshot('generated');
        expect(await regenerate()).toEqual([]);
        expect(await published()).toEqual([]);
        expect(project.snapshot('generated')).toEqual(before);
      }),
    ));

  it('refuses a build that lacked a source of the previous release', () =>
    withUpstream(async (project) => {
      project.write('more.json', sampleEventFile([['BRANCHES.ALL', '0xc4', '0x01']]));
      await project.succeed('source add more.json --id more --licence MIT --cpu skylake');
      await project.succeed('build');
      await project.succeed('release');
      rmSync(project.path('sources/manifests/more.json'));
      await project.succeed('build');
      expect(await project.run('release')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('built without more'),
      });
      expect(await project.succeed('release --force --dry-run')).toMatch(
        /cpu-skylake +1\.0\.0 -> 2\.0\.0/,
      );
    }));
});
