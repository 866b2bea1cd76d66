import { existsSync } from 'node:fs';
import { inSampleProject, sampleEventFile, type SampleProject } from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

function table(...rows: string[][]): string {
  const header = ['Event Name', 'Event Code', 'Umask'].slice(0, rows[0]!.length);
  return `<table><tr><th>${header.join('<th>')}${rows.map((row) => `<tr><td>${row.join('<td>')}`).join('')}</table>`;
}

async function built(project: SampleProject, add: string, ...rows: string[][]) {
  project.write('events.html', table(...rows));
  await project.succeed(`cpu add acme ${add}`);
  await project.succeed('source add events.html --id manual --licence MIT --cpu acme');
  return project.succeed('build');
}

async function encoded(project: SampleProject, args: string) {
  return JSON.parse((await project.run(`encode --json ${args}`)).stdout);
}

function edit(project: SampleProject, file: string, change: (value: any) => void): void {
  const value = JSON.parse(project.read(file));
  change(value);
  project.write(file, JSON.stringify(value));
}

describe('cpu add', () => {
  it('takes a core with a select at bits 15:4 from a table to every output', () =>
    inSampleProject(async (project) => {
      const add = '--arch riscv --field event=config:4-15 --match 0x999-0x1-0x0';
      const summary = await built(project, add, ['CPU_CYCLES', '0x11'], ['FAR_MISS', '0xabc']);
      expect(summary).not.toMatch(/assumed|not known/);
      expect(await encoded(project, '--cpu 0x999-0x1-0x0 FAR_MISS')).toMatchObject({
        cpu: 'acme',
        perf: { config: '0xabc0' },
        warnings: [],
      });
      expect(JSON.parse(project.read('generated/db/acme.json')).architecture).toBe('riscv');
      expect(project.read('generated/c/acme.h')).toContain('{ "CPU_CYCLES", 0x110,');
      expect(project.read('generated/packages/cpu-acme/index.d.ts')).toContain('FAR_MISS');
    }));

  it('widens a field of a known CPU, which keeps its other facts', () =>
    inSampleProject(async (project) => {
      await built(project, '--like skl --field umask=config:8-15,40-47', [
        'WIDE.ONE',
        '0xc4',
        '0x102',
      ]);
      expect((await encoded(project, '--cpu acme WIDE.ONE:u')).codes).toEqual(['0x100005102c4']);
      expect((await encoded(project, '--cpu acme cycles')).perf.config).toBe('0x3c');
    }));

  it('drops a modifier whose bits a wider field takes, and says so', () =>
    inSampleProject(async (project) => {
      const { stderr } = await project.run(
        'cpu add acme --like skylake --field event=config:0-7,32-35',
      );
      expect(stderr).toContain('no longer has the fields in_tx, in_tx_cp');
    }));

  it('takes a layout from a sysfs folder, and rebuilds when the file changes', () =>
    inSampleProject(async (project) => {
      project.write('cpu/format/event', 'config:0-7,32-35\n');
      project.write('cpu/format/umask', 'config:8-15\n');
      await built(project, '--like skylake --format cpu', ['A.B', '0x1c7', '0x2']);
      expect((await encoded(project, '--cpu acme A.B')).perf.config).toBe('0x1000002c7');
      expect((await encoded(project, '--cpu acme A.B:c=1')).error.code).toBe(
        'unsupported-modifier',
      );
      edit(
        project,
        'sources/cpus/acme.json',
        (cpu) => (cpu.pmus.cpu.layout.format.event = 'config:0-7,36-39'),
      );
      await project.succeed('build');
      expect((await encoded(project, '--cpu acme A.B')).perf.config).toBe('0x10000002c7');
      await project.succeed('validate sources');
    }));

  it.each([
    ['acme', 2, '--like <cpu> or --arch'],
    ['acme --like skylake --arch x86', 2, 'cannot be used with'],
    ['acme --arch rsicv', 2, 'did you mean riscv?'],
    ['acme --arch riscv --field event=4-15', 2, 'NAME=config:BITS'],
    ['acme --arch riscv --field event=config:15-4', 1, 'bits of a 64-bit register'],
    ['acme --arch mips', 1, 'give --field'],
    ['acme --like skylkae', 1, 'did you mean skylake'],
    ['acme --like skylake --field event=config:0-11', 1, 'overlaps umask'],
    ['acme --like skylake --field umask=config:8-17', 1, 'choose its modes'],
    ['acme --like skylake --match skylake', 1, 'such as GenuineIntel'],
    ['acme --like skylake --format nowhere', 1, 'nowhere: no such file'],
    ['skl --arch x86', 1, 'already names Skylake'],
    ['../acme --arch x86', 1, 'an id has only'],
  ])('refuses %s, and writes nothing', (args, status, message) =>
    inSampleProject(async (project) => {
      expect(await project.run(`cpu add ${args}`)).toMatchObject({
        status,
        stderr: expect.stringContaining(message),
      });
      expect(existsSync(project.path('pmudb.config.json'))).toBe(false);
    }),
  );
});

describe('a name that stands for nothing', () => {
  const MANIFEST = 'sources/manifests/manual.json';
  const inSkylakeProject = (use: (project: SampleProject) => Promise<void>) =>
    inSampleProject(async (project) => {
      project.write('events.html', table(['A.B', '0x10', '0x1']));
      await project.succeed('source add events.html --id manual --licence MIT --cpu skylake');
      await use(project);
    });
  const expectRefusal = async (project: SampleProject, command: string, message: RegExp) =>
    expect(await project.run(command)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });

  it.each([
    'build --cpu skylkae',
    'source add events.html --id other --licence MIT --cpu skylkae',
    'generate c events.html --out out --cpu skylkae',
    'diff events.html events.html --cpu skylkae',
    'scrape events.html --cpu skylkae',
  ])('is refused in %s', (command) =>
    inSkylakeProject((project) => expectRefusal(project, command, /did you mean skylake/)),
  );

  it.each([
    [2, { cpus: ['acme'] }, /manual.json: no CPU has the id acme.*cpu add/],
    [1, { cpus: ['skylkae'] }, /manual.json: .*did you mean skylake/],
    [2, { pmu: 'uncore_cbx' }, /did you mean uncore_cbox/],
    [2, { from: 'skylake' }, /which its document does not name/],
  ])('is refused in a feed of format %i: %j', (schemaVersion, feed, message) =>
    inSkylakeProject(async (project) => {
      edit(project, MANIFEST, (manifest) => {
        manifest.schemaVersion = schemaVersion;
        Object.assign(manifest.documents[0].feeds[0], feed);
      });
      await expectRefusal(project, 'build', message);
    }),
  );

  it.each([
    [{ cpus: ['skl'] }, 1, /mine.json: .*did you mean skylake\?/],
    [{ source: 'manaul' }, 1, /mine.json: .*did you mean manual\?/],
    [{ cpus: ['skylakex'] }, 0, /does nothing: manual gives no events to skylakex/],
  ])('is reported in a correction: %j', (change, status, message) =>
    inSkylakeProject(async (project) => {
      const correction = {
        source: 'manual',
        cpus: ['skylake'],
        event: 'A.B',
        expect: { umask: '0x1' },
        set: { umask: '0x2' },
        reason: 'a test',
        evidence: ['none'],
        ...change,
      };
      project.write(
        'sources/corrections/mine.json',
        JSON.stringify({ schemaVersion: 1, corrections: [correction] }),
      );
      const result = await project.run('build');
      expect(result.status).toBe(status);
      expect(result.stdout + result.stderr).toMatch(message);
    }),
  );

  it('still adds a CPU in a manifest of format 1, whose architecture is not guessed', () =>
    inSampleProject(async (project) => {
      project.write('events.html', table(['CPU_CYCLES', '0x11'], ['INST_RETIRED', '0x08']));
      await project.succeed('source add events.html --id manual --licence MIT --cpu skylake');
      edit(project, MANIFEST, (manifest) => {
        manifest.schemaVersion = 1;
        manifest.documents[0].feeds[0].cpus = ['acme'];
      });
      expect(await project.succeed('build')).toMatch(/layout of cpu on acme is not known.*cpu add/);
      expect(JSON.parse(project.read('generated/db/acme.json')).architecture).toBe('unknown');
    }));
});

it("builds a CPU that a map file introduces with its family's layout, and says so", () =>
  inSampleProject(async (project) => {
    project.write(
      'tree/mapfile.csv',
      'Family-model,Version,Filename,EventType\nGenuineIntel-6-F9,V1,/NXT/nextlake_core.json,core\n',
    );
    project.write('tree/NXT/nextlake_core.json', sampleEventFile([['A.B', '0x10', '0x01']]));
    await project.succeed('source add tree --id vendor --licence MIT');
    expect(await project.succeed('build --cpu nextlake')).toMatch(
      /layout of cpu on nextlake is assumed/,
    );
    expect(await encoded(project, '--cpu nextlake A.B')).toMatchObject({
      codes: ['0x530110'],
      warnings: [{ code: 'assumed-layout' }],
    });
    await project.succeed('cpu add nextlake --like sapphirerapids');
    expect(await project.succeed('build')).not.toMatch(/assumed/);
  }));
