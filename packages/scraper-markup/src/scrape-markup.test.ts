import { findViolations, PmudbError } from '@pmudb/model';
import type { Table } from '@pmudb/scraper-base';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markupOf } from './recognise.js';
import { markupBlocks, scrapeMarkup } from './scrape-markup.js';

const scrape = (text: string) => scrapeMarkup(text, markupOf(text)!, 'x');
const blocksOf = (text: string) => markupBlocks(text, markupOf(text)!, 'x');
const tableOf = async (text: string) =>
  (await blocksOf(text)).find((block): block is Table => block.kind === 'table')!;
const gridOf = async (text: string) =>
  (await tableOf(text)).rows.map(({ cells }) =>
    cells.map(({ text, spanned }) => (spanned ? `${text} (${spanned})` : text)),
  );
const lineOf = (text: string, word: string) =>
  text.split('\n').findIndex((line) => line.includes(word)) + 1;

const GRID = `+---------------+---------+--------------+
| **Name**      | Code    | Description  |
+===============+=========+==============+
| \`\`GEAR_TURN\`\` | 0x1A    | Turns, both  |
|               |         | ways.        |
+---------------+---------+--------------+
| GEAR_SLIP     | 0x1B    | Slips.       |
+---------------+---------+--------------+`;
const LIST = `* - Name
  - Code
  - Description
* - GEAR_TURN
  - 0x1A
  - Turns, both
    ways.

* - GEAR_SLIP
  - 0x1B
  - Slips.`;
const CSV = 'GEAR_TURN, 0x1A, "Turns, both\nways."\n"GEAR_SLIP", "0x1B", Slips.';
const indented = (text: string) => text.replace(/^/gm, '   ');
const RST = '.. A comment\n   =========\n\n=====\nGears\n=====\n\n';

const FORMS: Record<string, [markup: string, text: string]> = {
  'a grid table': ['rst', `${RST}.. table:: Gear events\n   :widths: 1 1 4\n\n${indented(GRID)}`],
  'a simple table': [
    'rst',
    `${RST}.. table:: Gear events

   =========  ==========  ====
   Name       Code        Description
   =========  ==========  ====
   GEAR_TURN  0x1A [1]_   Turns, both
                          ways.

   GEAR_SLIP  0x1B        Slips.
   =========  ==========  ====`,
  ],
  'a list-table': [
    'rst',
    `${RST}.. list-table:: Gear events\n   :header-rows: 1\n\n${indented(LIST)}`,
  ],
  'a csv-table': [
    'rst',
    `${RST}.. csv-table:: Gear events\n   :header: "Name", "Code",\n      "Description"\n\n${indented(CSV)}`,
  ],
  'a MyST list table': [
    'markdown',
    `# Gears\n\n\`\`\`{list-table} Gear events\n:header-rows: 1\n\n${LIST}\n\`\`\``,
  ],
  'a MyST list table with colons': [
    'markdown',
    `# Gears\n\n:::{list-table} Gear events\n---\nheader-rows: 1\n---\n${LIST}\n:::`,
  ],
  "Pandoc's grid": ['markdown', `# Gears {#gears}\n\n${GRID}\n\n: Gear events`],
  'a pipe table': [
    'markdown',
    `Gears\n=====\n\n<!--\n# Not this\n-->\nTable: Gear events\n\nName | Code | Description\n-|-|-
[\`GEAR_TURN\`](#turn) | **0x1A**[^1] | Turns, both<br>ways.\nGEAR_SLIP | 0x1B<sup>2</sup> | Slips&period;`,
  ],
  'HTML in Markdown': [
    'markdown',
    `# Gears\n\n<table><caption>Gear events</caption>\n<tr><th>Name<th>Code<th>Description
<tr><td>GEAR_TURN<td>0x1A<td>Turns, both ways.\n<tr><td>GEAR_SLIP<td>0x1B<td>Slips.\n</table>`,
  ],
  'AsciiDoc with a row on each line': [
    'asciidoc',
    `== Gears\n\n.Gear events\n|===\n| Name | Code | Description
| \`GEAR_TURN\` | 0x1A^1^ | Turns, both\nways.\n// | GEAR_OLD | 0x1C | Gone.\n| GEAR_SLIP | *0x1B* | Slips.\n|===`,
  ],
  'AsciiDoc with a cell on each line': [
    'asciidoc',
    `= Gears\n\n.Gear events\n[cols="2*,3a",options="header"]\n|===\n|Name\n|Code\n|Description\n
|GEAR_TURN\n|0x1A\n|Turns, both ways.\n\n|GEAR_SLIP\n|0x1B\n|Slips.\n|===`,
  ],
  'AsciiDoc with commas': [
    'asciidoc',
    `== Gears\n\n.Gear events\n,===\nName,Code,Description\nGEAR_TURN,0x1A,"Turns, both ways."\nGEAR_SLIP,0x1B,Slips.\n,===`,
  ],
};

describe.each(Object.entries(FORMS))('%s', (_, [markup, text]) => {
  it('gives the events with their lines, under their heading and caption', async () => {
    const { format, events, diagnostics } = await scrape(text);
    expect(format).toBe(markup);
    expect(diagnostics).toEqual([]);
    expect(
      events.map((each) => [
        each.name,
        each.fields.event,
        each.descriptions?.en?.long,
        each.locator,
      ]),
    ).toEqual([
      ['GEAR_TURN', '0x1a', 'Turns, both ways.', `x:${lineOf(text, 'GEAR_TURN')}`],
      ['GEAR_SLIP', '0x1b', 'Slips.', `x:${lineOf(text, 'GEAR_SLIP')}`],
    ]);
    expect(await blocksOf(text)).toMatchObject([
      { kind: 'heading', text: 'Gears', place: { line: lineOf(text, 'Gears') } },
      { kind: 'table', caption: 'Gear events' },
    ]);
  });

  it('gives valid claims or a clear error when it is damaged', async () => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(12),
      fc.constantFrom(...'|+-="*`:. \n', '', '\n\n'),
    );
    const check = fc.asyncProperty(fc.array(edit, { maxLength: 4 }), async (edits) => {
      const damaged = edits.reduce(
        (old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut),
        text,
      );
      try {
        const claims = await scrapeMarkup(damaged, markupOf(text)!, 'x');
        expect(findViolations('claims', claims)).toEqual([]);
      } catch (error) {
        if (!(error instanceof PmudbError)) throw error;
      }
    });
    await fc.assert(check, { seed: 16, numRuns: 40 });
  });
});

describe('spans', () => {
  const SPANNED = [
    ['Unit', 'Unit (column)', 'Name'],
    ['0x24', '0x1', 'A_B'],
    ['0x24 (row)', '0x2', 'C_D'],
  ];
  it.each([
    `+------------+------+
| Unit       | Name |
+======+=====+======+
| 0x24 | 0x1 | A_B  |
|      +-----+------+
|      | 0x2 | C_D  |
+------+-----+------+`,
    '[cols=3]\n|===\n2+| Unit | Name\n.2+| 0x24 | 0x1 | A_B\n| 0x2 | C_D\n|===',
  ])('are filled in: %s', async (text) => {
    expect(await gridOf(text)).toEqual(SPANNED);
  });

  it('follow the underline in a simple table, where a wide character takes two columns', async () => {
    const text =
      '====  ===  ====\n单元       Name\n---------  ----\n0x24  0x1  A_B\n====  ===  ====';
    expect(await gridOf(text)).toEqual([['单元', '单元 (column)', 'Name'], SPANNED[1]]);
  });
});

it('parts the rows of a grid that has no rules between them', async () => {
  const rule = '+------+------+';
  const text = [rule, '| Name | Code |', rule, '| A_B  | 0x1  |', '| C_D  | 0x2  |', rule].join(
    '\n',
  );
  expect((await gridOf(text)).flat()).toEqual(['Name', 'Code', 'A_B', '0x1', 'C_D', '0x2']);
});

it.each([
  ['a pipe table', '|Name|Code|Umask|\n|-|-|-|\n|A_B|0x1|0x2|\n|C_D|0x4|\n|E_F|0x5|0x6|', 4],
  [
    'a list-table',
    '.. list-table::\n\n * - Name\n   - Code\n   - Umask\n * - A_B\n   - 0x1\n   - 0x2\n * - C_D\n   - 0x4',
    9,
  ],
  [
    'AsciiDoc',
    '|===\n|Name|Code|Umask\n|A_B|0x1|0x2\n|C_D|0x4\n|E_F|0x5|0x6\n|G_H|0x7|0x8\n|===',
    4,
  ],
  [
    'AsciiDoc with a cell on each line',
    '|===\n|Name|Code|Umask\n\n|A_B\n|0x1\n|0x2\n\n|C_D\n|0x4\n\n|E_F\n|0x5\n|0x6\n\n|G_H\n|0x7\n|0x8\n|===',
    8,
  ],
  ['the last row in AsciiDoc', '|===\n|Name|Code|Umask\n|A_B|0x1|0x2\n|C_D|0x4\n|===', 4],
])('reports a row that has lost a cell in %s, and shifts no number', async (_, text, line) => {
  const { events, unread } = await scrape(text);
  const printed = ['A_B 0x1 0x2', 'E_F 0x5 0x6', 'G_H 0x7 0x8'];
  const read = events.map(({ name, fields }) => `${name} ${fields.event} ${fields.umask}`);
  expect(read).toContain(printed[0]);
  expect(printed).toEqual(expect.arrayContaining(read));
  expect(unread.map(({ locator }) => locator)).toContain(`x:${line}`);
});

it.each(['.. csv-table::\n   :file: gears.csv', '|===\ninclude::gears.csv[]\n|==='])(
  'opens no other file, and says so: %s',
  async (text) => {
    expect((await scrape(text)).unread).toMatchObject([
      { reason: expect.stringContaining('gears.csv') },
    ]);
  },
);

it.each([
  ['a repeated cell', '|===\n999999999*| x\n|===', /x:2: .* repeated more than 99 times/],
  [
    'too many cells',
    `${'|a'.repeat(100)}|\n|-|-|\n${'|x|\n'.repeat(10_001)}`,
    /more than 1000000 cells/,
  ],
  ['a wide span', '|===\n.99999999+| x\n|===', /x:2: .* spans more than 999/],
  ['a long paragraph', `|===\n|${'*a '.repeat(20_000)}\n|===`, /x:2: .* 50000 characters/],
  ['a long file', `|===\n${'\n'.repeat(200_000)}`, /at most 2 MiB and 200000 lines/],
])('refuses %s', async (_, text, message) => {
  await expect(scrape(text)).rejects.toThrow(message);
});

it('reads escapes in a Markdown table', async () => {
  expect(await gridOf('| Name | Notes |\n|-|-|\n| C\\_D | y \\| z |\n')).toContainEqual([
    'C_D',
    'y | z',
  ]);
});

it('reads a manual page as Markdown', async () => {
  const text = '# EVENTS\n\n`A_B` \\[`,mask=`*word*]\n\n> (Event 7EH)\n> Fills.\n';
  expect((await scrape(text)).events).toMatchObject([
    { name: 'A_B', fields: { event: '0x7e' }, needs: ['umask'] },
  ]);
});

it('takes neither a web page nor a rendered manual for the markup that it quotes', () => {
  expect(markupOf(`<html><pre>\n${GRID}`)).toBeUndefined();
  expect(markupOf(`DESCRIPTION\n     Gears.\n\n${indented(GRID)}`)).toBeUndefined();
});
