import { concatClaims, type Claims } from '@pmudb/model';
import type { Block } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { eventTable } from './event-table.js';
import { offcoreTable } from './offcore-table.js';
import { cellPerLineTables } from './pasted/cell-per-line.js';
import { rowPerLineTables } from './pasted/row-per-line.js';

/** Reads the tables that a reader found, and those that pasting has turned into lines. */
export function tables(blocks: readonly Block[], context: LayoutContext): Partial<Claims> {
  const lines = blocks.flatMap((block) => (block.kind === 'paragraph' ? (block.lines ?? []) : []));
  const pasted = [cellPerLineTables(lines, context), rowPerLineTables(lines, context)];
  const all = [...blocks, ...pasted.flatMap((found) => found.tables)];
  return concatClaims('', [eventTable(all, context), offcoreTable(all, context), ...pasted]);
}
