import { isCaption, looksLikeEventName, type Line, type Place } from '@pmudb/scraper-base';

/** A row whose cells have run together. */
export interface LineRow {
  name: string;
  /** The words after the name. Its numbers are the last of them. */
  words: string[];
  /** A page break took the end of its name. */
  isCut: boolean;
  place: Place;
}

/** A row has at most this many lines above its numbers, counting a page's footer and header. */
const MAX_UPPER_LINES = 4;
/** A longer line with no name in front is prose. */
const MAX_CELL_LENGTH = 48;
const FIXED = 'Ctr';

export function isNumberCell(word: string): boolean {
  return word === FIXED || /^(?:(?:0x)?[\dA-F]+H?|\d[\da-f])$/.test(word);
}

/**
 * Gathers the rows that start at line `start`. Cells are aligned at the bottom, so a row ends on
 * the line that has the end of its name in front and its numbers behind.
 */
export function lineRows(
  lines: readonly Line[],
  start: number,
  furniture: ReadonlySet<Line | undefined>,
): { rows: LineRow[]; end: number } {
  const rows: LineRow[] = [];
  let end = start;
  let name = '';
  let words: string[] = [];
  /** The first half of the last name that wrapped. */
  let stub = '';
  for (let at = start; at <= end + MAX_UPPER_LINES; at++) {
    const line = lines[at];
    if (!line || isCaption(line.text)) break;
    const [first = '', ...rest] = line.text.replace(/^([\w.]+) (?=_[A-Z])/, '$1').split(/\s+/);
    const isNamed = name
      ? /^[A-Z\d_.]+$/.test(first)
      : /[._]/.test(first) && looksLikeEventName(first.replace(/\.$/, ''));
    if (!isNamed) {
      if (line.text.length > MAX_CELL_LENGTH) break;
      if (!furniture.has(line)) words.push(first, ...rest);
      continue;
    }
    const wraps = /[._]$/.test(first) || /^_/.test(lines[at + 1]?.text ?? '');
    words.push(...rest);
    if (wraps || !isNumberCell(rest.at(-1) ?? '')) {
      name += first;
      continue;
    }
    rows.push({
      name: name + first,
      words,
      isCut: !name && first === stub && furniture.has(lines[at + 1]),
      place: line.place,
    });
    [stub, name, words, end] = [name, '', [], at + 1];
  }
  return { rows, end };
}
