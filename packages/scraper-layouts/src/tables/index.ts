import { concatClaims, type Claims, type Diagnostic, type EventClaim } from '@pmudb/model';
import { reporter, type Block } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { eventTables } from './event-table.js';
import { findTables } from './find-tables.js';
import { likeliestTables } from './not-read.js';
import { offcoreTable } from './offcore-table.js';
import { cellPerLineTables } from './pasted/cell-per-line.js';
import type { ReportAt } from './pasted/pasted.js';
import { rowPerLineTables } from './pasted/row-per-line.js';
import { settingRows } from './pasted/setting-rows.js';

export interface ReadTables {
  claims: Partial<Claims>;
  /** Where to look, should no layout find anything. */
  likeliest(): Diagnostic[];
}

/** Reads the tables that a reader found, and those that pasting has turned into lines. */
export function tables(
  blocks: readonly Block[],
  context: LayoutContext,
  records: readonly EventClaim[],
): ReadTables {
  const lines = blocks.flatMap((block) => (block.kind === 'paragraph' ? (block.lines ?? []) : []));
  const diagnostics: Diagnostic[] = [];
  const reportAt: ReportAt = (place, name) => reporter(diagnostics, context.locate(place), name);
  const all = [
    ...blocks,
    ...cellPerLineTables(lines, reportAt),
    ...rowPerLineTables(lines, reportAt),
    ...settingRows(lines),
  ];
  const found = findTables(all, context, records);
  return {
    claims: concatClaims('', [
      eventTables(found, context),
      offcoreTable(all, context),
      { diagnostics },
    ]),
    likeliest: () => likeliestTables(found, context),
  };
}
