import {
  pageFurniture,
  runsOf,
  splitLines,
  type Block,
  type Line,
  type Row,
  type Table,
} from '@pmudb/scraper-base';
import { delimitedRows } from './delimited-rows.js';
import { readHeaderLine, type HeaderLine } from './header-line.js';
import { tablesAndParagraphs } from './regular-tables.js';
import { isRenderedManual, renderedManualBlocks } from './rendered-manual.js';
import { runTogetherRows } from './run-together-rows.js';

function paragraphsOf(lines: readonly Line[]): Block[] {
  const isPrinted = ({ text }: Line): boolean => text.trim() !== '';
  return runsOf(lines, (line, previous) => isPrinted(line) && isPrinted(previous))
    .filter(([first]) => isPrinted(first))
    .flatMap(tablesAndParagraphs);
}

/** Where every row holds paragraphs, a paste keeps too few of its tabs to go by. */
function rowsBelow(line: HeaderLine, below: Line[]): { rows: Row[]; used: number } {
  const { headers, delimiter } = line;
  if (!delimiter) return runTogetherRows(below, line);
  const delimited = delimitedRows(below, headers, delimiter);
  const opened = below.slice(0, delimited.used).filter(({ text }) => /^\S+\t$/.test(text));
  if (opened.length * 2 <= delimited.rows.length) return delimited;
  const byShape = runTogetherRows(below, line);
  return byShape.used >= delimited.used ? byShape : delimited;
}

/** A header line and the lines below it: the table that they open with, then paragraphs. */
function tableAndRest(first: Line, line: HeaderLine, below: Line[]): Block[] {
  const { headers } = line;
  const { rows, used } = rowsBelow(line, below);
  if (rows.length === 0) return paragraphsOf([first, ...below]);
  const header = { cells: headers.map((text) => ({ text })), place: first.place };
  const table: Table = { kind: 'table', rows: [header, ...rows], place: first.place };
  return [table, ...paragraphsOf(below.slice(used))];
}

/**
 * Plain text as paragraphs that keep their lines, with pasted tables of events as tables. A manual
 * page from a terminal also gives headings and lists.
 */
export function textBlocks(text: string, firstLine: number = 1): Block[] {
  const printed = splitLines(text, firstLine);
  const furniture = pageFurniture(printed, 'marked');
  const lines = printed.map((line) => (furniture.has(line) ? { ...line, text: '' } : line));
  if (isRenderedManual(text)) return renderedManualBlocks(lines);
  const parts: { line?: Line; header?: HeaderLine; below: Line[] }[] = [{ below: [] }];
  for (const [at, line] of lines.entries()) {
    const header = readHeaderLine(line.text, lines[at - 1]?.text ?? '');
    if (header) parts.push({ line, header, below: [] });
    else parts.at(-1)?.below.push(line);
  }
  return parts.flatMap(({ line, header, below }) =>
    line && header ? tableAndRest(line, header, below) : paragraphsOf(below),
  );
}
