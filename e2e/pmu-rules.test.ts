// What the rules of sources/pmus come to. Expected values are from Linux 6.12's drivers, the vendors'
// manuals and libpfm; the kernel conformance run checks the same against the drivers' own code.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEncoder, EncodeError } from '@pmudb/encoder';
import { planEvents } from '@pmudb/metrics';
import type { Database } from '@pmudb/model';
import { builtDatabase, hasCorpus, pmudb, repositoryRoot } from '@pmudb/testing';
import { describe, expect, test } from 'vitest';

type Row = [cpu: string, input: string, expected: string];

/** perf's registers and the codes of the rules' warnings, or else the code of the error. */
function outcomeOf(database: Database, input: string): string {
  try {
    const { perf, warnings } = createEncoder(database).encode(input);
    const registers = [perf.config, ...(perf.config1 ? [perf.config1] : [])].map(
      (n) => `0x${n.toString(16)}`,
    );
    const codes = warnings
      .map(({ code }) => code)
      .filter((code) => !/^(deprecated|disputed)$/.test(code));
    return [...registers, ...new Set(codes)].join(' ');
  } catch (error) {
    if (error instanceof EncodeError) return error.code;
    throw error;
  }
}

// prettier-ignore
const EVERYWHERE: Row[] = [
  // Masks that are values, and occupancy's own bits.
  ['skylakex', 'UNC_P_POWER_STATE_OCCUPANCY:CORES_C0:CORES_C3', 'incompatible-masks'],
  ['icelakex', 'UNC_P_POWER_STATE_OCCUPANCY:CORES_C0:CORES_C3', 'incompatible-masks'],
  ['skylakex', 'UNC_P_POWER_STATE_OCCUPANCY.CORES_C0:t=2:i:e', '0xc2004080'],
  ['ivytown', 'UNC_P_POWER_STATE_OCCUPANCY.CORES_C0:t=2:i:e', '0xc2004080'],
  ['ivytown', 'UNC_P_CLOCKTICKS:t=2:i', 'unsupported-modifier'],
  // A field that needs another.
  ['sapphirerapids', 'UNC_CHA_TOR_INSERTS.IA:filter_tid=5', '0xc001ff00010135 0x5'],
  ['haswellx', 'UNC_C_LLC_VICTIMS.M_STATE:filter_tid=0', '0x80137'],
  ['skylakex', 'uncore_cha/event=0x50,umask=0x3,filter_tid=5/', '0x80350 0x5'],
  ['amdzen3', 'l3_lookup_state.all_l3_req_typs:coreid=2', '0x30048000000ff04 default'],
  ['amdzen3', 'l3_lookup_state.all_l3_req_typs:coreid=0:threadmask=1', '0x10040000000ff04 default'],
  ['amdzen3', 'l3_lookup_state.all_l3_req_typs', '0xff04 default'],
  ['jaketown', 'UNC_C_LLC_LOOKUP.DATA_READ', '0x334 0x7c0000 default'],
  ['skylakex', 'UNC_CHA_LLC_LOOKUP.DATA_READ', '0x334 0x1fe0000 default'],
  ['haswellx', 'UNC_C_LLC_LOOKUP.DATA_READ:filter_state=1', '0x334 0x20000'],
  ['haswellx', 'UNC_C_LLC_LOOKUP.DATA_READ:filter_state=0', 'bad-value'],
  ['amdk8', 'r8e9', 'missing-mask'],
  ['amdk8', 'ra8e9', '0xa8e9'],
  // Bits that are reserved, or that Linux strips.
  ['ivytown', 'UNC_M_CAS_COUNT.RD:t=1:i', 'unsupported-modifier'],
  ['icelakex', 'UNC_U_CLOCKTICKS:e', 'unsupported-modifier'],
  ['icelakex', 'uncore_ubox/event=0xff,edge=1/', 'unsupported-modifier'],
  ['jaketown', 'UNC_P_CORE0_TRANSITION_CYCLES', '0x200003 linux-differs'],
  ['haswellx', 'UNC_C_LLC_VICTIMS.M_STATE:filter_opc=0x182', '0x137 0x1820000000000000 linux-differs'],
  ['westmereep-sp', 'OFFCORE_RESPONSE_0:0x7fffffffff', 'value-too-wide'],
  ['skylake', 'OFFCORE_RESPONSE_0:0x11000', 'value-too-wide'],
  ['skylake', 'INST_RETIRED.ANY_P:pc', '0x800c0 linux-differs'],
  ['skylake', 'L2_TRANS:0x81', '0x81f0 unlisted'],
  ['skylakex', 'UNC_P_POWER_STATE_OCCUPANCY:0x41', 'value-too-wide'],
  // Precision.
  ['sandybridge', 'cycles:ppp', 'not-precise'],
  ['ivybridge', 'cycles:ppp', '0x3c linux-differs'],
  ['amdzen4', 'cycles:ppp', 'not-precise'],
  ['amdk8', 'cycles:p', 'not-precise'],
  ['skylake', 'MEM_LOAD_RETIRED.L1_HIT:c=1:p', 'not-precise'],
  ['icelake', 'MEM_LOAD_RETIRED.L1_HIT:c=1:p', '0x10001d1'],
  ['icelake', 'MEM_LOAD_RETIRED.L1_HIT:intx:p', 'not-precise'],
  ['skylake', 'CPU_CLK_UNHALTED.THREAD:pp', '0x3c linux-differs'],
  ['skylake', 'MEM_TRANS_RETIRED.LOAD_LATENCY_GT_4', '0x1cd 0x4 needs-precise'],
  ['skylake', 'MEM_TRANS_RETIRED.LOAD_LATENCY_GT_4:p', '0x1cd 0x4'],
  ['skylake', 'OFFCORE_RESPONSE.DEMAND_CODE_RD.ANY_RESPONSE', '0x1b7 0x10004'],
  ['icelake', 'cycles:pp', '0x3c'],
  ['goldmont', 'cycles:pp', '0x3c'],
  ['bonnell', 'INST_RETIRED.ANY_P:p', '0xc0'],
  ['bonnell', 'INST_RETIRED.ANY_P:pp', '0xc0 linux-differs'],
  ['amdzen4', 'cycles:upp', '0x76 linux-differs'],
  ['amdzen4', 'cycles:Gp', '0x76 linux-differs'],
  // What Linux adds, and counters that a unit may lack.
  ['amdzen4', 'amd_l3/event=0x4,umask=0xff/', '0xff04 default'],
  ['amdzen2', 'amd_l3/event=0x4,umask=0xff,slicemask=1,threadmask=1/', '0x10100000000ff04'],
  ['knightslanding', 'uncore_cha/event=0x35,umask=0x31/', '0x3135 linux-differs'],
  ['skylakex', 'uncore_cha/event=0x35,config1=0x2000000000000000/', '0x35 0x2000000000000000 linux-differs'],
  ['icelakex', 'uncore_cha/event=0xff/', '0xff linux-differs'],
  ['icelakex', 'uncore_ubox/event=0xff/', '0xff'],
  ['icelakex', 'uncore_iio_free_running/event=0x1/', 'bad-value'],
  ['icelake', 'uncore_arb/event=0x80,umask=1/', '0x180 linux-differs'],
  ['amdk8', 'cycles:G', 'unsupported-modifier'],
  // Other architectures.
  ['cf_z15', 'cpum_cf/event=0x54/', '0x54 linux-differs'],
  ['cf_z15', 'L1D_RO_EXCL_WRITES:u', 'unsupported-modifier'],
  ['cf_z15', 'L1D_RO_EXCL_WRITES', '0x80'],
  ['cortex-a53', 'rc3', '0xc3 core-type'],
  ['cortex-a53', 'armv8_cortex_a53::rc3', '0xc3'],
  ['power9', 'r16080', '0x16080 needs-group'],
  // Prefixes.
  ['ivytown', 'ivb_ep::LOCK_CYCLES', 'missing-mask'],
  ['ivytown', 'LOCK_CYCLES', 'missing-mask'],
  ['ivytown', 'ivb_ep::UNC_U_LOCK_CYCLES', 'unknown-event'],
];

// prettier-ignore
const WITH_DOCUMENTS: Row[] = [
  ['amdfam11h', 'CPU_IO_REQUESTS_TO_MEMORY_IO:CPU_TO_MEM', '0xa8e9'],
  ['amdfam10h', 'r1000001e2', 'missing-mask'],
  ['amdfam10h', 'r1000011e2', '0x1000011e2'],
  ['skylake', 'cache-misses:p', '0x412e imprecise'],
  ['core2', 'core::BUS_TRANS_DEF:SELF', '0x406d'],
];

// prettier-ignore
const COUNTERS: Row[] = [
  ['goldmont', 'MEM_UOPS_RETIRED.ALL_LOADS:p', '0'],
  ['sandybridge', 'L1D_PEND_MISS.PENDING', '2'],
  ['sandybridge', 'r248', '2'],
  ['skylakex', 'uncore_m3upi/event=0x22/', '0 1 2'],
  ['lunarlake', 'cpu_core/event=0x2a,umask=1,offcore_rsp=0x10001/', '0 1 2 3'],
  ['icelake', 'INST_RETIRED.ANY_P:ppp', 'fixed0'],
  ['broadwellx', 'UNC_P_POWER_STATE_OCCUPANCY.CORES_C0', '1 2 3'],
  ['neoverse-n1', 'CPU_CYCLES', 'fixed0 0 1 2 3 4 5'],
];

describe.each(['generated/db', 'generated/baseline'])('%s', (folder) => {
  const db = join(repositoryRoot, folder);
  const open = (id: string) => JSON.parse(readFileSync(join(db, `${id}.json`), 'utf8')) as Database;
  const encode = (args: string[], env = {}) => pmudb(['encode', '--db', db, ...args], { env });
  const groupsOf = (cpu: string, ...names: string[]) =>
    planEvents(open(cpu), names).groups.map((group) =>
      group.map(({ counter }) => counter).join(' '),
    );

  test.each(EVERYWHERE)('%s %s gives %s', (cpu, input, expected) => {
    expect(outcomeOf(open(cpu), input)).toBe(expected);
  });

  test('the raw type of s390 is not its counter facility', () => {
    expect(createEncoder(open('cf_z15')).encode('CPU_CYCLES').perf.type).toBeNull();
  });

  test('a thread has two counters beside an event that corrupts its sibling', () => {
    const names = ['r01d1', 'r02d1', 'r010e', 'r02c2'];
    expect(groupsOf('haswell', ...names)).toEqual(['0 1', '0 1']);
    expect(groupsOf('broadwell', ...names)).toEqual(['0 1 2 3']);
    expect(planEvents(open('haswell'), names, { constants: { smt_on: 0 } }).runs).toBe(1);
  });

  test.each([
    ['icelake', 'UNC_ARB_TRK_OCCUPANCY.ALL', 'UNC_ARB_TRK_REQUESTS.ALL'],
    ['haswellx', 'UNC_U_FILTER_MATCH.ENABLE:filter_tid=1', 'UNC_U_EVENT_MSG.DOORBELL_RCVD'],
  ])('%s cannot group %s with %s', (cpu, ...names) => {
    expect(groupsOf(cpu, ...names)).toHaveLength(2);
  });

  test('an event that needs the first offcore register is opened before one with a choice', () => {
    const names = ['0x10001', '0x4000000001'].map((value) => `OFFCORE_RESPONSE_0:${value}`);
    for (const order of [names, names.toReversed()]) {
      const [group] = planEvents(open('goldmont'), order).groups;
      expect(group?.map(({ perf }) => /offcore_rsp=(\w+)/.exec(perf)?.[1])).toEqual([
        '0x4000000001',
        '0x10001',
      ]);
    }
  });

  test.each(COUNTERS)('%s counts %s on %s', (cpu, input, expected) => {
    expect(createEncoder(open(cpu)).encode(input).counters?.join(' ')).toBe(expected);
  });

  test.each([
    ['neoverse-n1', 'CPU_CYCLES:u', 0x80000011n, 'r11:u'],
    ['neoverse-n1', 'CPU_CYCLES:k', 0x48000011n, 'r11:k'],
    ['neoverse-n1', 'CPU_CYCLES:name=mine', 0x8000011n, 'r11/name=mine/'],
    ['neoverse-n1', 'r11/name=mine/u', 0x80000011n, 'r11/name=mine/u'],
    ['cortex-a53', 'armv8_pmuv3_1/rc3/', 0x80000c3n, 'armv8_pmuv3_1/config=0xc3/'],
    [
      'jaketown',
      'UNC_P_POWER_STATE_OCCUPANCY.CORES_C0:t=2:e',
      0x82004080n,
      'uncore_pcu/config=0x82004080/',
    ],
  ])('%s %s has its register and its string', (cpu, input, code, string) => {
    expect(createEncoder(open(cpu)).encode(input)).toMatchObject({
      codes: [code],
      perf: { string },
    });
  });

  test.each([
    ['AuthenticAMD-25-30-0', 'amdzen3', ''],
    ['AuthenticAMD-25-11-1', 'amdzen4', ''],
    ['AuthenticAMD-23-50', 'amdzen1', ''],
    ['AuthenticAMD-25-F0-0', 'amdzen4', 'only a catch-all pattern'],
  ])('%s is %s', (cpuid, cpu, warning) => {
    const { stdout, stderr } = encode(['--json', '--cpu', cpuid, 'cycles']);
    expect(JSON.parse(stdout).cpu).toBe(cpu);
    expect(stderr).toEqual(warning && expect.stringContaining(warning));
  });

  test('a value of the opcode filter is in the high half of config1', () => {
    expect(createEncoder(open('cascadelakex')).encode('LLC_MISSES.UNCACHEABLE').codes).toEqual([
      0x2135n,
      0x40e3300000000n,
    ]);
  });

  test('family 1Ah model 50h is no Zen 5', () => {
    expect(encode(['--json', '--cpu', 'AuthenticAMD-26-50-0', 'cycles']).stdout).not.toContain(
      'amdzen5',
    );
  });

  test('each core type of a big.LITTLE host gets its own code, on its own PMU', () => {
    const env = {
      SYSFS_PATH: join(repositoryRoot, 'packages/encoder/samples/hosts/big-little/sys'),
      PERF_CPUID: '',
    };
    expect(encode(['--perf', 'INST_RETIRED:u'], env)).toMatchObject({
      stdout: 'armv8_pmuv3_0/config=0x8/u\narmv8_pmuv3_1/config=0x8/u\n',
      stderr: '',
    });
    expect(encode(['--perf', '--cpu', 'cortex-a76', 'rc3'], env).stdout).toBe(
      'armv8_pmuv3_1/config=0xc3/\n',
    );
    expect(pmudb(['list', '--db', db], { env }).stderr).toContain('several core types');
  });

  test.each<[string, string[], string[]]>([
    ['neoverse-n1', ['CPU_CYCLES', 'r1', 'r2', 'r3', 'r4', 'r5', 'r8'], ['0 1 2 3 4 5 fixed0']],
    [
      'skylake',
      [
        'cpu/event=0xb7,umask=1,offcore_rsp=0x10001/',
        'cpu/event=0xb7,umask=1,offcore_rsp=0x10002/',
      ],
      ['0 1'],
    ],
    [
      'haswellx',
      ['UNC_C_TOR_INSERTS.OPCODE:filter_opc=0x182', 'UNC_C_TOR_INSERTS.OPCODE:filter_opc=0x180'],
      ['0', '0'],
    ],
    ['power9', ['r16080'], ['4 1']],
    ['power9', ['r16080', 'r26080', 'r16082'], ['4 1 2', '4 1']],
  ])('%s plans %j on %j', (cpu, names, expected) => {
    expect(groupsOf(cpu, ...names)).toEqual(expected);
  });

  test('a plan says that the watchdog would starve it, unless it leaves that a counter', () => {
    const six = ['r1', 'r2', 'r4', 'r5', 'r6', 'r7'];
    expect(planEvents(open('amdzen4'), six).warnings).toEqual([
      expect.stringContaining('NMI watchdog'),
    ]);
    expect(planEvents(open('amdzen4'), six, { watchdog: true })).toMatchObject({
      runs: 2,
      warnings: [],
    });
    expect(planEvents(open('amdzen4'), [...six, 'r8'])).toMatchObject({ runs: 2, warnings: [] });
  });
});

describe.skipIf(!hasCorpus)('with the documents', () => {
  test.each(WITH_DOCUMENTS)('%s %s gives %s', (cpu, input, expected) => {
    expect(outcomeOf(builtDatabase(cpu), input)).toBe(expected);
  });

  test.each([
    ['GenuineIntel-6-C5-2', ['cpu_atom', 'cpu_core', 'cpu_lowpower']],
    ['GenuineIntel-6-C6-2', ['cpu_atom', 'cpu_core']],
  ])('%s has %j', (cpuid, pmus) => {
    const lines = pmudb(['encode', '--json', '--cpu', cpuid, 'cycles']).stdout.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line).pmu)).toEqual(pmus);
  });

  test('the watchdog takes a counter on which it can count cycles', () => {
    const counters = (cpu: string, ...names: string[]) =>
      planEvents(builtDatabase(cpu), names, { watchdog: true }).groups.map((group) =>
        group.map(({ counter }) => counter).join(' '),
      );
    // Family 15h counts cycles, and these three, only on counters 0 to 2.
    expect(counters('amdfam15h', 'r80', 'r81', 'r82')).toHaveLength(2);
    expect(counters('core', 'r11', 'r14').sort()).toEqual(['0', '1']);
  });

  test('core:: follows --cpu, and names two CPUs without it', () => {
    const { status, stderr } = pmudb(['encode', 'core::UNHALTED_CORE_CYCLES']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/core \(.*core2 \(/)]);
    for (const cpu of ['core', 'core2']) {
      expect(JSON.parse(pmudb(['encode', '--json', '--cpu', cpu, 'core::cycles']).stdout).cpu).toBe(
        cpu,
      );
    }
  });

  test('the C tables have the default state, and flag what Linux alters', () => {
    const header = readFileSync(join(repositoryRoot, 'generated/c/jaketown.h'), 'utf8');
    expect(header).toMatch(/"UNC_C_LLC_LOOKUP.DATA_READ", 0x334, 0x7c0000, .*PMUDB_DEFAULTED/);
    expect(header).toMatch(/"UNC_P_CORE0_TRANSITION_CYCLES", 0x200003, .*PMUDB_LINUX_DIFFERS/);
  });
});
