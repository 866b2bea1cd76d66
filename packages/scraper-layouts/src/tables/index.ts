import { concatClaims, type Claims, type Diagnostic } from '@pmudb/model';
import { reporter, type Block } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { eventTable } from './event-table.js';
import { offcoreTable } from './offcore-table.js';
import { cellPerLineTables } from './pasted/cell-per-line.js';
import type { ReportAt } from './pasted/pasted.js';
import { rowPerLineTables } from './pasted/row-per-line.js';

/** Reads the tables that a reader found, and those that pasting has turned into lines. */
export function tables(blocks: readonly Block[], context: LayoutContext): Partial<Claims> {
  const lines = blocks.flatMap((block) => (block.kind === 'paragraph' ? (block.lines ?? []) : []));
  const diagnostics: Diagnostic[] = [];
  const reportAt: ReportAt = (place, name) => reporter(diagnostics, context.locate(place), name);
  const all = [
    ...blocks,
    ...cellPerLineTables(lines, reportAt),
    ...rowPerLineTables(lines, reportAt),
  ];
  return concatClaims('', [eventTable(all, context), offcoreTable(all, context), { diagnostics }]);
}
