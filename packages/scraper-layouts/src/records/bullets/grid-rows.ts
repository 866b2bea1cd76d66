import type { RecordLine } from '../record-lines.js';
import { BIT_RANGE } from './bit-ranges.js';
import type { MaskTable } from './mask-table.js';

const MASK_HEADER = /^(?:PMC\.)?u(?:nit )?mask(?: ?[[{][\d: ]{1,7}[\]}]| value)?$/i;
/** Heads the first column of a table of masks, and of no table of events. */
export const NAMES_HEADER: RegExp = /^(?:Extension|Sub-?event)(?: Name)?$/i;
const BITS_HEADER = new RegExp(String.raw`${BIT_RANGE.source}|\bBits?\b`);

/** What each column of a table of masks holds. The first holds the names, whatever its header. */
export interface Grid {
  headers: string[];
  mask: number;
  filter: number;
  description: number;
  numbers: number[];
}

/** The grid that this row is the header of. `above` is a header that may go on in it. */
export function gridOf({ cells = [] }: RecordLine, above?: Grid): Grid | undefined {
  const goesOn = above && cells[above.mask]?.match(BIT_RANGE)?.index === 0;
  const headers = cells.map((cell, at) =>
    `${goesOn ? (above.headers[at] ?? '') : ''} ${cell}`.replaceAll('\n', ' ').trim(),
  );
  const find = (pattern: RegExp): number =>
    headers.findIndex((text, at) => at > 0 && pattern.test(text));
  const named = find(MASK_HEADER);
  const mask = named < 0 && NAMES_HEADER.test(headers[0] ?? '') ? find(BITS_HEADER) : named;
  if (mask < 0) return undefined;
  const [filter, description] = [find(/^Filter ?Dep/i), find(/^Desc/i)];
  const numbers = headers.flatMap((_, at) =>
    [0, mask, filter, description].includes(at) ? [] : at,
  );
  return { headers, mask, filter, description, numbers };
}

/** Whether the row goes on under this header, and neither starts a table nor heads one. */
export function fitsGrid({ headers }: Grid, { cells, opens }: RecordLine): boolean {
  const repeats = (cell: string, at: number): boolean =>
    cell !== '' && cell.split('\n').includes(headers[at] ?? '');
  return cells?.length === headers.length && !opens && !cells.some(repeats);
}

export function readGridRow(table: MaskTable, grid: Grid, line: RecordLine): void {
  const cell = (at: number): string => line.cells?.[at] ?? '';
  const unwrapped = (at: number): string => cell(at).replaceAll('\n', '');
  const last = table.rows.at(-1);
  if ([0, grid.mask].every((at) => cell(at) === '')) {
    // The rest of a row that a page break cut.
    if (!last) return;
    last.description += `\n${cell(grid.description)}`;
    last.numbers = grid.numbers.map((at, index) => `${last.numbers[index]}\n${cell(at)}`.trim());
    return;
  }
  table.rows.push({
    line,
    label: cell(0).includes(' ') ? cell(0).replaceAll('\n', ' ') : unwrapped(0),
    mask: unwrapped(grid.mask),
    numbers: grid.numbers.map(cell),
    filter: unwrapped(grid.filter),
    description: cell(grid.description),
  });
}
