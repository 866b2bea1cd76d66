import { readFileSync } from 'node:fs';
import { findViolations } from '@pmudb/model';
import { corpusPath, hasCorpus } from '@pmudb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scrapeCsv } from './scrape-csv.js';

const TSV = `# Gear events, second edition
# Made by hand
EventCode\tUMask\tEventName\tCounter\tDescription
0x24\t0x01\tGEAR.TURN\t0,1,2,3\tTurns; "whole" ones, that is.
0x24\t0x02\tGEAR.SLIP\t0,1\tSlips.
0x25\t0x04\tGEAR.STOP\t0,1,2,3\tStops.
`;

/** As a spreadsheet saves it, with the titles padded to the table's width. */
function saved(tsv: string, delimiter: string, quotesAll: boolean): string {
  const rows = tsv
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const quote = (cell = '') =>
    quotesAll || cell.includes(delimiter) || cell.includes('"')
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  return rows
    .map((row) =>
      rows
        .at(-1)!
        .map((_, at) => quote(row[at]))
        .join(delimiter),
    )
    .join('\n');
}

const summary = (text: string) =>
  scrapeCsv(text, 'x')!.events.map(
    ({ name, fields, locator }) => `${locator} ${name} ${fields.event} ${fields.umask}`,
  );
const ALL = ['x:4 GEAR.TURN 0x24 0x1', 'x:5 GEAR.SLIP 0x24 0x2', 'x:6 GEAR.STOP 0x25 0x4'];

it('reads values parted by tabs, under their title', () => {
  expect(summary(TSV)).toEqual(ALL);
  expect(scrapeCsv(TSV, 'x')!.events[0]).toMatchObject({
    section: 'Gear events, second edition',
    descriptions: { en: { long: 'Turns; "whole" ones, that is.' } },
  });
});

describe.each([
  [',', false],
  [';', false],
  [',', true],
  ['\t', true],
])('with %j, all quoted: %s', (delimiter, quotesAll) => {
  const expectSame = (tsv: string) => {
    const claims = scrapeCsv(tsv, 'x')!;
    expect(claims.events.length).toBeGreaterThan(2);
    expect({ ...scrapeCsv(saved(tsv, delimiter, quotesAll), 'x'), format: 'tsv' }).toEqual(claims);
  };
  it('gives what the tabs give', () => expectSame(TSV));
  it.skipIf(!hasCorpus).each(['Silvermont_core_V14', 'Jaketown_uncore_V20'])(
    'and so for %s',
    (name) =>
      expectSame(readFileSync(corpusPath(`intel-tsv/${name}.tsv`), 'utf8').replaceAll('\r', '')),
  );
});

it('counts the lines inside a cell, and blank ones', () => {
  const text = 'Name,Code,Umask,Description\nA_B,0x1,0x2,"One\ntwo"\n\nC_D,0x3,0x4,Three\n';
  expect(summary(text)).toEqual(['x:2 A_B 0x1 0x2', 'x:5 C_D 0x3 0x4']);
});

it.each([
  ['never closes', TSV.replace('Slips', '"Slips')],
  ['seems to close in a later row', TSV.replace('Slips', '"Slips').replace('Stops', 'St"ops')],
  [
    'seems to close at the end of a later row',
    TSV.replace('Slips', '"Slips').replace('Stops.', '3"'),
  ],
])('loses no row to a quote that %s', (_, text) => {
  expect(summary(text)).toEqual(ALL);
});

it.each([
  ['a stray comma', '0x24,0x02,GEAR.SLIP,0,1,Slips.'],
  ['a lost cell', '0x02,GEAR.SLIP,"0,1",Slips.'],
])('reports a row with %s', (_, row) => {
  const text = saved(TSV, ',', false).replace(/^.*SLIP.*$/m, row);
  expect(summary(text)).toEqual([ALL[0], ALL[2]]);
  expect(scrapeCsv(text, 'x')!.unread).toMatchObject([{ locator: 'x:5' }]);
});

it('leaves a list with a comma on every line to the reader of text', () => {
  const text =
    'A_B\n(Event 01H, Umask 02H) Turns.\nC_D\n(Event 03H, Umask 04H) Slips.\n(Event 05H, Umask 06H) Stops.\n';
  expect(scrapeCsv(text, 'x')).toMatchObject({ format: 'text' });
});

it('gives valid claims, and no event another code, when delimiters and quotes are damaged', () => {
  const text = saved(TSV, ',', false);
  const marks = [...text.matchAll(/[,"\n]/g)].map(({ index }) => index);
  const edit = fc.tuple(fc.constantFrom(...marks), fc.constantFrom('', '"', ',,', '\n', ';', ',"'));
  const check = fc.property(edit, ([at, put]) => {
    const claims = scrapeCsv(text.slice(0, at) + put + text.slice(at + 1), 'x');
    if (!claims) return;
    expect(findViolations('claims', claims)).toEqual([]);
    for (const { name, fields, needs } of claims.events) {
      const printed = ALL.find((row) => row.includes(` ${name} `));
      if (printed && fields.event && !needs && claims.unread.length === 0)
        expect(printed).toContain(`${name} ${fields.event} ${fields.umask}`);
    }
  });
  fc.assert(check, { seed: 16, numRuns: 150 });
});
