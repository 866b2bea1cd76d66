import type { Block, ReadingOptions } from '@pmudb/scraper-base';
import { describe, expect, it } from 'vitest';
import { claimsFromBlocks } from '../read-blocks.js';

/** A line with | is a row, one with # a heading, one with > a section row, and any other a paragraph. */
function read(text: string, options?: ReadingOptions): string[] {
  const blocks: Block[] = [];
  text.split(/\s*[;\n]\s*/).forEach((line, at) => {
    const place = { line: at + 1 };
    const last = blocks.at(-1);
    const texts = line.startsWith('>') ? [line.slice(1), line.slice(1)] : line.split('|');
    const cells = texts.map((text, column) =>
      line.startsWith('>') && column > 0 ? ({ text, spanned: 'column' } as const) : { text },
    );
    if (line.startsWith('#'))
      blocks.push({ kind: 'heading', level: 1, text: line.slice(1), place });
    else if (cells.length < 2)
      blocks.push({ kind: 'paragraph', text: line, lines: [{ text: line, place }], place });
    else if (last?.kind === 'table') last.rows.push({ cells, place });
    else blocks.push({ kind: 'table', rows: [{ cells, place }], place });
  });
  const { events, unread } = claimsFromBlocks(blocks, 'a.md', 'markdown', options);
  return [
    ...events.map(({ name, title, fields, counters, pmu, needs, precise }) =>
      [
        name ?? title,
        ...Object.values(fields),
        counters && `on ${counters}`,
        pmu,
        needs && `needs ${needs}`,
        precise,
      ]
        .filter(Boolean)
        .join(' '),
    ),
    ...unread.map(({ reason }) => reason),
  ];
}

const saying = (words: string): unknown => expect.stringContaining(words);
const THREE = ['TICKS 0x1', 'L1_MISS 0x2', 'BR_TAKEN 0x1a'];

describe('tables of events', () => {
  it.each<[string, string, unknown[], ReadingOptions?]>([
    [
      'German',
      '#Ereignisse der Leistungszähler; Nummer|Name|Beschreibung; 0x1|TICKS|Takte; 0x2|L1_MISS|Fehlgriffe; 0x1A|BR_TAKEN|Sprünge',
      THREE,
    ],
    [
      'Chinese',
      '#性能事件; 事件号|信号|说明; 01|TICKS|时钟; 02|L1_MISS|缺失; 1A|BR_TAKEN|跳转',
      THREE,
    ],
    [
      'Japanese',
      '#イベント一覧; 番号|イベント名|説明; 01H|TICKS|時計; 02H|L1_MISS|ミス; 1AH|BR_TAKEN|分岐',
      THREE,
    ],
    [
      'a language with no known word',
      '#Tapahtumat; Tunnus|Nimi|Selite; 0x1|TICKS|kellon jaksot; 0x2|L1_MISS|ohi haut; 0x1A|BR_TAKEN|otetut hypyt',
      THREE,
    ],
    ['no header', "#PMU events; 8'h01|TICKS; 8'h02|L1_MISS; 8'h1A|BR_TAKEN", THREE],
    [
      'a code in two bases',
      'Number|Event; 1 (000_0001)|TICKS; 2 (000_0010)|L1_MISS; 26 (001_1010)|BR_TAKEN',
      THREE,
    ],
    [
      'a column for each base',
      'Event code|Decimal|Event name; 0x1|1|TICKS; 0x2|2|L1_MISS; 0x1A|26|BR_TAKEN',
      THREE,
    ],
    ['halves side by side', 'Code|Event|Code|Event; 0x1|TICKS|0x1A|BR_TAKEN; 0x2|L1_MISS||', THREE],
    [
      'a run that passes ten',
      'Index|Event; 8|A_MISS; 9|B_MISS; 10|C_MISS',
      ['A_MISS 0x8', 'B_MISS 0x9', 'C_MISS 0xa'],
    ],
    [
      'binary codes under a caption that names their counter',
      '#PMC2 events; Encoding|Description; 00 0000|Nothing; 00 0001|Cycles. All of them; 01 0010|Loads; All others|Reserved.',
      ['Cycles 0x1 on 2', 'Loads 0x12 on 2'],
    ],
    [
      'bits under a class',
      '#Event selector; >Commit events, sel[7:0]=0x0; Bit|Meaning; 8|Loads done; 9|Stores done; >Memory events, sel[7:0]=0x2; Bit|Meaning; 8|Cache miss',
      ['Loads done 0x100', 'Stores done 0x200', 'Cache miss 0x102'],
    ],
    [
      'a column of events for each counter',
      '#Performance events; Event Num|Counter 0|Counter 1; 0|Clock cycles|Stall cycles; 1|Loads done|Reserved',
      ['Clock cycles 0x0 on 0', 'Loads done 0x1 on 0', 'Stall cycles 0x0 on 1'],
    ],
    [
      'a column of codes for each counter',
      'Event|PMC1|PMC2; TICKS|0x1|0x3; L1_MISS|-|0x4',
      ['TICKS 0x1 on 1', 'TICKS 0x3 on 2', 'L1_MISS 0x4 on 2'],
    ],
    [
      'a unit in a section row',
      'Event|Code; TICKS|0x1; >Unit: L3; L3_TICKS|0x1',
      ['TICKS 0x1', 'L3_TICKS 0x1 uncore_l3'],
    ],
    [
      'an uncore heading, and its PMU',
      '#Uncore events; Event|Code; TICKS|0x1',
      ['TICKS 0x1 ddr'],
      { pmu: 'ddr' },
    ],
    [
      'names with no codes',
      'EventName|Description; L1.MISS|Misses; L1.HIT|Hits',
      ['L1.MISS', 'L1.HIT'],
    ],
    ['settings with no header', 'L1.MISS|Misses|EventSel=51H UMask=01H', ['L1.MISS 0x51 0x1']],
    [
      'pasted settings with no header',
      'L1.MISS Misses. EventSel=51H UMask=01H; Counter=0,1; PEBS:[PreciseEventingIP]; L1.HIT; Hits.; EventSel=51H UMask=02H; Legal notices',
      ['L1.MISS 0x51 0x1 on 0,1 supported', 'L1.HIT 0x51 0x2'],
    ],
    [
      "perf's raw codes, by their footnote",
      'Event Encoding|Event Name; 02CD|ST.SAMPLE; 1. Written as rUUEE.',
      ['ST.SAMPLE 0xcd 0x2'],
    ],
    [
      "values of an event's extra register",
      'Event Name|Code|Umask; FE_DONE|C6H|01H; #Below; >FE_Done sub-events in MSR_PEBS_FRONTEND; Sub-Event Name|EVTSEL; L2_MISS|13H',
      ['FE_DONE 0xc6 0x1', 'FE_DONE.L2_MISS 0xc6 0x1'],
    ],
  ])('reads %s', (_, text, expected, options) => {
    expect(read(text, options)).toEqual(expected);
  });

  it('adds remarks to a description', () => {
    const place = { line: 1 };
    const rows = ['Event|Code|Brief Description|Remarks', 'A.B|0x1|Ticks.|Checked.'].map((row) => ({
      cells: row.split('|').map((text) => ({ text })),
      place,
    }));
    const [event] = claimsFromBlocks([{ kind: 'table', rows, place }], 'a.csv', 'csv').events;
    expect(event?.descriptions?.en).toEqual({ brief: 'Ticks.', long: 'Ticks.\n\nChecked.' });
  });
});

describe('other tables', () => {
  const EVENTS = '; #Events; Event|Code; TICKS|0x1';
  it.each([
    '#Event counters; Name|Index|R/W|Description; MCYCLE|0xB00|RW|cycle count; MINSTRET|0xB02|RW|instructions; MHPM3|0xB03|RW|events',
    '#Debug events; Register number|Offset|Name; 0|0x000|DBG_ID; 36|0x090|DBG_RUN; 37|0x094|DBG_AUX',
    '#Performance event select; Bits|Name|Description; 63|OF|Overflow; 62|MINH|No cycles in M; 7:0|EVENT|The events',
    '#Traps; Exception code|Description; 0|Instruction misaligned; 1|Instruction fault; 4|Load misaligned',
  ])('passes over %s', (text) => {
    expect(read(text + EVENTS)).toEqual(['TICKS 0x1']);
  });

  it('points to the likeliest when nothing is read', () => {
    const pins = '#Pins; Pin|Use; 4|Ground pin; 7|Supply pin; 9|Clock pin; ';
    const [first] = read(
      `${pins.repeat(4)}#Sources; Src|What; 0x1|Stall cycles; 0x2|TLB misses; 0x5|Snoops seen`,
    );
    expect(first).toContain('--column "Src=code"');
  });
});

describe('a real doubt is a question, and its option answers it', () => {
  it.each<[string, string, ReadingOptions, string[]]>([
    ['Event|Code; L1_MISS|24', '--base 2, 10 or 16', { base: 16 }, ['L1_MISS 0x24']],
    [
      'Event|Code; L1_MISS|10; L2_MISS|11',
      '--base 2, 10 or 16',
      { base: 2 },
      ['L1_MISS 0x2', 'L2_MISS 0x3'],
    ],
    [
      'Bit|Event; 0|TICKS; 3|L1_MISS; 4|L2_MISS',
      '--base 10 or --base bit',
      { base: 'bit' },
      ['TICKS 0x1', 'L1_MISS 0x8', 'L2_MISS 0x10'],
    ],
    [
      'Pos|Event; 0|TICKS; 3|L1_MISS; 4|L2_MISS',
      '--base 10 or --base bit',
      { base: 10 },
      ['TICKS 0x0', 'L1_MISS 0x3', 'L2_MISS 0x4'],
    ],
    [
      'No.|Event; 1|TICKS; 2|L1_MISS',
      '--column "No.=code"',
      { columns: { 'No.': 'code' } },
      ['TICKS 0x1', 'L1_MISS 0x2'],
    ],
    [
      'A.MISS|0x2|0x51; A.HIT|0x1|0x51; B.HIT|0x1|0x52',
      '--column "2=code"',
      { columns: { 2: 'umask', 3: 'code' } },
      ['A.MISS 0x2 0x51', 'A.HIT 0x1 0x51', 'B.HIT 0x1 0x52'],
    ],
    [
      'Event|Code|Bank; TICKS|0x1|2',
      '--column "Bank=ROLE"',
      { columns: { bank: 'field:bank' } },
      ['TICKS 0x1 0x2'],
    ],
    [
      'Bit|Event; 0|TICKS; 3|L1_MISS; 4|L2_MISS',
      '--base 10',
      { base: 10 },
      ['TICKS 0x0', 'L1_MISS 0x3', 'L2_MISS 0x4'],
    ],
    [
      'Event|Code|Bank; TICKS|0x1|2',
      '--column "Bank=ignore"',
      { columns: { Bank: 'ignore' } },
      ['TICKS 0x1'],
    ],
  ])('%s', (text, question, options, expected) => {
    expect(read(text)).toContainEqual(saying(question));
    expect(read(text, options)).toEqual(expected);
  });

  it.each([
    [
      'Event|Code|Bank; TICKS|0x1|0; WAITS|0x1|2',
      ['TICKS 0x1', 'WAITS 0x1 needs key:Bank', saying('"Bank"')],
    ],
    [
      'Event|Code; TICKS|0x1; >Class 2; WAITS|0x1',
      ['TICKS 0x1', 'WAITS 0x1 needs key:Class 2', saying('"Class 2"')],
    ],
    [
      'Type|Sel|Event; 0|1|TICKS; 1|1|WAITS',
      ['TICKS 0x1', 'WAITS 0x1 needs key:Type', saying('"Type"')],
    ],
    [
      'Unit|Code|Event; L2|0x1|TICKS; L2|0x2|HITS; L3|0x1|WAITS',
      [
        'TICKS 0x1 needs key:Unit',
        'HITS 0x2 needs key:Unit',
        'WAITS 0x1 needs key:Unit',
        saying('"Unit"'),
      ],
    ],
  ])('leaves incomplete what may lack bits: %s', (text, expected) => {
    expect(read(text)).toEqual(expected);
  });

  it.each([
    [{ Kode: 'code' }, /no table has that column.*Code/],
    [{ Code: 'umsk' }, /no such role.*umask/],
  ])('refuses %j', (columns, message) => {
    expect(() => read('Event|Code; TICKS|0x1', { columns })).toThrow(message);
  });
});

describe('checks that know no layout', () => {
  const run = (codes: number[]): string =>
    `Event|Code; ${codes.map((code) => `OP_${code}|0x${code.toString(16)}`).join(';')}`;
  it.each([
    ['a gap', run([1, 2, 3, 4, 6, 7, 8, 9]), [saying('skips 0x5')]],
    ['a reserved code', run([1, 2, 3, 4, 5, 6, 7, 8, 9]).replace('OP_5', 'Reserved'), []],
    ['one encoding', 'Event|Code; OP_A|0x1; OP_B|0x1', [saying('OP_B has the encoding of OP_A')]],
    [
      'reused codes',
      `#One; ${run([1, 2, 3])}; #Two; ${run([1, 2, 3]).replaceAll('OP_', 'OP_X')}`,
      [saying('3 codes under "Two"')],
    ],
    [
      'a swallowed heading',
      'Event|Code|Description; OP_A|0x1|Adds. 0x02, LD_DONE Loads.',
      [saying('"0x02, LD_DONE"')],
    ],
    [
      'unused text',
      'Event|Code; OP_A|0x1; 0x2F Stores that retire',
      [saying('"0x2F Stores that retire"')],
    ],
  ])('%s', (_, text, expected) => {
    expect(read(text).filter((line) => !/^OP_\w+ 0x/.test(line))).toEqual(expected);
  });
});
