import { MAX_COLUMNS, paragraphOf, runsOf, type Block, type Line } from '@pmudb/scraper-base';
import { splitCells } from './header-line.js';

/** Two lines may have as many tabs by chance. */
const MIN_ROWS = 3;

/** A line's cells, as its tabs or bars part them. A tab that only indents parts nothing. */
function shapeOf({ text }: Line): { delimiter: '\t' | '|'; cells: string[] } {
  const delimiter = text.trim().includes('\t') ? '\t' : '|';
  return { delimiter, cells: splitCells(text, delimiter) };
}

/** Lines with no blank one among them: tables where they are regular, whatever their headers. */
export function tablesAndParagraphs(lines: readonly Line[]): Block[] {
  if (!lines.some(({ text }) => /\S[ \t]?[\t|]/.test(text))) return [paragraphOf(lines)];
  const shaped = lines.map((line) => ({ line, ...shapeOf(line) }));
  const runs = runsOf(
    shaped,
    (each, previous) =>
      each.delimiter === previous.delimiter && each.cells.length === previous.cells.length,
  );
  const isTable = (run: (typeof runs)[number]): boolean =>
    run.length >= MIN_ROWS &&
    run[0].cells.filter(Boolean).length > 1 &&
    run[0].cells.length <= MAX_COLUMNS;
  return runsOf(runs, (run, previous) => !isTable(run) && !isTable(previous)).map(
    (group): Block => {
      const [run] = group;
      if (!isTable(run)) return paragraphOf(group.flat().map(({ line }) => line));
      const rows = run.map(({ line, cells }) => ({
        cells: cells.map((text) => ({ text })),
        place: line.place,
      }));
      return { kind: 'table', rows, place: run[0].line.place };
    },
  );
}
