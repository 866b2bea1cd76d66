import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CPUS } from '../samples/cpus.js';
import { createEncoder, EncodeError } from './index.js';

const intel = createEncoder(CPUS.intel);

test('a result has the registers, the attr and what is known of the event', () => {
  expect(intel.encode('ocr.demand_data_rd.l3_miss:c=2:up')).toEqual({
    cpu: 'samplelake',
    pmu: 'cpu',
    name: 'OCR.DEMAND_DATA_RD.L3_MISS',
    canonical: 'samplelake::OCR.DEMAND_DATA_RD.L3_MISS:cmask=2:up',
    codes: [0x25101b7n, 0x3fbfc00001n],
    extra: { address: 0x1a6, value: 0x3fbfc00001n },
    alternatives: [
      { codes: [0x25101bbn, 0x3fbfc00001n], extra: { address: 0x1a7, value: 0x3fbfc00001n } },
    ],
    perf: {
      type: 4,
      config: 0x20001b7n,
      config1: 0x3fbfc00001n,
      config2: 0n,
      config3: 0n,
      exclude_user: false,
      exclude_kernel: true,
      exclude_hv: true,
      exclude_host: false,
      exclude_guest: false,
      precise_ip: 1,
      string: 'cpu/event=0xb7,umask=0x1,offcore_rsp=0x3fbfc00001,cmask=2/up',
    },
    counters: undefined,
    errata: [],
    warnings: [],
  });
});

test.each([
  ['INST_RETIRED.ANY_P', { errata: ['X12'], counters: ['0', '1', '2', '3'] }],
  ['INST_RETIRED.ANY', { counters: ['fixed0'] }],
  ['INST_RETIRED.ANY:c=1', { counters: ['0', '1', '2', '3'] }],
  ['MEM_LOAD_RETIRED:L2_HIT:L1_HIT', { name: 'MEM_LOAD_RETIRED:L1_HIT:L2_HIT', counters: ['1'] }],
  ['mem_load_uops.l2_hit', { name: 'MEM_LOAD_RETIRED.L2_HIT' }],
  ['rc0', { name: 'INST_RETIRED.ANY_P', errata: ['X12'] }],
  ['r77', { name: 'r77' }],
])('%s has %j', (input, expected) => {
  expect(intel.encode(input)).toMatchObject(expected);
});

test.each([
  ['LSD.UOPS', ['deprecated']],
  ['OFFCORE_REQUESTS.WRITEBACK', ['disputed']],
  ['OLD_EVENT', ['unlisted']],
  ['INST_RETIRED', ['default']],
  ['MEM_TRANS_RETIRED.LOAD_LATENCY', ['default']],
  ['r5301c0', ['ignored-bits']],
  ['UNC_IIO_BY_THREAD', ['unfiltered']],
  ['UNC_IIO_BY_THREAD:filter_tid=1', []],
  ['UOPS_ISSUED.ANY', []],
])('%s warns of %j', (input, codes) => {
  expect(intel.encode(input).warnings.map(({ code }) => code)).toEqual(codes);
});

test('a bare name on a hybrid CPU is encoded for each core type, or for the chosen one', () => {
  const all = createEncoder(CPUS.hybrid).encodeAll('UOPS_RETIRED.ALL');
  expect(all.map(({ pmu, perf }) => [pmu, perf.config, perf.type])).toEqual([
    ['cpu_atom', 0xc2n, null],
    ['cpu_core', 0x1c2n, null],
  ]);
  expect(createEncoder(CPUS.hybrid, { pmu: 'cpu_core' }).encode('UOPS_RETIRED.ALL')).toEqual(
    all[1],
  );
});

test('changing a result does not change the next', () => {
  intel.encode('FRONTEND_RETIRED.DSB_MISS').codes.fill(0n);
  expect(intel.encode('FRONTEND_RETIRED.DSB_MISS').codes).toEqual([0x5301c6n, 0x11n]);
});

const [core] = CPUS.amd.pmus;
const withEvent = (event: object) => ({
  id: 'x',
  pmus: [{ ...core, events: [{ name: 'E', ...event }] }],
});

test.each([
  ['no database', undefined],
  ['a newer format', { ...CPUS.amd, schemaVersion: 3 }],
  ['a code that is no number', withEvent({ fields: { event: 'C0H' } })],
  ['a code that is too wide', withEvent({ fields: { event: '0x1000' } })],
  ['a field that the layout lacks', withEvent({ fields: { event: '0x1', any: '0x1' } })],
  ['a register that the layout lacks', withEvent({ fields: {}, extra: { address: '0x1' } })],
])('%s is a bad database', (_, cpu: any) => {
  expect(() => createEncoder(cpu).encode('E')).toThrow(
    expect.objectContaining({ code: 'bad-database' }),
  );
});

describe.each(Object.values(CPUS))('any string on $id', (cpu) => {
  const encoder = createEncoder(cpu);
  const names = cpu.pmus.flatMap((pmu) => [
    pmu.name,
    ...pmu.events.flatMap(({ name }) => [name, ...name.split('.')]),
  ]);
  const piece = fc.oneof(
    fc.constantFrom(...names),
    fc.constantFrom(
      ...'u k pp H g c=2 i e=0 t any ldlat=9 rsp=1 rsp=WB+ mask=shared 0x3 r1b7 event=0xcd umask=1 config1=4 cycles OFFCORE_RESPONSE_1 name=x'.split(
        ' ',
      ),
    ),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const separator = fc.constantFrom(':', ':', ':', ',', '.', '/', '::', '=', '');
  const text = fc
    .tuple(
      piece,
      fc.array(fc.tuple(separator, piece), { maxLength: 4 }),
      fc.constantFrom('', '', '/'),
    )
    .map((parts) => parts.flat(2).join(''));

  test('raises nothing but the typed error, and what is accepted has a canonical name that agrees', () => {
    const attempt = <Result>(job: () => Result[]): Result[] => {
      try {
        return job();
      } catch (error) {
        if (error instanceof EncodeError && error.code !== 'bad-database') return [];
        throw error;
      }
    };
    let accepted = 0;
    const property = fc.property(text, (input) => {
      attempt(() => encoder.decode(input));
      for (const { canonical, perf } of attempt(() => encoder.encodeAll(input))) {
        const again = encoder.encode(canonical).perf;
        expect([again.config, again.config1, again.exclude_user]).toEqual([
          perf.config,
          perf.config1,
          perf.exclude_user,
        ]);
        accepted++;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 3000 });
    expect(accepted).toBeGreaterThan(50);
  });
});

test("an uncore event's lone mask stays its default where a guide lists the event too", () => {
  const events = [
    { name: 'HOLD', fields: { event: '0x45' }, needs: ['umask'] },
    { name: 'HOLD.ACK', fields: { event: '0x45', umask: '0x1' } },
  ];
  const layout = { format: { event: 'config:0-7', umask: 'config:8-15' } };
  const pmu = {
    name: 'uncore_ubox',
    kind: 'uncore',
    family: 'intel-uncore',
    layout,
    events,
  } as const;
  const encoder = createEncoder({ schemaVersion: 2, id: 'sample', pmus: [pmu] });
  expect(encoder.encode('HOLD').perf.config).toBe(0x145n);
});
