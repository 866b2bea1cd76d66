import { splitCells } from '@pmudb/scraper-text';
import { endOf, type Construct } from '../scan.js';
import { fittedRows } from './rows.js';

const isRule = (text: string): boolean =>
  /^[-|:+ ]+$/.test(text) && /-/.test(text) && /\|/.test(text);

/** Markdown's table: a header, a rule of `|---|`, and a line for each row. */
export const pipeTable: Construct = (lines, at, { plain, spend }) => {
  const header = lines[at];
  if (!header?.text.includes('|') || !isRule(lines[at + 1]?.text ?? '')) return undefined;
  const end = endOf(lines, at, (text) => text.includes('|'));
  const rows = lines
    .slice(at, end)
    .filter(({ text }, index) => index !== 1 && !isRule(text))
    .map(({ text, place }) => ({
      texts: splitCells(text, '|').map((cell) => plain(cell).trim()),
      place,
    }));
  const width = rows[0]?.texts.length ?? 0;
  return {
    blocks: [{ kind: 'table', rows: fittedRows(rows, width, spend), place: header.place }],
    end,
  };
};
