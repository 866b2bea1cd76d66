import { corpusFile, hasCorpus } from '@pmudb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scrapeText } from '../scrape-text.js';

function read(lines: string[]) {
  const { events, diagnostics } = scrapeText({
    path: 'guide.txt',
    bytes: new TextEncoder().encode(lines.join('\n')),
  });
  const facts = events.map(({ name, fields: { event, umask, ...rest }, extra }) =>
    [name, event, umask, ...Object.values(rest), ...Object.values(extra ?? {})].join(' ').trim(),
  );
  return [...facts, ...diagnostics.map(({ code }) => code)];
}

const HEADER = 'Event Name Definition Umask Event';
const CELLS = ['Table B-1. Stalls Event Name', 'Umask', 'Event Code', 'Edge'];

const CASES: [string, string[], string[]][] = [
  [
    'an empty event cell repeats the one above',
    [HEADER, 'PIPE.A First 1 B1', 'PIPE.B Second 10'],
    ['PIPE.A 0xb1 0x1', 'PIPE.B 0xb1 0x10'],
  ],
  [
    'but not for another event, as a page may be lost',
    [HEADER, 'PIPE.A First 1 B1', 'WALK.B Second 10'],
    ['PIPE.A 0xb1 0x1', 'unreadable-row'],
  ],
  [
    'a description may end in the number that the name has',
    [
      HEADER,
      'PIPE.PORT0 Sent to port 0 1 B1',
      'PIPE.PORT1 Sent to port 1 2',
      'PIPE.OUT Sent out 01 05',
    ],
    ['PIPE.PORT0 0xb1 0x1', 'PIPE.PORT1 0xb1 0x2', 'PIPE.OUT 0x5 0x1'],
  ],
  [
    'any other number there leaves the row in doubt',
    [HEADER, 'PIPE.A First 1 B1', 'PIPE.B Wider than 4 2'],
    ['PIPE.A 0xb1 0x1', 'unreadable-row'],
  ],
  [
    'names and descriptions wrap upwards',
    [
      HEADER,
      'Loads that',
      'LOADS. were too',
      'SLOW slow 1 0B',
      'LOADS.OVER Slower than 4',
      '_4 cycles 2',
    ],
    ['LOADS.SLOW 0xb 0x1', 'LOADS.OVER_4 0xb 0x2'],
  ],
  [
    'so do headers',
    ['Even In', 'Event Name Description Umask t Cmask v', 'PIPE.IDLE Idle 01 C2 1 1'],
    ['PIPE.IDLE 0xc2 0x1 0x1 0x1'],
  ],
  [
    'the code may come first',
    ['Event Name Description Event Code Umask', 'JUMPS.ANY Jumps 88 7F'],
    ['JUMPS.ANY 0x88 0x7f'],
  ],
  [
    'a page break is passed',
    [HEADER, 'PIPE.A First 1 B1', '20', 'A Guide', 'PIPE.B Second 2'],
    ['PIPE.A 0xb1 0x1', 'PIPE.B 0xb1 0x2'],
  ],
  [
    'a name that a page break cuts is reported',
    [HEADER, 'LOADS.OVER Slower', '_4 than four 10 0B', 'LOADS.OVER Slower 10', '26', 'A Guide'],
    ['LOADS.OVER_4 0xb 0x10', 'unreadable-row'],
  ],
  [
    'a lost header is restored from its key, with a warning',
    [
      'Here C indicates the counter mask.',
      'Table 1',
      'PIPE.IDLE Idle 1 C2 2',
      'Table 2',
      HEADER,
      'WALK.A Walks 1 08',
    ],
    ['PIPE.IDLE 0xc2 0x1 0x2', 'WALK.A 0x8 0x1', 'header-restored'],
  ],
  [
    'and without a key is reported',
    ['Table 1', 'PIPE.IDLE Idle 1 C2 2', 'Table 2', HEADER, 'WALK.A Walks 1 08'],
    ['WALK.A 0x8 0x1', 'table-not-read'],
  ],
  [
    'one cell a line, with letters spaced apart',
    [...CELLS, 'PI PE.STALL_CYC LES', '3FH', 'B1H', '0', 'B.4.1', 'Prose'],
    ['PIPE.STALL_CYCLES 0xb1 0x3f 0x0'],
  ],
  [
    'cells saved column by column are not taken for rows',
    ['Event Name', 'Description', 'Event Code', 'JUMPS.ANY', 'Jumps', '2'],
    [],
  ],
  [
    'a shifted 1 is read and reported',
    [...CELLS, 'PIPE.STALLS', '3FH', 'B1H', '!'],
    ['PIPE.STALLS 0xb1 0x3f 0x1', 'misprint'],
  ],
  [
    'a row that lacks a cell shifts no other',
    [...CELLS, 'PIPE.A', '1H', 'B1H', 'PIPE.B', '2H', 'B1H', '0'],
    ['PIPE.B 0xb1 0x2 0x0', 'unreadable-row'],
  ],
  [
    "a note's mark is taken off a name",
    [
      ...CELLS,
      'PIPE.READS1',
      '1H',
      'B0H',
      '0',
      'PIPE.PORT0',
      '2H',
      'B0H',
      '0',
      'PIPE.PORT1',
      '4H',
      'B0H',
      '0',
      'NOTES: 1. Prefetches too.',
    ],
    ['PIPE.READS 0xb0 0x1 0x0', 'PIPE.PORT0 0xb0 0x2 0x0', 'PIPE.PORT1 0xb0 0x4 0x0', 'note-mark'],
  ],
  [
    "a register's column holds decimal counts and long hexadecimal values",
    [
      'Table B-2. Loads',
      'MSR 0x3F6',
      'Umask',
      'Event Code',
      'LOADS.SLOW',
      '16',
      '10H',
      '0BH',
      'LOADS.ODD',
      '40001900_00000000',
      '10H',
      '0BH',
    ],
    ['LOADS.SLOW 0xb 0x10 0x3f6 0x10', 'LOADS.ODD 0xb 0x10 0x3f6 0x4000190000000000'],
  ],
];

describe('tables pasted as lines', () => {
  it.each(CASES)('%s', (_, lines, expected) => {
    expect(read(lines)).toEqual(expected);
  });

  it('gives only well-formed numbers, however the lines are shuffled and cut', () => {
    const line = fc
      .tuple(fc.constantFrom(...CASES.flatMap(([, lines]) => lines)), fc.nat(80))
      .map(([text, length]) => text.slice(0, length));
    const isSound = fc.property(fc.array(line, { maxLength: 40 }), (lines) => {
      const bytes = new TextEncoder().encode([HEADER, ...lines].join('\n'));
      const values = scrapeText({ path: 'guide.txt', bytes }).events.flatMap(({ fields }) =>
        Object.values(fields),
      );
      expect(values.filter((value) => !/^0x[\da-f]+$/.test(value))).toEqual([]);
    });
    fc.assert(isSound, { seed: 4, numRuns: 300 });
  });
});

describe.skipIf(!hasCorpus)('the corpus', () => {
  it.each([
    ['nehalem-analysis-guide', 'UOPS_EXECUTED.PORT1', { event: '0xb1', umask: '0x2' }],
    ['nehalem-analysis-guide', 'UNC_GQ_DATA.TO_LLC', { event: '0x5', umask: '0x2' }],
    [
      'intel-optimization-manual',
      'UOPS_EXECUTED.CORE_STALLS_COUNT',
      { event: '0xb1', umask: '0x3f', edge: '0x1' },
    ],
  ])(
    '%s has %s',
    (file, name, fields) => {
      const { events } = scrapeText(corpusFile(`saved-text/${file}.txt`));
      expect(events.find((event) => event.name === name)?.fields).toMatchObject(fields);
    },
    30_000,
  );
});
