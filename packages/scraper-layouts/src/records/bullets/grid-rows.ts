import type { RecordLine } from '../record-lines.js';
import { BIT_RANGE, type MaskTable } from './mask-table.js';

const MASK_HEADER = /^(?:PMC\.)?u(?:nit )?mask(?: ?[[{][\d: ]{1,7}[\]}]| value)?$/i;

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
  const mask = named < 0 && headers[0] === 'Extension' ? find(BIT_RANGE) : named;
  if (mask < 0) return undefined;
  const [filter, description] = [find(/^Filter/i), find(/^Desc/i)];
  const numbers = headers.flatMap((_, at) =>
    [0, mask, filter, description].includes(at) ? [] : at,
  );
  return { headers, mask, filter, description, numbers };
}

export function readGridRow(table: MaskTable, grid: Grid, line: RecordLine): void {
  const cell = (at: number): string => line.cells?.[at] ?? '';
  const unwrapped = (at: number): string => cell(at).replaceAll('\n', '');
  const last = table.rows.at(-1);
  if (cell(0) === '' && cell(grid.mask) === '') {
    // The rest of a row that a page break cut.
    if (last) last.description += `\n${cell(grid.description)}`;
    return;
  }
  table.rows.push({
    line,
    label: cell(0).includes(' ') ? cell(0).replaceAll('\n', ' ') : unwrapped(0),
    mask: unwrapped(grid.mask),
    numbers: grid.numbers.map(unwrapped),
    filter: unwrapped(grid.filter),
    description: cell(grid.description),
  });
}
