import { decodeText, type Block } from '@pmudb/scraper-base';
import { formulas as formulaLayout } from '@pmudb/scraper-layouts';
import { corpusFile, hasCorpus } from '@pmudb/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textBlocks } from '../text-blocks.js';

function read(input: string | Block[]) {
  const blocks = typeof input === 'string' ? textBlocks(input) : input;
  const claims = formulaLayout(blocks, { locate: ({ line, page }) => `at:${line ?? page}` });
  return { metrics: claims.metrics!, profiles: claims.profiles!, diagnostics: claims.diagnostics! };
}

function formulas(input: string | Block[]) {
  return read(input).metrics.map(({ name, formula }) => `${name} = ${formula}`);
}

const FORMULAS: [title: string, text: string, expected: string[]][] = [
  [
    'numbered ratios that run into prose',
    '1. Miss Rate: LOADS_DONE.MISS / LOADS_DONE.ALL L2 is slow. 2. Busy Share: UNIT_BUSY / TICKS * 100 A high value is bad.',
    ['Miss Rate = LOADS_DONE.MISS / LOADS_DONE.ALL', 'Busy Share = UNIT_BUSY / TICKS * 100'],
  ],
  [
    'letters spaced apart',
    '7. St ore Hit Rat io ( SHR) : WRI TES_I N.HI T/ L1I _LI NES.MESI A low value is t he norm.',
    ['Store Hit Ratio (SHR) = WRITES_IN.HIT / L1I_LINES.MESI'],
  ],
  [
    'equations that end in semicolons',
    'Use these: %Idle = 100 * (OPS_IN.NONE / N ) ; %Rest = 100 * (1 – Idle) ; N is fixed.',
    ['%Idle = 100 * (OPS_IN.NONE / N)', '%Rest = 100 * (1 - Idle)'],
  ],
  [
    'a formula over several lines',
    'Lost Work =\nOPS_IN.ANY +\nOPS_IN.FUSED\n- OPS_OUT.ANY\nOPS_IN.ANY counts every op.',
    ['Lost Work = OPS_IN.ANY + OPS_IN.FUSED - OPS_OUT.ANY'],
  ],
  [
    'a page break inside a formula',
    '3\nMy Guide\nSum = OPS_IN.ONE +\n4\nMy Guide\nOPS_IN.B;',
    ['Sum = OPS_IN.ONE + OPS_IN.B'],
  ],
  [
    'a name wrapped mid-word, left for the CPU to settle',
    'Rate = OPS_IN.A / TICKS_UNHAL\nTED.CORE\nThat is all.',
    ['Rate = OPS_IN.A / TICKS_UNHAL TED.CORE'],
  ],
  [
    'a term that is defined afterwards',
    'Where Hit_share is: OPS_IN.HIT / OPS_IN.ALL To go on',
    ['Hit_share = OPS_IN.HIT / OPS_IN.ALL'],
  ],
  [
    'a pasted table',
    'Metric Formula\nOps per tick OPS_DONE / TICK_ COUNT\nMisses for each\nload (L1_MISS +\nL2_MISS) / ALL_LOADS\nTable 2. Events\nSome title ALL_LOADS',
    [
      'Ops per tick = OPS_DONE / TICK_COUNT',
      'Misses for each load = (L1_MISS + L2_MISS) / ALL_LOADS',
    ],
  ],
  [
    'a derived event away from its table',
    'ALL_REFS.d All References\n\nLOAD_REFS + STORE_REFS\n\nALL_REFS.d is derived from LOAD_REFS.',
    ['ALL_REFS.d = LOAD_REFS + STORE_REFS'],
  ],
  [
    'no code and no settings',
    'hash = (hash * CONST_A) + 1;\nSet CMask=1 for OPS_IN.ANY.\n1. Note: see A_B.',
    [],
  ],
];

describe('formulas', () => {
  test.each(FORMULAS)('reads %s', (_, text, expected) => {
    expect(formulas(text)).toEqual(expected);
  });

  test.each([
    ['inside brackets', '%Gap = (OPS_IN.ANY OPS_OUT.ANY) / TICKS;'],
    ['at the end', 'Gap = TICKS_ALL.ANY - OPS_IN.ANY OPS_OUT.ANY. The rest is prose.'],
  ])('reports a minus sign lost %s', (_, text) => {
    const { metrics, diagnostics } = read(text);
    expect(metrics).toEqual([]);
    expect(diagnostics).toMatchObject([{ code: 'unreadable-formula', locator: 'at:1' }]);
  });

  test('gives sections, units and the top-down names', () => {
    const { metrics } = read(
      'C.2\nSlots\n%FE_Bound = 100 * OPS_IN.NONE / N; %Hit = OPS_IN.HIT / N;',
    );
    expect(metrics).toMatchObject([
      { section: 'C.2 Slots', unit: '%', commonName: 'tma_frontend_bound', level: 1 },
      { unit: '%', scale: 100 },
    ]);
  });

  test('reads a table by its headers', () => {
    const rows = [
      ['Monitor', 'Description', 'Monitor\nEquation'],
      ['ALL_\nREFS.d', 'All\nof them', 'LOAD_\nREFS +\nSTORE_REFS'],
    ];
    const place = { page: 4 };
    const table: Block = {
      kind: 'table',
      place,
      rows: rows.map((row) => ({ place, cells: row.map((text) => ({ text })) })),
    };
    expect(read([table]).metrics).toMatchObject([
      {
        name: 'ALL_REFS.d',
        formula: 'LOAD_REFS + STORE_REFS',
        page: 4,
        descriptions: { en: { brief: 'All of them' } },
      },
    ]);
  });

  test('mutated samples give claims with places', () => {
    const piece = fc.constantFrom(
      ...'=:.([/*_% \n',
      '',
      'A_B '.repeat(300),
      '('.repeat(900),
      '=1'.repeat(300),
    );
    const edits = fc.array(fc.tuple(fc.nat(120), fc.nat(4), piece), { maxLength: 5 });
    const mutated = fc.property(fc.constantFrom(...FORMULAS), edits, ([, sample], changes) => {
      const text = changes.reduce(
        (sofar, [at, cut, put]) => sofar.slice(0, at) + put + sofar.slice(at + cut),
        sample,
      );
      for (const { name, formula, locator } of read(text).metrics) {
        expect([name, formula, locator]).not.toContain('');
      }
    });
    fc.assert(mutated, { seed: 9, numRuns: 500 });
  });
});

describe('profiles', () => {
  test('reads a title and its list, with the events that are given in words', () => {
    const text =
      'Profiles\nLoad Study\nThese 4 events take in cycles and instructions retired, and\nLoads_done.hit\nLoads_done.miss:LBR=all';
    expect(read(text).profiles).toMatchObject([
      {
        name: 'Load Study',
        events: ['LOADS_DONE.HIT', 'LOADS_DONE.MISS', 'cycles', 'instructions'],
      },
    ]);
  });

  test('follows a list across running heads, and stops at the next appendix', () => {
    const text =
      'Profiles\nMy Guide\n8\nLoad Study\nIt has:\nOps_in.a\nMy Guide\n9\nOps_in.b\nAppendix B Registers\nEVT_SEL\nEVT_MASK';
    expect(read(text).profiles).toMatchObject([
      { name: 'Load Study', events: ['OPS_IN.A', 'OPS_IN.B'] },
    ]);
  });

  test('reports a count that the list does not bear out', () => {
    const { diagnostics } = read(
      'Profiles\nLoad Study\nIt has three events:\nLoads_done.hit\nLoads_done.miss',
    );
    expect(diagnostics).toMatchObject([{ code: 'profile-count' }]);
  });

  test('does not give a list whose title is lost to the title before it', () => {
    const { profiles, diagnostics } = read(
      'Profiles\nLoad Study\nIt samples loads.\n9\nOps_in.a\nOps_in.b',
    );
    expect(profiles).toEqual([]);
    expect(diagnostics).toMatchObject([{ code: 'untitled-profile' }]);
  });
});

describe.skipIf(!hasCorpus)('the saved guides', () => {
  const saved = (name: string) => decodeText(corpusFile(`saved-text/${name}.txt`));

  test("all of the Optimization Manual's ratios, which it numbers 1 to 58", () => {
    const { metrics } = read(saved('intel-optimization-manual'));
    const ratios = metrics.filter(({ section }) => section?.startsWith('B.8'));
    expect(ratios).toHaveLength(58);
    expect(ratios[0]?.formula).toBe('CPU_CLK_UNHALTED.CORE / INST_RETIRED.ANY');
    expect(ratios[49]?.formula).toBe(
      '(L1D_CACHE_LOCK_DURATION + 20 * L1D_CACHE_LOCK.MESI) / CPU_CLK_UNHALTED.CORE * 100',
    );
    expect(ratios.filter(({ formula }) => /\w \w/.test(formula))).toEqual([]);
  });

  test("Itanium's derived events, one of them cut off from its table", () => {
    expect(formulas(saved('itanium-vol4'))).toContain(
      'FETCH_WINDOW_CYCLE.d = INST_FETCH_CYCLE - INST_ACCESS_CYCLE',
    );
  });

  test("the Nehalem guide's profiles have the sizes that it states", () => {
    const { profiles } = read(saved('nehalem-analysis-guide'));
    expect(profiles.map(({ name, events }) => [name, events.length])).toEqual([
      ['General Exploration', 6],
      ['Branch Analysis', 4],
      ['Memory Access', 13],
      ['FE Investigation', 14],
    ]);
  });
});
