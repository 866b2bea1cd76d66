import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  commandPath,
  inSampleProject,
  pmudb,
  sampleDatabase,
  sampleEvent,
  sampleEventFile,
} from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

const events = sampleEventFile([['LOADS.ALL', '0xD0', '0x81']]);

describe('usage', () => {
  it.each([
    [[]],
    [['nonsense']],
    [['build', '--nonsense']],
    [['scrape']],
    [['generate', 'rust', 'x', '--out', 'y']],
    [['scrape', 'x', '--pages', '9-1']],
  ])('exits 2 on %j, with nothing on stdout', (args) =>
    expect(pmudb(args)).toMatchObject({ status: 2, stdout: '' }),
  );

  it('prints its version', () => {
    expect(pmudb(['--version'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    });
  });

  it('ends quietly when its reader goes', () => {
    const script = 'set -o pipefail; "$0" "$1" list --cpu spr | head -n 1';
    const result = spawnSync('bash', ['-c', script, process.execPath, commandPath], {
      encoding: 'utf8',
    });
    expect(result).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/^.+\n$/),
    });
  });
});

describe('pmudb scrape', () => {
  it('goes by content, whatever the name, and unpacks gzip', () =>
    inSampleProject(async (project) => {
      project.write('events.pdf', gzipSync(events));
      expect(JSON.parse(await project.succeed('scrape events.pdf --json'))).toMatchObject({
        events: [
          { name: 'LOADS.ALL', code: '0xd0', umask: '0x81', description: 'Counts LOADS.ALL.' },
        ],
        metrics: [],
        diagnostics: [],
      });
    }));

  it.each([
    ['an empty file', '', /empty/],
    ['unrelated text', 'Dear reader,\n\nNothing is counted here.\n', /no performance events/],
    ['unrelated JSON', '{"colours": ["red"]}', /no performance events|not .*event/],
    ['truncated JSON', events.slice(0, 120), /truncated|cut off|ends/],
    ['truncated gzip', gzipSync(events).subarray(0, 60), /truncated/],
    [
      'binary data',
      Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * index) % 251)),
      /binary/,
    ],
    ['a page of too many elements', `<html>${'<br>'.repeat(300_000)}`, /250000 elements/],
    [
      'a gzip bomb',
      Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(2 ** 20, 32)))),
      /unpacked: larger than the limit/,
    ],
  ])('refuses %s in one line, with little memory', (_title, content, cause) =>
    inSampleProject(async (project) => {
      project.write('input', content);
      const { status, stdout, stderr } = await project.run('scrape input', {
        NODE_OPTIONS: '--max-old-space-size=128',
      });
      expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
      expect(stderr).toMatch(/^pmudb: input\b.*\n$/);
      expect(stderr).toMatch(cause);
    }),
  );

  it('refuses an oversized file and a missing one by name', () =>
    inSampleProject(async (project) => {
      project.write('huge', '');
      truncateSync(project.path('huge'), 2 ** 33);
      expect((await project.run('scrape huge')).stderr).toBe(
        'pmudb: huge: larger than the limit of 256 MiB\n',
      );
      expect((await project.run('scrape absent')).stderr).toBe(
        'pmudb: absent: no such file or directory\n',
      );
    }));
});

it('pmudb validate names the event and the rule', () =>
  inSampleProject(async (project) => {
    project.write(
      'db.json',
      JSON.stringify(sampleDatabase([sampleEvent('LOADS.ALL', { event: '0x1d0' })])),
    );
    expect(await project.run('validate db.json')).toMatchObject({
      status: 1,
      stdout: 'db.json: cpu/LOADS.ALL: event=0x1d0 does not fit in 8 bits [value-too-wide]\n',
    });
  }));

it.each(['ts', 'c', 'docs', 'perf'])(
  'pmudb generate %s keeps hostile names inside --out, and other files there',
  (kind) =>
    inSampleProject(async (project) => {
      project.write(
        'in/events.json',
        sampleEventFile([
          ['../../../ESCAPED', '0x01', '0x01'],
          ['LOADS.ALL', '0xd0', '0x81'],
        ]),
      );
      project.write('a/b/out/mine.txt', 'mine');
      await project.succeed(`generate ${kind} in/events.json --out a/b/out`);
      const files = project.snapshot('.');
      expect(Object.keys(files).filter((file) => !file.startsWith('a/b/out/'))).toEqual([
        'in/events.json',
      ]);
      expect(files['a/b/out/mine.txt']).toBe('mine');
      expect(
        Object.entries(files).some(
          ([file, content]) => file.startsWith('a/') && content.includes('LOADS'),
        ),
      ).toBe(true);
    }),
);

it('pmudb generate refuses a document none of whose entries has a name', () =>
  inSampleProject(async (project) => {
    project.write(
      'page.txt',
      '(Event 03H, Umask 02H) Blocked loads.\n(Event 04H, Umask 07H) Drained stores.\n',
    );
    expect(await project.run('generate c page.txt --out c')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^pmudb: page\.txt: none of its entries .*\n$/),
    });
  }));

it('pmudb generate gives the same output for a tree in shards as for each CPU alone', () =>
  inSampleProject(async (project) => {
    const cpus = ['haswell', 'broadwell', 'skylake', 'icelake'];
    project.write(
      'x86/mapfile.csv',
      cpus.map((cpu, index) => `GenuineIntel-6-1${index},v1,${cpu},core\n`).join(''),
    );
    for (const [index, cpu] of cpus.entries()) {
      const table = [{ EventName: 'LOADS.ALL', EventCode: `0xd${index}`, UMask: '0x81' }];
      // Only a large tree is divided.
      project.write(`x86/${cpu}/core.json`, JSON.stringify(table) + ' '.repeat(3 * 2 ** 20));
    }
    await project.succeed('generate c x86 --out all');
    for (const cpu of cpus) await project.succeed(`generate c x86 --cpu ${cpu} --out each`);
    expect(project.read('all/icelake.h')).toContain('0x81d3');
    expect(project.snapshot('all')).toEqual(project.snapshot('each'));
  }));
