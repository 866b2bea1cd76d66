import type { Block } from '@pmudb/scraper-base';
import { describe, expect, it } from 'vitest';
import { claimsFromBlocks } from '../read-blocks.js';

/** Rows are written with | between their cells. */
function read(rows: string[], caption?: string) {
  const table: Block = {
    kind: 'table',
    caption,
    place: { page: 1 },
    rows: rows.map((row) => ({
      cells: row.split('|').map((text) => ({ text })),
      place: { page: 1 },
    })),
  };
  return claimsFromBlocks([table], 'guide.pdf', 'pdf');
}

const MANUAL = 'Event\nNum.|Umask\nValue|Event Mask Mnemonic|Description|Comment';
const GUIDE = 'Event Name|Definition|Umask|Event|C|I|E|AT';

describe('names', () => {
  it.each([
    ['WALKS.COMP\nLETED', 'WALKS.COMPLETED'],
    ['Walks_Do\nne', 'Walks_Done'],
    ['WALKS.DONE _4K', 'WALKS.DONE_4K'],
    ['WALKS.ALL DONE', 'WALKS.ALL_DONE'],
    ['L2_READ.\n(Core, Cache Line\nState)', 'L2_READ'],
    ['Core\nCycles', null],
    ['BANK CONFLICTS', null],
  ])('%j is %j', (printed, name) => {
    expect(read([MANUAL, `12H|01H|${printed}||`]).events[0]?.name).toBe(name);
  });

  it.each([
    ['UNC_CBO_LOOKUP.M', 'uncore_cbox'],
    ['UNC_ARB_TRACKER.ALL', 'uncore_arb'],
    ['UNC_QUEUE.FULL', 'uncore'],
    ['UNCACHED.LOADS', undefined],
  ])('%s belongs to %s', (name, pmu) => {
    expect(read([MANUAL, `12H|01H|${name}||`]).events[0]?.pmu).toBe(pmu);
  });
});

describe('comments', () => {
  const fields = { event: '0x12', umask: '0x1' };
  it.each([
    ['PMC2 only', { counters: ['2'] }],
    ['Supports PEBS. PMC0- 3 only', { counters: ['0', '1', '2', '3'], precise: 'supported' }],
    ['Counter 0, 1 only', { counters: ['0', '1'] }],
    ['Supports PEBS and DataLA', { precise: 'supported', dataAddress: true }],
    ['Requires MSR 01A7H', { extra: { address: '0x1a7' } }],
    ['Requires writing MSR 301H with mask = 4H', { extra: { address: '0x301', value: '0x4' } }],
    ['Must combine with umask 80H', { needs: ['umask'] }],
    ['CMSK16, INV, PS', { fields: { ...fields, cmask: '0x10', inv: '0x1' }, precise: 'supported' }],
    ['AnyT, EDG', { fields: { ...fields, any: '0x1', edge: '0x1' } }],
    ['Applicable to two sockets only', { section: 'Applicable to two sockets only' }],
    ['CMSK2 INV', { fields: { ...fields, cmask: '0x2', inv: '0x1' } }],
    ['CMSK1/2/3', { needs: ['cmask'] }],
    ['Set CMSK = 4-n', { needs: ['cmask'] }],
    ['Requires MSR_OFFCORE_RESP1 to choose.', { extra: { address: '0x1a7' } }],
    ['Specify MSR_PEBS_FRONTEND.EVTSEL=11H.', { extra: { address: '0x3f7', value: '0x11' } }],
    ['Specify these in MSR_PEBS_FRONTEND: EVTSEL=16H, Width = 4', { extra: { address: '0x3f7' } }],
    ['Use INV to count stalls', {}],
    ['Set Cmask = 1 to count cycles.', {}],
  ])('%j gives %j', (comment, expected) => {
    const [{ descriptions, page, locator, ...facts }] = read([
      MANUAL,
      `12H|01H|WALKS.ANY||${comment}`,
    ]).events as any;
    expect(facts).toEqual({ name: 'WALKS.ANY', fields, ...expected });
    expect([descriptions.en.long, page, locator]).toEqual([comment, 1, 'guide.pdf#page=1']);
  });
});

describe('codes', () => {
  it('finds in the description, too, that a mask is partial', () => {
    expect(
      read([MANUAL, '88H|80H|JUMPS.TAKEN|Taken. Must combine with 01H.|']).events[0]?.needs,
    ).toEqual(['umask']);
  });

  it.each<[string, string[], object[], string[]]>([
    [
      'an empty event cell repeats the one above',
      [GUIDE, 'A.X||1|3C|0|0|0|0', 'A.Y||10||1|1|0|1'],
      [
        { event: '0x3c', umask: '0x1' },
        { event: '0x3c', umask: '0x10', cmask: '0x1', inv: '0x1', edge: '0x0', any: '0x1' },
      ],
      [],
    ],
    [
      'but not beside two numbers in one cell',
      [GUIDE, 'A.X||1|3C|0|0|0|0', 'B.Y||17 1||0|0|0|0'],
      [{ event: '0x3c' }],
      ['unreadable-row'],
    ],
    [
      'bare digits need something to show their radix',
      ['Event Name|Event|Umask', 'A.X|24|10'],
      [],
      ['unreadable-row'],
    ],
    [
      'a mask may have a label',
      [MANUAL, '28H|MESI\n0FH|A.X||', '29H|00H\n(Self)|A.Y||'],
      [{ umask: '0xf' }, { umask: '0x0' }],
      [],
    ],
    [
      'a misprinted code is reported',
      [MANUAL, '0H2|00H|A.X||', '03H|00H|A.Y||'],
      [{ event: '0x3' }],
      ['unreadable-row'],
    ],
    [
      'beside marked codes, a counter mask is decimal',
      ['Event Name|Event|Umask|Cmask', 'A.X|02H|04H|32'],
      [{ cmask: '0x20' }],
      [],
    ],
  ])('%s', (_, rows, fields, codes) => {
    const { events, diagnostics } = read(rows);
    expect(events.map((event) => event.fields)).toMatchObject(fields);
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  });

  it.each([
    ['a mask that stands elsewhere', [MANUAL, '21H|See Table 4-2|A||'], 'umask'],
    ['a counter mask of 10 among bare hex', [GUIDE, 'A.X||01|C0|10|1|0|0'], 'cmask'],
  ])('leaves %s open', (_, rows, field) => {
    const { events, diagnostics } = read(rows);
    expect(events[0]?.needs).toEqual([field]);
    expect(events[0]?.fields).not.toHaveProperty(field);
    expect(diagnostics).toMatchObject([{ code: 'unreadable-cell' }]);
  });

  it.each([
    [[GUIDE, 'TICKS||0|Fixed\nCtr|0|0|0|0'], {}, undefined],
    [[MANUAL, 'N/A|01H|TICKS||On fixed counter 1.'], { event: '0x0', umask: '0x2' }, ['fixed1']],
    [
      ['Fixed-Function Performance\nCounter|Event Mask Mnemonic', 'IA32_PERF_FIXED_\nCTR2|TICKS'],
      { event: '0x0', umask: '0x3' },
      ['fixed2'],
    ],
  ])('reads the fixed counter in %j', (rows, fields, counters) => {
    expect(read(rows).events.map((event) => [event.fields, event.counters])).toEqual([
      [fields, counters],
    ]);
  });

  it('gives offcore sub-events the codes and registers of their event', () => {
    const { events } = read([
      MANUAL,
      'B7H/BB\nH|01H|OFF_CORE_RESPONSE_N|Set up using MSR 01A6H/01A7H.|',
      '||OFFCORE_RESPONSE.READ.HIT_N||1003C0001H',
      '||OFFCORE_RESPONSE.READ.MISS_N||300400001H',
    ]);
    expect(events[2]).toMatchObject({
      name: 'OFFCORE_RESPONSE.READ.MISS',
      fields: { event: '0xb7', umask: '0x1' },
      extra: { address: '0x1a6', value: '0x300400001' },
      alternatives: [
        { fields: { event: '0xbb' }, extra: { address: '0x1a7', value: '0x300400001' } },
      ],
    });
  });
});

describe('other tables', () => {
  it('passes over a list of registers', () => {
    expect(read(['Name|No.', 'MSR_COUNTER0|0AH'], 'Table 3. Counter registers')).toMatchObject({
      events: [],
      diagnostics: [],
    });
  });

  it("reports NetBurst's as not read", () => {
    const rows = [
      'Event Name|Event Parameters|Parameter Value',
      'page_walks||',
      '|ESCR Event Select|01H',
    ];
    expect(read(rows)).toMatchObject({ events: [], diagnostics: [{ code: 'table-not-read' }] });
  });

  it('reports rows that have lost their header', () => {
    expect(read(['12H|01H|WALKS.ANY', '12H|02H|WALKS.DONE']).diagnostics).toMatchObject([
      { code: 'table-not-read' },
    ]);
  });

  it('reads offcore keywords', () => {
    expect(
      read(['Request Type|Mask|Response Type|Mask', 'READS|xx11H|FAR|60xxH', 'WRITES|xx22H||'])
        .matrix,
    ).toMatchObject([
      { name: 'READS', kind: 'request', value: '0x11' },
      { name: 'WRITES', kind: 'request', value: '0x22' },
      { name: 'FAR', kind: 'response', value: '0x6000' },
    ]);
  });
});

describe('columns that headers alone do not settle', () => {
  const summary = (rows: string[]) => {
    const { events, diagnostics } = read(rows);
    const lines = events.map(({ name, aliases = [], fields, needs = [], extra, pmu }) =>
      [
        name,
        ...aliases,
        ...Object.entries(fields).map((set) => set.join('=')),
        ...needs,
        extra?.address,
        pmu,
      ]
        .filter(Boolean)
        .join(' '),
    );
    return [...lines, ...diagnostics.map(({ code }) => code)];
  };
  const PLAIN = 'A.B event=0x3c umask=0x4';
  it.each([
    ['row numbers beside codes', ['No.|Name|Event Code|Umask', '1|A.B|3CH|04H'], [PLAIN]],
    [
      'two columns of settings',
      ['Name|Programming Info|Additional Info', 'UNC_ARB_X|EventSel=3CH|CMask=2'],
      ['UNC_ARB_X event=0x3c cmask=0x2 uncore_arb'],
    ],
    ['row numbers alone', ['No.|Event Name', '1|A.B'], ['table-not-read']],
    ['a title beside a mnemonic', ['Event name|Code|Mnemonic|Umask', 'Ticks|3CH|A.B|04H'], [PLAIN]],
    ['other words', ['Performance Event|EventSel|UMask|Details', 'A.B|3CH|04H|x'], [PLAIN]],
    ['two codes in a column', ['Name|Event/Umask', 'A.B|3CH/04H'], [PLAIN]],
    ['two codes under one word', ['Name|Code', 'A.B|3CH, 04H'], ['unreadable-row']],
    ["perf's terms", ['Name|Encoding', 'A.B|event=0x3c,umask=0x04'], [PLAIN]],
    ["perf's bare numbers", ['Name|Encoding', 'A.B|event=60'], ['unreadable-row']],
    [
      'settings under any header',
      ['Name|Code|Umask|Other', 'A.B|3CH|04H|cmask=2'],
      [`${PLAIN} cmask=0x2`],
    ],
    [
      'flags in words',
      ['Name|Code|Umask|Invert|Edge', 'A.B|3CH|04H|Yes|No'],
      [`${PLAIN} inv=0x1 edge=0x0`],
    ],
    ['a binary mask', ['Name|Code|Umask', 'A.B|3CH|0b0100', 'A.B|3CH|00000100b'], [PLAIN, PLAIN]],
    [
      'footnotes',
      ['Name|Code|Umask', 'A.B†|3CH*|04H (note 2)', 'A.B (old)|3CH|04H'],
      [PLAIN, PLAIN],
    ],
    ['two names in a cell', ['Name|Code', 'A.B\nA.C|3CH'], ['A.B A.C event=0x3c']],
    [
      'an uncore unit',
      ['Name|Code|UMaskExt|Unit', 'UNC_X.B|35H|0xC8|CHA'],
      ['UNC_X.B event=0x35 umask_ext=0xc8 uncore_cha'],
    ],
    [
      'a register by name',
      ['Name|Configuration', 'A.B|Event Select=3CH Unit Mask=04H MSR_PEBS_FRONTEND=0x11'],
      [`${PLAIN} 0x3f7`],
    ],
    [
      'bit numbers',
      ['Name|Code|Unit Mask Bit', 'A.B|3CH|2'],
      ['A.B event=0x3c key:Unit Mask Bit', 'unread-column'],
    ],
    [
      'an unknown field',
      ['Name|Code|Umask|Thresh', 'A.B|3CH|04H|4'],
      [`${PLAIN} key:Thresh`, 'unread-column'],
    ],
    ['bare digits beside a marked mask', ['Name|Code|Umask', 'A.B|60|0x04'], ['unreadable-row']],
    ['no events', ['Name|Code', 'France|0x33'], []],
  ])('%s', (_, rows, expected) => {
    expect(summary(rows)).toEqual(expected);
  });

  it('takes many codes with no letter among them for decimal', () => {
    const rows = Array.from({ length: 16 }, (_, at) => `OP_${at}|${16 + at}`);
    expect(summary(['Event Name|Event Number', ...rows])[0]).toBe('OP_0 event=0x10');
  });
});
