import { collapseSpaces, type Cell, type Place } from '@pmudb/scraper-base';
import type { Role } from './columns.js';

/** A row below a header, with its cells by what they hold. */
export interface BodyRow {
  cells: Map<Role, Cell>;
  /** The cells under the keys of Intel's data files, by key. */
  keys: Record<string, string>;
  /** What is not understood and may hold bits of its encoding, by the name that `needs` gives it. */
  unknown: string[];
  /** Cells beyond the last header, as two rows that ran together leave. */
  surplus: string;
  /** The section row above it. */
  banner: string | undefined;
  /** Its unit masks are listed below it. */
  needsMask?: true;
  place: Place;
}

const BLANK = /^(?:|[-–—]|n\/?a|none|null)$/i;

/** A cell's text on one line. A dash or "N/A" is no text. */
export function cellText(cell: Cell | undefined): string {
  const text = collapseSpaces(cell?.text ?? '');
  return BLANK.test(text) ? '' : text;
}

export function textOf(row: BodyRow, role: Role): string {
  return cellText(row.cells.get(role));
}
