import type { Claims, EventClaim } from '@pmudb/model';
import { decodeText, type Block, type Row, type Table } from '@pmudb/scraper-base';
import { claimsFromBlocks } from '@pmudb/scraper-layouts';
import { corpusFile, hasCorpus } from '@pmudb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pdfBlocks } from '../scrape-pdf.js';

const MAX_ROWS = 80;

/** The first table on a page that has the word in its first rows, and what stands above it. */
async function onPage(name: string, page: number, word: string): Promise<Block[]> {
  const blocks = await pdfBlocks(corpusFile(`pdf/${name}.pdf`), { pages: [[page, page]] });
  const at = blocks.findIndex(
    (block) => block.kind === 'table' && JSON.stringify(block.rows.slice(0, 3)).includes(word),
  );
  return blocks.slice(0, at + 1).filter((block, index) => index === at || block.kind !== 'table');
}

/** The header that has the word, and the last rows below it, of a table that has a row a line. */
function inLines(path: string, delimiter: string, word: string): Block[] {
  const lines = decodeText(corpusFile(path))
    .split('\n')
    .filter((line) => !/^[+|][-=+| ]+$/.test(line));
  const [header = '', ...rest] = lines.slice(lines.findIndex((line) => line.includes(word)));
  const body = rest
    .slice(
      0,
      rest.findIndex((line) => !line.includes(delimiter)),
    )
    .slice(-MAX_ROWS);
  const rows = [header, ...body].map((line, at) => ({
    cells: line
      .replace(/^\||\|$/g, '')
      .split(delimiter)
      .map((text) => ({ text: text.trim() })),
    place: { line: at + 1 },
  }));
  return [{ kind: 'table', rows, place: { line: 1 } }];
}

const TABLES: [string, () => Block[] | Promise<Block[]>][] = [
  ['Cortex-A7', () => onPage('arm-cortex-a7', 243, 'PMUEVENT')],
  ['SiFive', () => onPage('sifive-e31', 38, 'Bits')],
  ['MPC750', () => onPage('powerpc-mpc750', 379, 'Encoding')],
  ['C910', () => onPage('xuantie-c910', 118, 'mhpmevent3')],
  ['the SDM', () => onPage('intel-sdm-3b-later', 299, 'Sub-event')],
  ['CVA6', () => inLines('riscv/cva6.rst', '|', 'Event ID')],
  ['XiangShan', () => inLines('riscv/xiangshan-en.md', '|', '| Index |')],
  ...['Jaketown_uncore_V20', 'icelake_core_v1.05', 'Silvermont_core_V14'].map(
    (name): [string, () => Block[]] => [
      name,
      () => inLines(`intel-tsv/${name}.tsv`, '\t', 'EventCode'),
    ],
  ),
];

type Damage = (rows: Row[], column: number, row: number) => Row[];

const isWide = ({ cells }: Row): boolean => cells[1]?.spanned === 'column';
const headerOf = (rows: Row[]): string => JSON.stringify(rows.find((row) => !isWide(row))?.cells);

function withColumn(
  rows: Row[],
  column: number,
  change: (text: string, isHeader: boolean) => string,
): Row[] {
  const header = headerOf(rows);
  return rows.map((row) => {
    const isHeader = JSON.stringify(row.cells) === header;
    const cells = row.cells.map((cell, at) =>
      at === column && !isWide(row) ? { ...cell, text: change(cell.text, isHeader) } : cell,
    );
    return { ...row, cells };
  });
}

const rename =
  (name: string): Damage =>
  (rows, column) =>
    withColumn(rows, column, (text, isHeader) => (isHeader ? name : text));

const add =
  (name: string, cell: (row: number) => string): Damage =>
  (rows) => {
    const header = headerOf(rows);
    return rows.map((row, at) => {
      const text = JSON.stringify(row.cells) === header ? name : cell(at);
      return isWide(row) ? row : { ...row, cells: [...row.cells, { text }] };
    });
  };

const rebase =
  (radix: number, width: number): Damage =>
  (rows, column) =>
    withColumn(rows, column, (text) =>
      text.replace(
        /^0x([\da-f]+)$|^([\da-f]+)H$/i,
        (_, digits: string | undefined, others: string) =>
          BigInt(`0x${digits ?? others}`)
            .toString(radix)
            .padStart(width, '0'),
      ),
    );

const join =
  (glue: string): Damage =>
  (rows, _, at) => {
    const [upper, lower] = rows.slice(at, at + 2);
    if (!upper || !lower || isWide(upper) || isWide(lower)) return rows;
    const cells = upper.cells.map((cell, column) => ({
      ...cell,
      text: `${cell.text}${glue}${lower.cells[column]?.text}`,
    }));
    return rows.toSpliced(at, 2, {
      ...upper,
      cells: glue ? cells : [...upper.cells, ...lower.cells],
    });
  };

const DAMAGES: Record<string, Damage> = {
  'an unknown header': rename('Quux'),
  'a foreign header': rename('Sarake'),
  'an empty header': rename(''),
  'added remarks': add('Remarks', (row) => `Checked in run ${row}`),
  'added numbers': add('Bank', (row) => String(row % 3)),
  'no header': (rows) => rows.filter(({ cells }) => JSON.stringify(cells) !== headerOf(rows)),
  decimal: rebase(10, 1),
  'padded decimal': rebase(10, 3),
  'bare hexadecimal': rebase(16, 1),
  binary: rebase(2, 8),
  'rows joined by a space': join(' '),
  'rows joined by a line break': join('\n'),
  'rows run together': join(''),
};

function encodingOf({ fields, extra, pmu }: EventClaim): string {
  const set = Object.entries(fields).filter(([, value]) => value !== '0x0');
  return JSON.stringify([set.sort(), extra, pmu]);
}

describe.skipIf(!hasCorpus)(
  'a damaged table gives the same encodings, or says what it lost',
  () => {
    it.each(TABLES)('%s', { timeout: 60_000 }, async (_, load) => {
      const blocks = await load();
      const table = blocks.at(-1) as Table;
      // Each row gets a line of its own, by which its claim is found again.
      const rows = table.rows.map((row, at) => ({ ...row, place: { line: at + 1 } }));
      const read = (rows: Row[]): Claims =>
        claimsFromBlocks(blocks.with(-1, { ...table, rows }), 'a', 'test');
      const whole = read(rows);
      const original = new Map(whole.events.map((event) => [event.locator, encodingOf(event)]));
      expect(original.size).toBeGreaterThan(10);

      const check = (kind: string, column: number, row: number): void => {
        const { events, unread } = read(DAMAGES[kind]?.(rows, column, row) ?? []);
        const encodable = events.filter(({ fields, needs }) => fields.event && !needs);
        const wrong = encodable.filter(
          (event) => original.get(event.locator) !== encodingOf(event),
        );
        expect(wrong.slice(0, 1)).toEqual([]);
        if (encodable.length < original.size) expect(unread.length).toBeGreaterThan(0);
      };
      const columns = fc.nat((rows.at(-1)?.cells.length ?? 1) - 1);
      const damage = fc.property(
        fc.constantFrom(...Object.keys(DAMAGES)),
        columns,
        fc.nat(rows.length),
        check,
      );
      fc.assert(damage, { seed: 16, numRuns: 60 });
    });
  },
);
