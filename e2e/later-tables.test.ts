import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEncoder } from '@pmudb/encoder';
import type { Database } from '@pmudb/model';
import { builtCpuIds, builtDatabase, hasCorpus, pmudb, repositoryRoot } from '@pmudb/testing';
import { describe, expect, test } from 'vitest';

describe.each(['generated/db', 'generated/baseline'])('%s', (folder) => {
  const db = join(repositoryRoot, folder);
  const encode = (cpu: string, input: string) =>
    createEncoder(JSON.parse(readFileSync(join(db, `${cpu}.json`), 'utf8')) as Database).encode(
      input,
    );

  test.each([
    ['hip08', 'INST_RETIRED', 0x8n],
    ['amdzen6', 'l3_lookup_state.l3_miss', 0x104n],
    ['amdzen6', 'umc_cas_cmd.wr', 0x20an],
    // Names that Linux 6.12 had, with the codes that it gave them.
    ['u74', 'ICACHE_RETIRED', 0x102n],
    ['cf_z16', 'PCC_COMPUTE_LAST_BLOCK_CMAC_USING_ENCRYPTED_AES_256A', 4210n],
    ['amdzen5', 'ls_any_fills_from_sys.all_dram_io', 0x4844n],
  ])('%s has %s', (cpu, input, config) => {
    expect(encode(cpu, input).perf.config).toBe(config);
  });

  test('a withdrawn name warns, and does not become the event that has its code now', () => {
    expect(encode('amdzen5', 'sse_avx_ops_retired.sse_avx_cvt')).toMatchObject({
      name: 'sse_avx_ops_retired.sse_avx_cvt',
      warnings: expect.arrayContaining([expect.objectContaining({ code: 'deprecated' })]),
    });
  });

  test("a name of Linux's own is not given its unit's prefix", () => {
    expect(encode('haswellx', 'QPI_DATA_BANDWIDTH_TX').name).toBe('QPI_DATA_BANDWIDTH_TX');
  });

  test('a core does not gain optional events', () => {
    expect(() => encode('cortex-a53', 'INST_SPEC')).toThrow('INST_SPEC');
  });

  test.each([
    ['bullet', 'u74'],
    ['0x489-0x8000000000000007-0x20181004', 'u74'],
    ['0x410fd840', 'neoverse-v3'],
    ['AuthenticAMD-26-50-0', 'amdzen6'],
  ])('%s is %s', (name, cpu) => {
    const { stdout } = pmudb(['encode', '--json', '--db', db, '--cpu', name, 'r1']);
    expect(JSON.parse(stdout)).toMatchObject({ cpu });
  });
});

test('every CPU has a name, a maker and a layout of its own', () => {
  const undescribed = builtCpuIds().filter((id) => {
    const { name, vendor, pmus } = builtDatabase(id);
    return name === id || vendor === 'unknown' || pmus.some(({ layoutAssumed }) => layoutAssumed);
  });
  expect(undescribed).toEqual([]);
}, 120_000);

describe.skipIf(!hasCorpus)('metrics', () => {
  test('Kunpeng 920 has all 33', () => {
    expect(builtDatabase('hip08').metrics).toHaveLength(33);
  });

  test("Neoverse V3 has Arm's top-down tree", () => {
    const { metrics } = builtDatabase('neoverse-v3');
    expect(metrics.filter(({ level }) => level === 1)).toHaveLength(4);
    expect(metrics.find(({ name }) => name === 'frontend_core_flush_bound')).toMatchObject({
      level: 3,
      parent: 'frontend_core_bound',
      provenance: expect.arrayContaining([expect.objectContaining({ source: 'arm-telemetry' })]),
    });
  });
});
