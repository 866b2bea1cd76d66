import { CsvError, parse } from 'csv-parse/sync';
import type { RawRow } from './rows.js';

export interface Dialect {
  delimiter: string;
  quote: string | false;
}

const lineBreaksIn = (text: string): number =>
  text.includes('\n') ? text.split('\n').length - 1 : 0;

/** The records up to a quote that never closes, and that quote's line. */
function quotedRecords(text: string, dialect: Dialect, firstLine: number): [RawRow[], number?] {
  const rows: RawRow[] = [];
  let line = firstLine;
  // A stray quote takes in the rows below it. The parser keeps one that is closed in mid-cell.
  const isRunaway = (cell: string): boolean =>
    cell.includes('\n') &&
    (cell.startsWith('"') || dialect.delimiter === '\t') &&
    cell.includes(dialect.delimiter, cell.indexOf('\n'));
  const add = (texts: string[]): undefined => {
    if (texts.some(isRunaway)) throw new CsvError('CSV_QUOTE_NOT_CLOSED', '');
    rows.push({ texts: texts.map((cell) => cell.trim()), place: { line } });
    line += texts.reduce((sum, cell) => sum + lineBreaksIn(cell), 1);
  };
  // A space after the delimiter is common in tables that are typed by hand.
  const isSpaced = dialect.delimiter.trim() !== '';
  const options = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' };
  try {
    parse(text, { ...options, ...dialect, ltrim: isSpaced, on_record: add });
    return [rows];
  } catch (error) {
    if (error instanceof CsvError) return [rows, line];
    throw error;
  }
}

/** Each restart parses the rest of the text again. */
const MAX_STRAY_QUOTES = 8;

/** The records that are not blank, each with its line. A quote that never closes is just text. */
export function csvRecords(text: string, dialect: Dialect, firstLine: number = 1): RawRow[] {
  const parts: RawRow[][] = [];
  let [rest, line] = [text, firstLine];
  for (let strays = 0; rest; strays++) {
    const quote = strays < MAX_STRAY_QUOTES && dialect.quote;
    const [rows, strayAt] = quotedRecords(rest, { ...dialect, quote }, line);
    parts.push(rows);
    if (strayAt === undefined) break;
    const [stray = '', ...below] = rest.split('\n').slice(strayAt - line);
    const texts = stray.split(dialect.delimiter).map((cell) => cell.trim());
    parts.push([{ texts, place: { line: strayAt } }]);
    [rest, line] = [below.join('\n'), strayAt + 1];
  }
  return parts.flat().filter(({ texts }) => texts.some(Boolean));
}
