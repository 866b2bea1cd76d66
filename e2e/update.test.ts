import { existsSync, readdirSync, rmSync } from 'node:fs';
import {
  inSampleProject,
  sampleEventFile,
  withGitUpstream,
  withServer,
  type GitUpstream,
  type SampleProject,
} from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

type Row = [name: string, code: string, umask: string];
const LOADS: Row = ['LOADS.ALL', '0xd0', '0x81'];
const STORES: Row = ['STORES.ALL', '0xd1', '0x02'];

/** A tree in the form of Intel's, with a model number and events for each CPU. */
function tables(cpus: Record<string, [model: string, ...Row[]]>) {
  const rows = Object.entries(cpus).map(
    ([id, [model]]) => `GenuineIntel-6-${model},V1,/events/${id}_core.json,core`,
  );
  return {
    'pmu/mapfile.csv': ['Family-model,Version,Filename,EventType', ...rows, ''].join('\n'),
    ...Object.fromEntries(
      Object.entries(cpus).map(([id, [, ...events]]) => [
        `pmu/events/${id}_core.json`,
        sampleEventFile(events),
      ]),
    ),
  };
}

/** A built project that follows a repository. It inherits no source, so it knows no other address. */
function withFollower(use: (project: SampleProject, upstream: GitUpstream) => Promise<void>) {
  return withGitUpstream((upstream) =>
    inSampleProject(async (project) => {
      upstream.commit({
        ...tables({ haswell: ['3C', LOADS, STORES], oldlake: ['F1', LOADS, STORES] }),
        'pmu/scripts/table.xlsx': new Uint8Array([0x50, 0x4b, 3, 4, 0, 0]),
        'pmu/perf/haswell_metrics_perf.json': '[{"MetricName": "ipc", "MetricExpr": "1"}]',
      });
      project.write(
        'pmudb.config.json',
        '{ "extends": "pmudb", "without": ["*"], "scope": "@acme" }',
      );
      await project.succeed(
        `source add --git ${upstream.url} --path pmu --id acme --licence MIT --baseline`,
      );
      await project.succeed('build --update-baseline');
      await use(project, upstream);
    }),
  );
}

const state = (project: SampleProject) => [
  project.snapshot('sources'),
  project.snapshot('generated'),
];
const config = async (project: SampleProject, cpu: string, event: string) =>
  JSON.parse(await project.succeed(`encode --cpu ${cpu} ${event} --json`)).perf.config;

function correct(project: SampleProject, ...corrections: object[]) {
  const common = {
    source: 'acme',
    cpus: ['haswell', 'oldlake'],
    reason: 'A typo.',
    evidence: ['Page 1.'],
  };
  const file = {
    schemaVersion: 1,
    corrections: corrections.map((each) => ({ ...common, ...each })),
  };
  project.write('sources/corrections/acme.json', JSON.stringify(file, null, 2));
}
const OF_LOADS = { event: 'LOADS.ALL', expect: { umask: '0x81' }, set: { umask: '0x41' } };
const OF_STORES = { event: 'STORES.ALL', expect: { umask: '0x2' }, set: { umask: '0x4' } };

describe('pmudb update', () => {
  it('builds and reports a CPU that no file names, on a machine with an empty cache', () =>
    withFollower(async (project, upstream) => {
      correct(project, OF_LOADS);
      upstream.commit({
        ...tables({
          haswell: ['3C', ['LOADS.ALL', '0xd0', '0x41']],
          oldlake: ['F1', LOADS, STORES],
          newlake: ['F2', STORES],
        }),
        'pmu/events/draft.json': '{}',
      });
      rmSync(project.path('.cache'), { recursive: true });
      const report = await project.succeed('update --markdown');
      expect(report).toMatch(
        /### New CPUs\n\n- `newlake`.*no CPU file[^]*### Not read\n\n.*draft.*\n\n### Breaking[^]*`STORES.ALL`\n\n### Corrections\n\n.*`haswell`: retired.*`LOADS.ALL`/,
      );
      expect(JSON.parse(project.read('sources/corrections/acme.json')).corrections).toMatchObject([
        { cpus: ['oldlake'] },
      ]);
      expect(await config(project, 'GenuineIntel-6-F2', 'STORES.ALL')).toBe('0x2d1');
      expect(readdirSync(project.path('generated/packages'))).toEqual([
        'cpu-haswell',
        'cpu-newlake',
        'cpu-oldlake',
        'cpus',
      ]);
      expect(project.read('generated/packages/cpus/index.js')).toContain('"@acme/cpu-newlake"');
      await project.succeed('build --check');

      const before = state(project);
      upstream.commit({ README: 'Not ours.' });
      expect(await project.succeed('update')).toBe('No changes.\n');
      expect(state(project)).toEqual(before);
    }));

  it('keeps the names that upstream replaces, however often', () =>
    withFollower(async (project, upstream) => {
      for (const [id, name] of [
        ['newlake', 'LOADS.ALL_OPS'],
        ['lastlake', 'MEM_LOADS.ALL_OPS'],
      ]) {
        upstream.commit(
          tables({ haswell: ['3C', LOADS, STORES], [id]: ['F1', [name, '0xd0', '0x81'], STORES] }),
        );
        expect(JSON.parse(await project.succeed('update --json'))).toMatchObject({
          bump: 'minor',
          renamedCpus: [{ id: 'oldlake', upstream: id }],
          vanishedCpus: [],
        });
      }
      for (const cpu of ['oldlake', 'newlake', 'lastlake'])
        expect(await config(project, cpu, 'LOADS.ALL')).toBe('0x81d0');
      expect(existsSync(project.path('generated/packages/cpu-oldlake'))).toBe(true);
      expect(project.read('generated/c/oldlake.h')).toMatch(
        /"LOADS.ALL", 0x81d0\w*, .*PMUDB_DEPRECATED/,
      );
      await project.succeed('build --check');
    }));

  it('changes nothing when it fails, and lists every expired correction', () =>
    withFollower(async (project, upstream) => {
      correct(project, OF_LOADS, OF_STORES);
      await project.succeed('build');
      const fails = async (message: RegExp) => {
        const before = state(project);
        expect(await project.run('update')).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(message),
        });
        expect(state(project)).toEqual(before);
      };
      const changed: Row[] = [['LOADS.ALL', '0xd0', '0x83']];
      upstream.commit(tables({ haswell: ['3C', ...changed], oldlake: ['F1', ...changed] }));
      await fails(
        /^pmudb: (.*LOADS.ALL on .*umask=0x83.\n){2}(.*STORES.ALL on .*no such event.\n){2}/,
      );

      correct(project);
      project.write('generated/db/newlake.json', 'mine');
      upstream.commit(tables({ haswell: ['3C', LOADS], newlake: ['F2', STORES] }));
      await fails(/newlake.json: pmudb did not write this/);
      upstream.commit(tables({ haswell: ['3C', ['LOADS.ALL', '0xzz', '0x81'], STORES] }));
      await fails(/have errors:\n.*0xzz/);

      await project.succeed('fetch --update');
      expect(await project.run('build')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('0xzz'),
      });
    }));

  it('moves a source that has no origin to what a mirror holds', () =>
    inSampleProject(async (project) => {
      project.write('mirror/acme/core.json', sampleEventFile([LOADS]));
      await project.succeed('source add mirror/acme/core.json --id acme --licence MIT --cpu hsw');
      project.write('mirror/acme/core.json', sampleEventFile([['LOADS.ALL_OPS', '0xd0', '0x81']]));
      expect(await project.succeed('update acme --mirror mirror')).toContain(
        'LOADS.ALL_OPS, was LOADS.ALL',
      );
      expect(await config(project, 'hsw', 'LOADS.ALL')).toBe('0x81d0');
    }));

  it('follows an address with no revision, whose earlier file is gone', () => {
    let served = sampleEventFile([LOADS]);
    return withServer(
      (_request, response) => response.end(served),
      (url) =>
        inSampleProject(async (project) => {
          project.write('core.json', served);
          await project.succeed(
            `source add core.json --url ${url} --id acme --licence MIT --cpu hsw --baseline`,
          );
          await project.succeed('build --update-baseline');
          rmSync(project.path('.cache'), { recursive: true });
          served = sampleEventFile([LOADS, STORES]);
          expect((await project.run('build --check')).stderr).toContain(
            'cannot be built without acme',
          );
          expect((await project.run('fetch')).stderr).toContain('pmudb update acme');
          await project.succeed('build --check');
          expect(JSON.parse(await project.succeed('update --json'))).toMatchObject({
            changes: [{ kind: 'added', name: 'STORES.ALL' }],
            uncompared: [{ source: 'acme', hasBaseline: true }],
          });
        }),
    );
  });
});
