import { describe, expect, it } from 'vitest';
import { scrapeText } from './scrape-text.js';
import { textBlocks } from './text-blocks.js';

const scrape = (lines: string[]) =>
  scrapeText({ path: 'page.txt', bytes: Buffer.from(lines.join('\n')) });
const summary = (lines: string[]) =>
  scrape(lines).events.map(({ name, fields }) =>
    [
      name,
      ...Object.keys(fields)
        .sort()
        .map((key) => fields[key]),
    ].join(' '),
  );
const INFO_HEADER = 'Event Name Description Additional Info EventType';

it('keeps the lines of a paragraph, with their numbers', () => {
  expect(textBlocks('one\n two\n\nthree')).toMatchObject([
    { text: 'one two', lines: [{ text: 'one' }, { text: 'two', place: { line: 2 } }] },
    { text: 'three', place: { line: 4 } },
  ]);
});

it('drops page markers and the footers above them', () => {
  const pages = [1, 2, 3, 4, 5].map((page) => `Words.\n\n7-${page} Events\n\nPage ${page}: Guide`);
  expect(textBlocks(pages.join('\n\n'))).toMatchObject(Array(5).fill({ text: 'Words.' }));
});

it.each(['\t', ' | '])('makes a table of regular lines under any header, parted by %j', (mark) => {
  const rows = ['Nummer,Ereignis', '1,Takte', '2,Befehle'].map((row) => row.replace(',', mark));
  expect(textBlocks(['Above', ...rows, 'Below'].join('\n'))).toMatchObject([
    { text: 'Above' },
    { rows: [{ place: { line: 2 } }, {}, { cells: [{ text: '2' }, { text: 'Befehle' }] }] },
    { text: 'Below' },
  ]);
});

describe('pasted tables', () => {
  it.each([
    ['tabs', ['Umask\tEvent Name\tEvent Code', '41H\tLLC.MISS\t2EH'], ['LLC.MISS 0x2e 0x41']],
    [
      'bars',
      ['| Event Name | Code | Umask |', '|---|---|---|', '| LLC.MISS | 0x2E | 0x41 |'],
      ['LLC.MISS 0x2e 0x41'],
    ],
    [
      'tabs, with line breaks in cells and a section row',
      [
        'Event Name\tDescription\tAdditional Info\tEventType',
        'CORE\tCoreOnly',
        'A_B.C\tLoads.\tEventSel=05H UMask=01H',
        'Counter=0,1\tCoreOnly',
        'D_E.F\tStores.\tEventSel=06H UMask=02H\tCoreOnly',
      ],
      ['A_B.C 0x5 0x1', 'D_E.F 0x6 0x2'],
    ],
    [
      'tabs, with a code that spanned two rows',
      ['Event Code\tUmask\tEvent Name', '24H\t01H\tL2_X.HIT', '02H\tL2_X.MISS'],
      ['L2_X.HIT 0x24 0x1', 'L2_X.MISS 0x24 0x2'],
    ],
    [
      'tabs, with a first cell that was empty',
      ['Event Code\tUmask\tEvent Name', '24H\t01H\tL2_X.HIT', '\t02H\tL2_X.MISS'],
      ['L2_X.HIT 0x24 0x1', 'L2_X.MISS 0x24 0x2'],
    ],
    [
      'tabs, but none after a cell of paragraphs',
      [
        'Event Name\tDescription\tCode\tUmask',
        'A_B.C\t',
        'Loads.',
        '',
        '24H\t01H',
        'D_E.F\tStores.\t25H\t02H',
      ],
      ['A_B.C 0x24 0x1', 'D_E.F 0x25 0x2'],
    ],
    [
      'tabs, and paragraphs in every row',
      [
        'Event Name\tDescription\tProgramming Info',
        'A_B.C\t',
        'Loads.',
        '',
        'EventSel=05H UMask=01H',
        '',
        'D_E.F\t',
        'Stores.',
        '',
        'EventSel=06H UMask=02H',
      ],
      ['A_B.C 0x5 0x1', 'D_E.F 0x6 0x2'],
    ],
    [
      'tabs, with a first cell of several lines',
      [
        'Additional Info\tEvent Name',
        'EventSel=05H UMask=01H',
        'Counter=0\tA_B.C',
        'EventSel=06H UMask=02H',
        'Counter=1\tD_E.F',
      ],
      ['A_B.C 0x5 0x1', 'D_E.F 0x6 0x2'],
    ],
    [
      'cells run together',
      [INFO_HEADER, 'A_B.C Loads. EventSel=05H UMask=01H', 'Counter=0,1', 'CoreOnly'],
      ['A_B.C 0x5 0x1'],
    ],
    [
      'a wrapped description that goes on with a name',
      [INFO_HEADER, 'A_B.C Loads, as', 'D_E.F does. EventSel=05H UMask=01H CoreOnly'],
      ['A_B.C 0x5 0x1'],
    ],
    [
      'codes after a description that ends in a number',
      ['Event Name Description Event Code Umask', 'PORT.ONE Work on port 1 B1H 02H'],
      ['PORT.ONE 0xb1 0x2'],
    ],
    [
      'aligned columns, with a stacked header, a wrapped name and a comment',
      [
        'Event   Umask',
        'Num.    Value   Event Name    Description         Comment',
        '24H     01H     L2_X.DEMAND_  Reads that hit.     Use cmask=1',
        '                HIT           Not prefetches.     to count cycles',
      ],
      ['L2_X.DEMAND_HIT 0x24 0x1'],
    ],
  ])('reads %s', (_, lines, events) => {
    expect(summary(lines)).toEqual(events);
    expect(scrape(lines).diagnostics).toEqual([]);
  });

  it('takes no code from a table with a column that it does not understand', () => {
    expect(summary(['Code   Flavour   Event Name', '24H    01H       L2_X.HIT'])).toEqual([]);
  });

  it('reports a row that is cut in its codes', () => {
    const whole = 'A_B.C Loads. EventSel=05H UMask=01H CoreOnly';
    const { events, diagnostics } = scrape([
      INFO_HEADER,
      whole,
      'D_E.F More. EventSel=06H UMask=01H Edge',
    ]);
    expect(events).toHaveLength(1);
    expect(diagnostics).toMatchObject([{ code: 'unreadable-row', locator: 'page.txt:3' }]);
  });
});

describe('rendered manual pages', () => {
  const HEADER = 'PMC.X(3)      Manual      PMC.X(3)';
  const PAGE = [HEADER, '', 'DESCRIPTION', '     MUL     (Event 12H, Umask 00H) Products of'];

  it('joins an entry across a page break and a hyphen', () => {
    const rest = ['', 'BSD    May 1, 2020    1', '', HEADER, '', '             prod-'];
    const [event] = scrape([...PAGE, ...rest, '             ucts.', '']).events;
    expect(event?.descriptions?.en?.long).toBe('Products of products.');
  });

  it.each([
    ['the line after a short term', ['     MUL     (Event 12H) Products', '              of two.']],
    [
      'the line after the code',
      ['     MUL', '             (Event 12H) Products', '              of two.'],
    ],
    [
      'that line, by several spaces',
      ['     MUL', '             (Event 12H) Products', '                of two.'],
    ],
    ['the term', ['      MUL     (Event 12H) Products', '             of two.']],
  ])('keeps the codes where %s is indented too far', (_, entry) => {
    const [add, div] = ['      ADD     (Event 11H) Sums.', '     DIV     (Event 13H) Ratios.'];
    expect(summary(['DESCRIPTION', div, '', add, '', ...entry, ''])).toEqual([
      'DIV 0x13',
      'ADD 0x11',
      'MUL 0x12',
    ]);
  });

  it("takes a site's own last words for no cut", () => {
    const { diagnostics } = scrape([
      ...PAGE,
      '',
      'SEE ALSO',
      '     a',
      '',
      'b',
      'c',
      'home | help',
    ]);
    expect(diagnostics).toEqual([]);
  });

  it('leaves out the entry in which a page is cut', () => {
    const { events, diagnostics } = scrape([...PAGE, '', '     DIV     (Event 13H) set cmask=1']);
    expect(events.map(({ name }) => name)).toEqual(['MUL']);
    expect(diagnostics).toMatchObject([{ code: 'truncated-input', locator: 'page.txt:6' }]);
  });
});
