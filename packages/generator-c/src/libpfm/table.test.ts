import { Catalog } from '@pmudb/catalog';
import { upgradeDatabase } from '@pmudb/encoder/internal';
import type { Fields, Pmu, PmuEvent } from '@pmudb/model';
import { sampleDatabase, sampleEvent, samplePmu, shippedCatalogFiles } from '@pmudb/testing';
import { describe, expect, test } from 'vitest';
import { encodePmu } from '../registers.js';
import { libpfmTable } from './table.js';

const event = (
  name: string,
  code: number,
  umask = 0,
  more: Partial<PmuEvent> = {},
  fields: Fields = {},
) =>
  sampleEvent(
    name,
    {
      event: `0x${code.toString(16)}`,
      ...(umask && { umask: `0x${umask.toString(16)}` }),
      ...fields,
    },
    more,
  );

const INTEL = samplePmu([]);
INTEL.layout!.format.frontend = 'config1:0-23';
INTEL.layout!.extraRegisters!.push({ address: '0x3f7', field: 'frontend' });
const AMD: Partial<Pmu> = {
  family: 'amd-core',
  layout: { format: { event: 'config:0-7,32-35', umask: 'config:8-15', cmask: 'config:24-31' } },
};
const ARM: Partial<Pmu> = { family: 'arm', layout: { format: { event: 'config:0-15' } } };

/** Each initialiser on one line, by its name, without the prefixes that all flags share. */
function tableOf(events: PmuEvent[], pmu: Partial<Pmu> = {}, id = 'samplelake') {
  const database = upgradeDatabase(
    sampleDatabase([], { id, pmus: [{ ...INTEL, ...pmu, events }] }),
  );
  const { file, diagnostics } = libpfmTable(database, encodePmu(id, database.pmus[0]!))!;
  const rows = new Map(
    [...(file?.content ?? '').matchAll(/\{ \.u?name = "(.*?)",\s+\.u?desc = .*\n([^}]*)\}/g)].map(
      ([, name, members]) => [
        name,
        members!
          .replace(/_?INTEL_X86_(ATTR_)?|AMD64_FL_|LIBPFM_ARRAY_SIZE| \/\*.*?\*\//g, '')
          .replace(/\s+/g, ' ')
          .trim(),
      ],
    ),
  );
  return { file, rows, messages: diagnostics.map(({ message }) => message) };
}

const latency = (value: string) => ({ extra: { address: '0x3f6', value } });

describe('rows', () => {
  test.each<[string, PmuEvent[], Record<string, string | RegExp>, Partial<Pmu>?]>([
    [
      'single bits combine, and other masks do not',
      [
        event('A.X', 0x24, 1),
        event('A.Y', 0x24, 2),
        event('A.ALL', 0x24, 3),
        event('A.V', 0x24, 4, { maskKind: 'value' }),
      ],
      {
        X: '.ucode = 0x100,',
        Y: '.ucode = 0x200,',
        ALL: '.ucode = 0x300, .uflags = NCOMBO | DFL,',
        V: '.ucode = 0x400, .uflags = NCOMBO,',
      },
    ],
    [
      'hard-wired modifiers, PEBS and counters',
      [
        event('A.X', 0xc2, 1, { precise: 'supported', counters: ['1'] }),
        event('A.STALL', 0xc2, 1, {}, { cmask: '0x1', inv: '0x1' }),
      ],
      {
        X: '.ucode = 0x100, .ucntmsk = 0x2, .uflags = NCOMBO | PEBS,',
        STALL: '.ucode = 0x1800100, .uflags = NCOMBO, .modhw = I | C,',
        A: /^.code = 0xc2, .cntmsk = 0xf, .flags = PEBS, .modmsk = U \| K \| E \| I \| C \| T, .ngrp = 1/,
      },
    ],
    [
      'a modifier of the default mask is not offered',
      [event('A.STALL', 0xc2, 1, {}, { cmask: '0x1' })],
      {
        STALL: '.ucode = 0x1000100, .uflags = NCOMBO | DFL,',
        A: /.modmsk = U \| K \| E \| I \| T,/,
      },
    ],
    [
      'a fixed counter that Linux knows by its pseudo-code overrides the code and takes no filter',
      [
        event('A.REF', 0, 3, { counters: ['fixed2'] }),
        event('A.ANY', 0, 1, { counters: ['fixed0'] }),
        event('A.ANY_P', 0xc0),
      ],
      {
        ANY: '.ucode = 0, .ucntmsk = 0x100000000ULL, .uflags = NCOMBO | FIXED,',
        ANY_P: /DFL/,
        REF: '.ucode = 0x300, .ucntmsk = 0x400000000ULL, .uflags = NCOMBO | CODE_OVERRIDE | FIXED, .modhw = E | I | C,',
        A: /^.code = 0xc0/,
      },
    ],
    [
      'load latency goes through the ldlat modifier',
      [event('A.LOAD_LATENCY_GT_16', 0xcd, 1, latency('0x10'))],
      {
        LOAD_LATENCY: '.ucode = 0x100, .uflags = NCOMBO | LDLAT,',
        LOAD_LATENCY_GT_16: /^.uequiv = "LOAD_LATENCY:ldlat=16"/,
        A: /T \| LDLAT,/,
      },
    ],
    [
      'an offcore mask is the value of the extra register',
      [event('OCR.READ.MISS', 0xb7, 1, { extra: { address: '0x1a6', value: '0x3fbfc00001' } })],
      { READ_MISS: /^.ucode = 0x3fbfc0000100ULL/, OCR: /^.code = 0x1b7, .* .flags = NHM_OFFCORE/ },
    ],
    [
      'the matrix is two groups, for each register that takes a keyword',
      [event('A', 1)],
      {
        READ: '.ucode = 0x100,',
        ANY_RESPONSE: '.ucode = 0x1000000, .uflags = NCOMBO | DFL, .grpid = 1,',
        OFFCORE_RESPONSE_1: /^.code = 0x1bb, .*.ngrp = 2/,
      },
      {
        matrix: [
          { name: 'READ', kind: 'request', value: '0x1' },
          { name: 'ANY_RESPONSE', kind: 'response', value: '0x10000' },
        ],
      },
    ],
    [
      'events may share a code, and the architectural names are there',
      [event('A', 0xc0)],
      {
        A: /^.code = 0xc0/,
        INSTRUCTION_RETIRED: /^.equiv = "INSTRUCTION_RETIRED", .code = 0xc0/,
        LLC_MISSES: /.code = 0x412e/,
      },
    ],
    [
      "AMD's select has twelve bits, and a mask needs an array",
      [event('ex_a', 0x1c7), event('ex_b', 0x1c7, 0x7)],
      {
        EX_A: '.code = 0x1c7, .modmsk = AMD64_K8_ATTRS,',
        EX_B: /.flags = 1U << 24, .ngrp = 1/,
        DEFAULT: '.ucode = 0x7, .uflags = NCOMBO | DFL,',
      },
      AMD,
    ],
    [
      "Arm's second name for a code is an equivalent",
      [event('A', 0x4004), event('B.C', 0x4004)],
      { A: '.code = 0x4004, .modmsk = ARMV8_ATTRS,', B_C: /^.equiv = "A"/ },
      ARM,
    ],
  ])('%s', (_, events, expected, pmu) => {
    const { rows, messages } = tableOf(events, pmu);
    expect(messages).toEqual([]);
    for (const [name, row] of Object.entries(expected)) {
      expect(rows.get(name), name).toEqual(
        typeof row === 'string' ? row : expect.stringMatching(row),
      );
    }
  });
});

test.each<[string, PmuEvent[], Partial<Pmu>?]>([
  [
    'A.B is left out: libpfm refuses edge detection without a counter mask',
    [event('A.B', 1, 1, {}, { edge: '0x1' })],
  ],
  [
    'A.B is left out: libpfm has no load-latency threshold of 0',
    [event('A.B', 0xcd, 1, latency('0x0'))],
  ],
  [
    'A.B is left out: it needs a value for its extra register',
    [event('A.B', 0xb7, 1, { extra: { address: '0x1a6' } })],
  ],
  [
    'A.B is left out: a unit mask holds only 56 bits of an extra register',
    [event('A.B', 0xb7, 1, { extra: { address: '0x1a6', value: '0x100000000000000' } })],
  ],
  [
    'A.B_C is left out: libpfm would spell it as it does A.B.C',
    [event('A.B.C', 1, 1), event('A.B_C', 1, 2)],
  ],
  ["A:b=C is left out: libpfm's syntax has no way to write its name", [event('A:b=C', 1)]],
  ["A is left out: its PMU's register layout is unknown", [event('A', 1)], { layout: undefined }],
  [
    "A is left out: libpfm's AMD tables hold only an event select and a unit mask",
    [event('A', 1, 0, {}, { cmask: '0x1' })],
    AMD,
  ],
  [
    'A.MS cannot be a mask beside its siblings, and is A_MS',
    [
      event('A.X', 0xc2, 1),
      event('A.Y', 0xc2, 2),
      event('A.MS', 0xc2, 4, { extra: { address: '0x3f7', value: '0x8' } }),
    ],
  ],
  [
    'OCR.READ.MISS is 0x7, but its two keywords give 0x3',
    [event('OCR.READ.MISS', 0xb7, 1, { extra: { address: '0x1a6', value: '0x7' } })],
    {
      matrix: [
        { name: 'READ', kind: 'request', value: '0x1' },
        { name: 'MISS', kind: 'response', value: '0x2' },
      ],
    },
  ],
])('reports: %s', (message, events, pmu) => {
  expect(tableOf(events, pmu).messages).toEqual([message]);
});

test.each<[string, Partial<Pmu>, string, string]>([
  ['westmereep-dp', {}, 'intel_wsm_events.h', 'intel_wsm_pe'],
  ['alderlake', { name: 'cpu_atom' }, 'intel_alderlake_atom_events.h', 'intel_alderlake_atom_pe'],
  ['amdzen4', AMD, 'amd64_events_fam19h_zen4.h', 'amd64_fam19h_zen4_pe'],
  ['amdk8', AMD, 'amd64_events_k8.h', 'amd64_k8_pe'],
  ['neoverse-n1', ARM, 'arm_neoverse_n1_events.h', 'arm_n1_pe'],
])('%s has the names that libpfm expects', (id, pmu, name, symbol) => {
  const { libpfm } = new Catalog(...shippedCatalogFiles()).cpu(id)!.pmus[0]!;
  const { file } = tableOf([event('A', 1)], { ...pmu, libpfm }, id);
  expect(file).toEqual({
    path: `libpfm/${id}/${name}`,
    content: expect.stringContaining(` ${symbol}[] = {`),
  });
});

test('a 32-bit Arm core has no table', () => {
  const pmu = samplePmu([event('A', 1)], ARM);
  const database = sampleDatabase([], { architecture: 'arm', pmus: [pmu] });
  expect(libpfmTable(database, encodePmu(database.id, pmu))).toBeUndefined();
});
