import { runsOf, MAX_COLUMNS, type Cell, type Line, type Row } from '@pmudb/scraper-base';
import { isBlank, type Construct, type Reader } from '../scan.js';
import { cellText, inColumns } from './columns.js';
import { unpartedRow } from './rows.js';

const isBorder = (text: string): boolean => /^=+ +=[= ]*$/.test(text.trim());
const isUnderline = (text: string): boolean => /^(?:-[- ]*-|=[= ]*=)$/.test(text.trim());
const startsOf = (text: string): number[] => [...text.matchAll(/[-=]+/g)].map(({ index }) => index);

/** An underline shows which columns the cells of the row above it span. */
function rowOf(lines: readonly Line[], columns: readonly number[], reader: Reader): Row[] {
  const printed = lines.filter(({ text }) => !isUnderline(text));
  const place = printed[0]?.place;
  if (!place) return [];
  const underline = lines.find(({ text }) => isUnderline(text));
  const starts = underline ? startsOf(underline.text) : columns;
  const crosses = ({ text }: Line): boolean =>
    starts.some((start) => /\S/.test(text[start - 1] ?? ''));
  if (printed.some(crosses) || starts.some((start) => !columns.includes(start)))
    return [unpartedRow(printed[0]?.text ?? '', columns.length, place)];
  const cells: Cell[] = [];
  for (const left of columns) {
    const at = starts.indexOf(left);
    const pieces = printed.map(({ text }) => text.slice(left, starts[at + 1]));
    const text = at < 0 ? (cells.at(-1)?.text ?? '') : cellText(pieces, reader.plain);
    cells.push({ text: text === '..' ? '' : text, ...(at < 0 && { spanned: 'column' }) });
  }
  return [{ cells, place }];
}

/** reStructuredText's table between borders of `===  ===`. */
export const simpleTable: Construct = (all, at, reader) => {
  const top = all[at];
  // Right below a line of text, a border only underlines the headers of a plain table.
  if (!top || !isBorder(top.text) || !isBlank(all[at - 1])) return undefined;
  let end = at + 1;
  while (end < all.length && !(isBorder(all[end]?.text ?? '') && isBlank(all[end + 1]))) end++;
  const columns = startsOf(top.text).slice(0, MAX_COLUMNS);
  const lines = all
    .slice(at + 1, end + 1)
    .filter((line) => !isBlank(line))
    .map(({ text, place }) => ({ text: inColumns(text), place }));
  const continues = ({ text }: Line, previous: Line): boolean =>
    !isUnderline(previous.text) && (isUnderline(text) || text.slice(0, columns[1]).trim() === '');
  const rows = runsOf(lines, continues).flatMap((run) => {
    const own = rowOf(run, columns, reader);
    own.forEach(reader.spend);
    return own;
  });
  return { blocks: [{ kind: 'table', rows, place: top.place }], end: end + 1 };
};
