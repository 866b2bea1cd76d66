// Strings that a vendor's list alone would encode wrongly. Expected registers are libpfm 4.13's,
// and counters those of Linux's drivers, unless a row names a manual.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEncoder } from '@pmudb/encoder';
import type { Database } from '@pmudb/model';
import { builtDatabase, hasCorpus, inTemporaryFolder, pmudb, repositoryRoot } from '@pmudb/testing';
import { describe, expect, test } from 'vitest';

const baselineText = (id: string) =>
  readFileSync(join(repositoryRoot, `generated/baseline/${id}.json`), 'utf8');
const baseline = (id: string) => createEncoder(JSON.parse(baselineText(id)) as Database);
const built = (id: string) => createEncoder(builtDatabase(id));

describe('with the baseline', () => {
  test.each([
    ['haswell', 'INST_RETIRED.ANY_P:intx:intxcp', ['2']],
    ['sapphirerapids', 'r2000000c0', ['2']],
    ['amdzen3', 'fp_ret_sse_avx_ops.all', ['0', '2', '4']],
    // Volume 4, figures 6-12 and 6-13.
    ['itanium', 'CPU_CYCLES:threshold=3', ['4', '5', '6', '7']],
    ['itanium', 'CPU_CYCLES:threshold=4', ['4', '5']],
  ])('%s counts %s on %j', (cpu, input, counters) => {
    expect(baseline(cpu).encode(input).counters).toEqual(counters);
  });

  test.each([
    ['haswell', 'INST_RETIRED.PREC_DIST:intxcp', 'only counter 2'],
    ['amdzen4', 'ex_ret_instr:pp', 'only cycles and retired operations'],
  ])('%s refuses %s', (cpu, input, cause) => {
    expect(() => baseline(cpu).encode(input)).toThrow(cause);
  });

  test.each([
    ['amdzen4', 'cycles:pp', []],
    ['skylake', 'inst_retired.any_p:I', ['no-threshold']],
    ['skylake', 'INST_RETIRED:ANY_P:C=1:I', []],
    ['haswellx', 'UNC_C_TOR_INSERTS.OPCODE', ['unfiltered']],
    ['haswellx', 'UNC_C_TOR_INSERTS.OPCODE:filter_opc=0x182', []],
    ['skylakex', 'UNC_CHA_LLC_LOOKUP.DATA_READ', ['default']],
  ])('%s warns of %s: %j', (cpu, input, codes) => {
    expect(
      baseline(cpu)
        .encode(input)
        .warnings.map(({ code }) => code),
    ).toEqual(codes);
  });

  test('a look-up of any kind counts every state', () => {
    expect(baseline('haswellx').encode('UNC_C_LLC_LOOKUP:ANY').codes).toEqual([0x1134n, 0xfe0000n]);
  });

  test("three of Zen's floating-point counts fill a run", () => {
    const flops = ['all', 'mac_flops', 'div_flops'].map((mask) => `fp_ret_sse_avx_ops.${mask}`);
    const runs = (...events: string[]) =>
      JSON.parse(pmudb(['plan', '--json', '--cpu', 'amdzen3', ...events]).stdout).groups.length;
    expect([runs(...flops), runs(...flops, 'ex_ret_instr')]).toEqual([1, 2]);
  });

  test('a folder of some CPUs says how to get another', () =>
    inTemporaryFolder((folder) => {
      writeFileSync(join(folder, 'itanium.json'), baselineText('itanium'));
      const { stderr } = pmudb(['encode', '--db', folder, '--cpu', 'spr', 'cycles']);
      expect(stderr).toContain('`pmudb build --cpu sapphirerapids`');
    }));
});

describe.skipIf(!hasCorpus)('with every source', () => {
  test.each([
    ['core2', 'L2_LD:SELF:ANY:MESI', 0x537f29n],
    ['core2', 'L2_LINES_IN:BOTH_CORES:PREFETCH', 0x53d024n],
    ['core2', 'EXT_SNOOP:ALL_AGENTS:HITM', 0x532877n],
    ['core2', 'CMP_SNOOP:SELF:INVALIDATE', 0x534278n],
    ['core2', 'L1D_CACHE_LD:M_STATE', 0x530840n],
    ['amdfam10h', 'L3_CACHE_MISSES:READ_BLOCK_MODIFY', 0x40053f4e1n],
    ['broadwell', 'BR_INST_EXEC:COND:TAKEN', 0x538188n],
    ['broadwell', 'MEM_UOPS_RETIRED:LOADS:SPLIT', 0x5341d0n],
    // Linux's l2_pf_miss_l2_hit_l3.
    ['amdzen2', 'L2PfMissL2HitL2', 0x53ff71n],
    // The SDM's table 19-22.
    ['core', 'EST_Trans.frequency', 0x53103an],
  ])('%s encodes %s', (cpu, input, code) => {
    expect(built(cpu).encode(input).codes).toEqual([code]);
  });

  test("Core 2's supplied masks are those that Intel lists for Bonnell", () => {
    const qualified = (cpu: string) =>
      builtDatabase(cpu).pmus[0]!.events.filter(({ name }) => /\.(SELF|\w+_AGENTS?)/.test(name));
    const core2 = new Map(qualified('core2').map(({ name, fields }) => [name, fields]));
    const shared = qualified('bonnell').filter(({ name }) => core2.has(name));
    expect(shared.length).toBeGreaterThan(100);
    expect(shared.map(({ name }) => core2.get(name))).toEqual(shared.map(({ fields }) => fields));
  });

  test.each([
    ['broadwell', 'MEM_UOPS_RETIRED.LOADS', 'only a part'],
    ['broadwell', 'MEM_UOPS_RETIRED', 'only a part'],
    ['broadwell', 'BR_INST_EXEC:COND:DIRECT_JMP', 'make up no listed mask'],
    ['amdfam10h', 'L3_CACHE_MISSES:READ_BLOCK_MODIFY:CORE_3_SELECT', 'set already'],
    ['amdzen5', 'fp_ret_sse_avx_ops.FLOPTYPESEL_ALL_TYPES', 'umask'],
    ['westmereep-sp', 'ADDR_OPCODE_MATCH.IOH', 'has no event'],
  ])('%s refuses %s', (cpu, input, cause) => {
    expect(() => built(cpu).encode(input)).toThrow(cause);
  });

  test.each([
    ['haswell', 'MEM_TRANS_RETIRED.LOAD_LATENCY:ldlat=8', ['3']],
    ['nehalemep', 'L1D_CACHE_ST.MESI', ['0', '1']],
  ])('%s counts %s, which only a manual lists, on %j', (cpu, input, counters) => {
    expect(built(cpu).encode(input).counters).toEqual(counters);
  });

  test.each([
    ['lunarlake', 'cpu_atom::TOPDOWN_BAD_SPECULATION.ALL'],
    ['ivytown', 'MEM_LOAD_UOPS_LLC_MISS_RETIRED.LOCAL_DRAM'],
    ['neoverse-n2-v2', 'COUNTER_OVERFLOW'],
  ])('%s has no doubt about %s', (cpu, input) => {
    expect(built(cpu).encode(input).warnings).toEqual([]);
  });
});
