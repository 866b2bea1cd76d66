import { headerRole, isEventHeader } from '@pmudb/scraper-layouts';

const MAX_HEADER_LENGTH = 300;
const MAX_WORDS_IN_HEADER = 4;
/** How far text that was laid out in proportional type strays from its column. */
export const MAX_DRIFT = 2;

export interface HeaderLine {
  headers: string[];
  /** What parts the cells, unless they run together. */
  delimiter: '\t' | '|' | undefined;
  /** Where the last header starts, if the columns are aligned with spaces. */
  lastColumnAt?: number;
}

export function splitCells(text: string, delimiter: '\t' | '|'): string[] {
  if (delimiter === '\t') return text.split(delimiter).map((cell) => cell.trim());
  const inner = text.trim().replace(/^\||\|$/g, '');
  return inner.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
}

/** Parts words into the longest known headers. Unknown words make a last column, or no header. */
function partWords(words: readonly string[]): string[] | undefined {
  const headers: string[] = [];
  for (let at = 0; at < words.length;) {
    let length = MAX_WORDS_IN_HEADER;
    while (length > 0 && !headerRole(words.slice(at, at + length).join(' '))) length--;
    if (length === 0) {
      return words.length - at <= 2 ? [...headers, words.slice(at).join(' ')] : undefined;
    }
    headers.push(words.slice(at, (at += length)).join(' '));
  }
  return headers;
}

/** The headers of aligned columns, each with the word above it: "Umask" over "Value". */
function alignedHeaders(text: string, above: string): HeaderLine {
  const cellsOf = (line: string): RegExpExecArray[] => [...line.matchAll(/\S+(?: \S+)*/g)];
  const cells = cellsOf(text);
  const upper = above.length > MAX_HEADER_LENGTH ? [] : cellsOf(above);
  const headers = cells.flatMap(({ 0: header, index }) => {
    const top = upper.find((cell) => Math.abs(cell.index - index) <= MAX_DRIFT)?.[0];
    const stacked = top && headerRole(`${top} ${header}`);
    return stacked ? [`${top} ${header}`] : (partWords(header.split(' ')) ?? [header]);
  });
  return {
    headers,
    delimiter: undefined,
    ...(cells.length > 2 && { lastColumnAt: cells.at(-1)?.index }),
  };
}

/** Reads a line that heads a table of events. */
export function readHeaderLine(text: string, above: string): HeaderLine | undefined {
  if (text.length > MAX_HEADER_LENGTH || !/event|name|mnemonic/i.test(text)) return undefined;
  const line = text.replace(/(?<=^\s*)[•*·](?=\s)/, ' ');
  const delimiter = (['\t', '|'] as const).find((mark) => line.trim().includes(mark));
  const header = delimiter
    ? { headers: splitCells(line, delimiter), delimiter }
    : alignedHeaders(line, above);
  // With no delimiter, a column that is not understood could be the unit mask.
  const isUnderstood =
    delimiter !== undefined ||
    (header.headers.slice(0, -1).every(headerRole) && !/\b(?:num\.?|code) value\b/i.test(line));
  return isUnderstood && isEventHeader(header.headers) ? header : undefined;
}
