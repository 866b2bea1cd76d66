import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEncoder } from '@pmudb/encoder';
import type { Database, KnownConflicts } from '@pmudb/model';
import { corpusPath, hasCorpus, inTemporaryFolder, pmudb, repositoryRoot } from '@pmudb/testing';
import { describe, expect, test } from 'vitest';

const read = <Content>(path: string): Content =>
  JSON.parse(readFileSync(join(repositoryRoot, path), 'utf8'));

// Each is wrong in the source that would win. The values are libpfm's, or follow from the vendor's other documents.
// prettier-ignore
const CORRECTED = [
  ['power8', 'PM_L1MISS_LAT_EXC_1024', 0x67200301ean, 0n],
  ['power8', 'PM_RC_LIFETIME_EXC_32', 0xde200201e6n, 0n],
  ['bonnell', 'UOPS_RETIRED.STALLED_CYCLES', 0x18010c2n, 0n],
  ['bonnell', 'UOPS_RETIRED.STALLS', 0x18410c2n, 0n],
  ['bonnell', 'PAGE_WALKS.WALKS', 0x4030cn, 0n],
  ['skylakex', 'FP_ARITH_INST_RETIRED.8_FLOPS', 0x60c7n, 0n],
  ['sandybridge', 'UOPS_RETIRED.CORE_STALL_CYCLES', 0x1a001c2n, 0n],
  ['ivytown', 'UNC_C_RING_BOUNCES.AK_CORE', 0x405n, 0n],
  ['knightslanding', 'OFFCORE_RESPONSE.ANY_REQUEST.L2_MISS', 0x1b7n, 0x1981f88000n],
  ['knightslanding', 'OFFCORE_RESPONSE.ANY_READ.ANY_RESPONSE', 0x1b7n, 0x132e7n],
  ['amdzen1', 'bp_l1_tlb_miss_l2_miss', 0x785n, 0n],
  ['amdzen2', 'ls_tlb_flush', 0xff78n, 0n],
  ['amdzen5', 'fp_ret_sse_avx_ops.packed_double_flops', 0xaf03n, 0n],
  // Linux 7.1 has these wrong, and Intel's files right.
  ['skylakex', 'UNC_CHA_TOR_INSERTS.IA_HIT_CRD', 0x1135n, 0x4023300000000n],
  ['lunarlake', 'cpu_core::MEM_LOAD_RETIRED.L1_HIT_L1', 0x100000000d1n, 0n],
] as const;

describe.each(['generated/db', 'generated/baseline'])('%s', (folder) => {
  const encoderOf = (cpu: string) => createEncoder(read<Database>(`${folder}/${cpu}.json`));

  test.each(CORRECTED)('%s %s is corrected', (cpu, input, config, config1) => {
    expect(encoderOf(cpu).encode(input).perf).toMatchObject({ config, config1 });
  });

  test.each([
    ['amdzen6', 'fp_ret_sse_avx_ops.packed_half_flops', 'the mask of packed_double_flops'],
    ['icelakex', 'UNC_M3UPI_XPT_PFTCH.LOST_QFULL', 'the mask of LOST_OLD'],
    ['icelakex', 'UNC_M3UPI_XPT_PFTCH:ARB:LOST_QFULL', 'the mask of LOST_OLD'],
    ['ivytown', 'UNC_Q_MESSAGE.DRS.AnyResp', 'match and mask registers'],
  ])('%s refuses %s', (cpu, input, reason) => {
    expect(() => encoderOf(cpu).encode(input)).toThrow(reason);
  });
});

test('every known shared encoding is settled', () => {
  const { synonyms } = read<KnownConflicts>('sources/known-conflicts.json');
  expect(synonyms?.filter(({ reason }) => !reason)).toEqual([]);
});

test('an event with an unknown key is refused by the encoder, the C tables and perf', async () => {
  await inTemporaryFolder((folder) => {
    const load = { EventCode: '0x21', Counter: '0,1' };
    const Events = [
      { ...load, EventName: 'LOADS.NEAR', UMask: '0x1' },
      { ...load, EventName: 'LOADS.FAR', UMask: '0x2', UMask3: '0x4' },
    ];
    const file = join(folder, 'skylake_core.json');
    writeFileSync(file, JSON.stringify({ Events }));
    for (const generator of ['c', 'perf']) {
      const { stderr } = pmudb(['generate', generator, file, '--out', join(folder, generator)]);
      expect(stderr).toMatch(/LOADS\.FAR is left out.*unknown key "UMask3"/);
    }
    const inProject = (...args: string[]) =>
      pmudb(args, { cwd: folder, env: { PMUDB_CACHE: join(folder, 'cache') } });
    inProject('source', 'add', file, '--id', 'acme', '--licence', 'MIT');
    inProject('build');
    const { stdout } = inProject(
      'encode',
      '--json',
      '--cpu',
      'skylake',
      'LOADS.NEAR',
      'LOADS.FAR',
      'LOADS:NEAR:FAR',
      'LOADS.FAR:umask=2',
    );
    const [near, ...far] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(near.perf.config).toBe('0x121');
    expect(far.map(({ error }) => error?.code)).not.toContain(undefined);
    expect(far.slice(0, 2).filter(({ error }) => error.message.includes('"UMask3"'))).toHaveLength(
      2,
    );
  });
}, 120_000);

test.skipIf(!hasCorpus)(
  "Intel's UMaskExt is read under its next name too",
  async () => {
    await inTemporaryFolder((folder) => {
      const original = corpusPath('intel-perfmon/LNL/events/lunarlake_lioncove_core.json');
      const renamed = join(folder, 'lunarlake_lioncove_core.json');
      writeFileSync(renamed, readFileSync(original, 'utf8').replaceAll('"UMaskExt"', '"UMask2"'));
      const [before, after] = [original, renamed].map((file) =>
        JSON.parse(pmudb(['scrape', file, '--json']).stdout).events.map(
          (event: Record<string, string>) => [event.name, event.umask_ext, event.needs],
        ),
      );
      expect(before).toContainEqual(['MEM_LOAD_RETIRED.L1_HIT_L1', '0x1', undefined]);
      expect(after).toEqual(before);
    });
  },
  120_000,
);
