import { runsOf, MAX_COLUMNS, type Cell, type Line, type Row } from '@pmudb/scraper-base';
import { endOf, indentOf, type Construct, type Reader } from '../scan.js';
import { cellText, inColumns } from './columns.js';
import { unpartedRow } from './rows.js';

const isBorder = (text: string): boolean => /^\+[-=:][-=:+]*\+$/.test(text);
const isRule = (text: string): boolean => /^\+[-=:]+\+$/.test(text);
const cornersOf = (text: string): number[] => [...text.matchAll(/\+/g)].map(({ index }) => index);

/** Lines that have a bar for each column need not be aligned. */
function barredRow(lines: readonly Line[], width: number, reader: Reader): Row | undefined {
  const parted = lines.map(({ text }) => text.split('|').slice(1, -1));
  if (parted.some((pieces) => pieces.length !== width)) return undefined;
  const cells = Array.from({ length: width }, (_, column) => ({
    text: cellText(
      parted.map((pieces) => pieces[column] ?? ''),
      reader.plain,
    ),
  }));
  return { cells, place: lines[0]?.place ?? {} };
}

/** The rows between two full borders. A cell spans where the bar or the rule beside it is missing. */
function spannedRows(band: readonly Line[], edges: readonly number[], reader: Reader): Row[] {
  const columns = edges.slice(1).map((right, at) => ({ left: edges[at] ?? 0, right }));
  const ruled = ({ text }: Line): boolean[] =>
    columns.map(({ left, right }) => isRule(text.slice(left, right + 1)));
  let above: string[][] = [];
  const rows = runsOf(band, (line) => !ruled(line).includes(true)).map((lines, index) => {
    const closed = index > 0 ? ruled(lines[0]) : undefined;
    const body = closed ? lines.slice(1) : lines;
    const starts = columns.map(({ left }) =>
      body.every(({ text }) => /[|+]/.test(text[left] ?? '')),
    );
    const owners: string[][] = [];
    const slots = columns.map(({ left }, at): { pieces: string[]; spanned?: Cell['spanned'] } => {
      if (at > 0 && !starts[at])
        return { pieces: (owners[at] = owners[at - 1] ?? []), spanned: 'column' };
      const hangs = closed?.[at] === false;
      const pieces = (owners[at] = hangs ? (above[at] ?? []) : []);
      const right = columns[starts.indexOf(true, at + 1)]?.left ?? edges.at(-1);
      for (const { text } of hangs ? lines : body) pieces.push(text.slice(left + 1, right));
      return { pieces, ...(hangs && { spanned: 'row' }) };
    });
    above = owners;
    return { slots, place: (body[0] ?? lines[0]).place };
  });
  const texts = new Map<string[], string>();
  const cellOf = ({ pieces, ...span }: (typeof rows)[number]['slots'][number]): Cell => {
    if (!texts.has(pieces)) texts.set(pieces, cellText(pieces, reader.plain));
    return { text: texts.get(pieces) ?? '', ...span };
  };
  return rows.map(({ slots, place }) => ({ cells: slots.map(cellOf), place }));
}

function bandRows(band: [Line, ...Line[]], edges: readonly number[], reader: Reader): Row[] {
  const width = edges.length - 1;
  const barred = barredRow(band, width, reader);
  if (barred) return [barred];
  const isAligned = band.every(
    ({ text }) => text.length - 1 === edges.at(-1) && /[|+]$/.test(text),
  );
  if (isAligned) return spannedRows(band, edges, reader);
  return [unpartedRow(band.map(({ text }) => text).join(' '), width, band[0].place)];
}

/** Programs print tables with no rule between the rows, which then each fill their first cells. */
function unruled(band: [Line, ...Line[]]): [Line, ...Line[]][] {
  const opensRow = ({ text }: Line): boolean => /^\| *[^| ][^|]*\| *[^| ]/.test(text);
  const isRuled = band.some(({ text }) => text.includes('+-'));
  return isRuled ? [band] : runsOf(band, (line) => !opensRow(line));
}

/** A table drawn with `+---+` and `|`, as in reStructuredText and Pandoc's Markdown. */
export const gridTable: Construct = (all, at, reader) => {
  const top = all[at];
  if (!top || !isBorder(top.text.trim())) return undefined;
  const indent = indentOf(top.text);
  const run = all.slice(
    at,
    endOf(all, at, (text) => text.trim() !== ''),
  );
  const last = run.findLastIndex(({ text }) => /^[|+]/.test(text.trim()));
  const lines = run.slice(0, last + 1).map(({ text, place }) => ({
    text: inColumns(text.slice(Math.min(indent, indentOf(text)))),
    place,
  }));
  const borders = lines.filter(
    ({ text }) => isBorder(text) && text.length === lines[0]?.text.length,
  );
  const corners = new Set(borders.flatMap(({ text }) => cornersOf(text)));
  const edges = [...corners].sort((a, b) => a - b).slice(0, MAX_COLUMNS + 1);
  const bands = runsOf(
    lines,
    (line, previous) => !isBorder(line.text) && !isBorder(previous.text),
  ).filter(([first]) => !isBorder(first.text));
  const [header, body, ...others] = bands;
  const parts = header && body && others.length === 0 ? [header, ...unruled(body)] : bands;
  const rows = parts.flatMap((band) => bandRows(band, edges, reader));
  rows.forEach(reader.spend);
  return { blocks: [{ kind: 'table', rows, place: top.place }], end: at + lines.length };
};
