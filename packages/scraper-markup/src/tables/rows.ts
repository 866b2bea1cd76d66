import {
  collapseSpaces,
  parseNumbers,
  MAX_COLUMNS,
  type Cell,
  type Place,
  type Row,
} from '@pmudb/scraper-base';

/** A row as its markup parts it, which may be into too few cells or too many. */
export interface RawRow {
  texts: string[];
  place: Place;
}

const SAMPLE_ROWS = 50;
const MAX_QUOTED_LENGTH = 80;

/**
 * A row whose cells cannot be told apart. Each cell says so, in words that are no name and no
 * number, so a layout reports the row and no row below inherits a code across it.
 */
export function unpartedRow(text: string, width: number, place: Place): Row {
  const cell = {
    text: `(cells do not fit the columns) ${collapseSpaces(text.slice(0, MAX_QUOTED_LENGTH))}`,
  };
  return { cells: Array<Cell>(Math.min(width, MAX_COLUMNS)).fill(cell), place };
}

const isNumber = (text: string): boolean => /\d/.test(text) && parseNumbers(text, 16) !== undefined;

/**
 * Rows of one width. A lost or stray delimiter would shift a number into the next column, so a short
 * row stands only if all that it lacks is prose at its end, and a long one if its excess is blank.
 */
export function fittedRows(
  rows: readonly RawRow[],
  width: number,
  spend: (row: Row) => void,
): Row[] {
  const sample = rows.filter(({ texts }) => texts.length === width).slice(0, SAMPLE_ROWS);
  const holdsNumbers = Array.from({ length: Math.min(width, MAX_COLUMNS) }, (_, column) =>
    sample.some(({ texts }) => isNumber(texts[column] ?? '')),
  );
  const fits = (texts: readonly string[]): boolean =>
    texts.length >= width
      ? texts.slice(width).every((text) => text === '')
      : holdsNumbers.every((numbers, column) => numbers === isNumber(texts[column] ?? ''));
  const fitted = ({ texts, place }: RawRow): Row => {
    const [first = ''] = texts;
    const isSection = texts.length === 1 && !/[\d_]/.test(first);
    if (!isSection && !fits(texts)) return unpartedRow(texts.join(' '), width, place);
    const cells = holdsNumbers.map((_, column): Cell => {
      if (isSection && column > 0) return { text: first, spanned: 'column' };
      return { text: texts[column] ?? '' };
    });
    return { cells, place };
  };
  return rows.map((raw) => {
    const row = fitted(raw);
    spend(row);
    return row;
  });
}
