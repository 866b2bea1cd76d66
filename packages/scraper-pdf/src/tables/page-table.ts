import type { Cell } from '@pmudb/scraper-base';
import type { Box } from '../content/page-content.js';

/** The part of a table that stands on one page. */
export interface PageTable extends Box {
  /** Where each column starts. */
  columns: number[];
  rows: Cell[][];
  /** It was found by the columns of the table that ends the page before. */
  isContinuation?: true;
}

export function isBlank(cells: readonly Cell[]): boolean {
  return cells.every((cell) => cell.text === '' || cell.spanned === 'row');
}
