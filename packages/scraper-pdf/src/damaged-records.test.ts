import type { Claims, EventClaim } from '@pmudb/model';
import type { Block, Row, Table } from '@pmudb/scraper-base';
import { claimsFromBlocks } from '@pmudb/scraper-layouts';
import { corpusFile, hasCorpus } from '@pmudb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pdfBlocks } from './scrape-pdf.js';

type Grid = string[][];
/** `at` chooses the row or column. */
type Damage = (grid: Grid, at: number) => Grid;

const withColumn = (grid: Grid, at: number, header: string, cell: string): Grid =>
  grid.map((row, index) => row.toSpliced(1 + (at % row.length), 0, index === 0 ? header : cell));
const inBase =
  (radix: number): Damage =>
  (grid) =>
    grid.map((row) =>
      row.map((cell) => {
        const [, hex, suffixed, bits] =
          /^(?:0x(\w+)|(\d[\dA-F]|[A-F]\d)h|b([01x]+))$/.exec(cell) ?? [];
        const value = bits
          ? parseInt(bits.replaceAll('x', '0'), 2)
          : parseInt(hex ?? suffixed ?? '', 16);
        return Number.isNaN(value) ? cell : value.toString(radix);
      }),
    );

const DAMAGES: Record<string, Damage> = {
  'a renamed column': ([header = [], ...rows], at) => [
    header.with(at % header.length, 'Remarks'),
    ...rows,
  ],
  'a column of words': (grid, at) => withColumn(grid, at, 'Remarks', 'Seldom used'),
  'a column of numbers': (grid, at) => withColumn(grid, at, 'Lane', '0x3'),
  'no header': (grid) => grid.slice(1),
  'decimal numbers': inBase(10),
  'unmarked hexadecimal numbers': inBase(16),
  'two rows joined': (grid, at) => {
    const first = 1 + (at % Math.max(1, grid.length - 2));
    const [upper = [], lower = []] = grid.slice(first);
    const joined = upper.map((cell, column) => `${cell}\n${lower[column] ?? ''}`.trim());
    return grid.toSpliced(first, 2, joined);
  },
};

const isHeader = ({ cells }: Row): boolean =>
  /^(?:Extension|UnitMask|Bits)$/.test(cells[0]?.text ?? '');

function damaged(table: Table, damage: Damage, at: number): Table {
  const header = table.rows.findIndex(isHeader);
  const grid = table.rows.slice(header).map(({ cells }) => cells.map(({ text }) => text));
  const rows = damage(grid, at).map((row): Row => ({
    cells: row.map((text) => ({ text })),
    place: table.place,
  }));
  return { ...table, rows: [...table.rows.slice(0, header), ...rows] };
}

/** Titles are left out: a column of words may stand where the description did. */
function keyOf({ pmu, name, fields }: EventClaim): string {
  return JSON.stringify([pmu, name, fields]);
}

function encodings({ events }: Claims): string[] {
  return events.filter(({ needs }) => !needs).map(keyOf);
}

describe.skipIf(!hasCorpus)('a damaged table of masks', () => {
  it.each<[string, number, number]>([
    ['amd-fam10h-bkdg', 462, 467],
    ['amd-zen3-ppr', 213, 217],
    ['intel-skylakex-uncore', 122, 124],
    ['intel-skylakex-uncore', 153, 156],
    ['intel-e7-uncore', 132, 138],
  ])(
    'in %s from page %i gives the same encodings, or reports the loss',
    async (name, ...pages) => {
      const blocks = await pdfBlocks(corpusFile(`pdf/${name}.pdf`), { pages: [pages] });
      const read = (from: readonly Block[]): Claims => claimsFromBlocks(from, name, 'pdf');
      const whole = read(blocks);
      const [known, printed] = [encodings(whole), new Set(whole.events.map(keyOf))];
      const tables = blocks.filter(
        (block): block is Table => block.kind === 'table' && block.rows.some(isHeader),
      );
      expect([tables.length, known.length]).not.toContain(0);
      const property = fc.property(
        fc.nat(tables.length - 1),
        fc.constantFrom(...Object.keys(DAMAGES)),
        fc.nat(40),
        (which, kind, at) => {
          const table = tables[which]!;
          const claims = read(
            blocks.with(blocks.indexOf(table), damaged(table, DAMAGES[kind]!, at)),
          );
          const found = encodings(claims);
          expect(
            found.filter((key) => !printed.has(key)),
            kind,
          ).toEqual([]);
          const reports = claims.unread.filter(
            ({ reason }) => !whole.unread.some((usual) => usual.reason === reason),
          );
          if (found.length < known.length) expect(reports, kind).not.toEqual([]);
        },
      );
      fc.assert(property, { seed: 16, numRuns: 50 });
    },
    60_000,
  );
});
