import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialiseDatabase } from '@pmudb/model';
import { inTemporaryFolder, pmudb, sampleDatabase, sampleEvent, samplePmu } from '@pmudb/testing';
import { describe, expect, test } from 'vitest';

const linesOf = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('encode', () => {
  test('reads stdin, goes on past an error, and then fails', () => {
    const input = 'INST_RETIRED.ANY_P\r\n\n# a comment\nINST_RETIRD.ANY_P\nINST_RETIRED:ANY_P:u';
    const { status, stdout } = pmudb(['encode', '--json', '--cpu', 'wsm', '-'], { input });
    expect(status).toBe(1);
    expect(linesOf(stdout)).toMatchObject([
      {
        input: 'INST_RETIRED.ANY_P',
        cpu: 'westmereep-sp',
        pmu: 'cpu',
        name: 'INST_RETIRED.ANY_P',
        codes: ['0x5301c0'],
        perf: { config: '0x1c0', config1: '0x0', string: 'cpu/event=0xc0,umask=0x1/' },
      },
      {
        input: 'INST_RETIRD.ANY_P',
        error: { code: 'unknown-event', message: expect.stringContaining('INST_RETIRED.ANY_P') },
      },
      { codes: ['0x5101c0'] },
    ]);
  });

  test.each([
    [
      'a bare name on a hybrid CPU',
      ['--cpu', 'adl', 'INST_RETIRED.ANY_P'],
      ['alderlake cpu_atom', 'alderlake cpu_core'],
    ],
    [
      "libpfm's name for one core type",
      ['--cpu', 'adl_grt', 'INST_RETIRED.ANY_P'],
      ['alderlake cpu_atom'],
    ],
    ['prefixes', ['skl::cycles', 'arm_n1::cycles'], ['skylake cpu', 'neoverse-n1 cpu']],
    ['the host', ['cycles'], ['amdzen3 cpu']],
    [
      'core and uncore',
      ['--cpu', 'spr', 'cycles', 'UNC_M_CAS_COUNT.RD'],
      ['sapphirerapids cpu', 'sapphirerapids uncore_imc'],
    ],
    ['a MIDR', ['--cpu', '0x413fd0c1', 'cycles'], ['neoverse-n1 cpu']],
    ['a PVR', ['--cpu', '0x004e1202', 'PM_CYC'], ['power9 cpu']],
    ['an s390', ['--cpu', 'IBM,8561,701,T01,3.6,002f', 'cycles'], ['cf_z15 cpum_cf']],
  ])('finds the PMUs for %s', (_, args, expected) => {
    const { stdout } = pmudb(['encode', '--json', ...args], {
      env: { PERF_CPUID: 'AuthenticAMD-25-1-1' },
    });
    expect(linesOf(stdout).map(({ cpu, pmu }) => `${cpu} ${pmu}`)).toEqual(expected);
  });

  test.each([
    [['--cpu', 'saphirerapids'], 'did you mean sapphirerapids'],
    [['--cpu', 'GenuineIntel-6-55'], 'add the stepping'],
    [['--cpu', '../baseline/skylake'], 'has no database for'],
    [['--db', 'nowhere'], 'does not exist'],
    [[], "this machine's CPU, CentaurHauls-7-3B-0; name one with --cpu"],
  ])('explains why %j finds no CPU', (args, message) => {
    const result = pmudb(['encode', ...args, 'cycles'], {
      env: { PERF_CPUID: 'CentaurHauls-7-3B-0' },
    });
    expect(result).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

// The first event of a run is read from its own lines of the database, and later ones from all.
test.each([
  ['spr', 'inst_retired:any_p:u'],
  ['spr', 'INST_RETIRED'],
  ['spr', 'cycles'],
  ['spr', 'MEM_TRANS_RETIRED:LOAD_LATENCY:ldlat=8'],
  ['hsw', 'MEM_LOAD_UOPS_RETIRED:L1_HIT:L2_HIT'],
  ['adl', 'UOPS_ISSUED.ANY,cmask=1'],
  ['amdzen4', 'ex_ret_instr'],
])('%s %s is the same first and second', (cpu, input) => {
  const lines = linesOf(pmudb(['encode', '--json', '--cpu', cpu, input, input]).stdout);
  expect(lines[0].codes).toBeDefined();
  expect(lines.slice(0, lines.length / 2)).toEqual(lines.slice(lines.length / 2));
});

describe('a folder of databases', () => {
  const database = sampleDatabase([], {
    aliases: ['spl'],
    pmus: [
      samplePmu([sampleEvent('A.B', { event: '0x1' }, { standing: 'disputed' })], {
        name: 'cpu_atom',
      }),
      samplePmu([sampleEvent('UNC', { event: '0x3' })], { name: 'uncore_x', kind: 'uncore' }),
      samplePmu([sampleEvent('A.B', { event: '0x2' })], { name: 'cpu_core' }),
    ],
  });
  const stored = serialiseDatabase(database);
  const unsorted = stored.replace('"name":"cpu_core"', '"name":"x"').split('\n');
  const [core, uncore] = ['"name":"x"', '"name":"uncore_x"'].map((text) =>
    unsorted.findIndex((line) => line.includes(text)),
  );
  unsorted.splice(core, 0, ...unsorted.splice(uncore, 2), ']},');
  unsorted.splice(uncore + 2, 1);

  const encode = (text: string, name = 'any-name.json') =>
    inTemporaryFolder((folder) => {
      writeFileSync(join(folder, name), text);
      writeFileSync(join(folder, 'package.json'), '{}');
      return pmudb(['encode', '--json', '--db', folder, '--cpu', 'spl', 'A.B', 'UNC']);
    });

  test.each([
    ['as stored', stored],
    ['on one line', JSON.stringify(database)],
    ['indented, with a byte order mark', `\ufeff${JSON.stringify(database, null, 2)}`],
    ['with a core PMU after an uncore one', unsorted.join('\n')],
  ])('is read %s', async (_, text) => {
    const { stdout, stderr } = await encode(text);
    expect(linesOf(stdout).map(({ perf }) => perf.config)).toEqual(['0x1', '0x2', '0x3']);
    expect(stderr).toBe('warning: sources disagree about A.B\n');
  });

  test.each([
    ['cut short', stored.slice(0, -20), 'JSON'],
    ['newer', stored.replace('"schemaVersion":1', '"schemaVersion":3'), 'format version 3'],
    ['without fields', stored.replace('"fields"', '"felds"'), 'event 1 of cpu_atom'],
    ['without a format', stored.replace('"format"', '"formt"'), 'the layout of cpu_atom'],
    ['wrongly matched', stored.replace('"match":[]', '"match":[{"pattern":"("}]'), 'match rules'],
    ['empty', '', 'it is empty'],
  ])('names a file that is %s', async (_, text, cause) => {
    const { status, stdout, stderr } = await encode(text);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(new RegExp(`any-name.json is not a usable database: .*${cause}`));
  });
});

test('decode gives fields and names as JSON', () => {
  const [decoded] = linesOf(
    pmudb(['decode', '--json', '--cpu', 'spr', '0x51012b,0x3fbfc00001']).stdout,
  );
  expect(decoded).toMatchObject({
    config: '0x12b',
    config1: '0x3fbfc00001',
    names: [{ string: 'OCR.DEMAND_DATA_RD.L3_MISS:u' }],
  });
  expect(decoded.fields[0]).toEqual({
    name: 'event',
    register: 'config',
    ranges: [[0, 7]],
    value: '0x2b',
  });
});

test('cpus finds the host', () => {
  const { stdout } = pmudb(['cpus', '--host', '--json'], {
    env: { PERF_CPUID: 'GenuineIntel-6-8F-4' },
  });
  expect(JSON.parse(stdout)).toMatchObject({
    host: 'GenuineIntel-6-8F-4',
    cpus: [{ id: 'sapphirerapids', isHost: true }],
  });
});
