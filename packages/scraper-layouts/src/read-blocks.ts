import { concatClaims, type Claims } from '@pmudb/model';
import type { Block, ReadingOptions } from '@pmudb/scraper-base';
import { account } from './accounting/index.js';
import { formulas } from './formulas/index.js';
import type { Layout, LayoutContext } from './layout.js';
import { eventLists } from './lists/read-lists.js';
import { records } from './records/index.js';
import { withoutSummaries } from './records/summaries.js';
import { tables } from './tables/index.js';

/** Runs every layout over the blocks that a reader made of the file at `path`. */
export function claimsFromBlocks(
  blocks: readonly Block[],
  path: string,
  format: string,
  { base, columns, pmu }: ReadingOptions = {},
): Claims {
  const context: LayoutContext = {
    base,
    columns,
    pmu,
    locate: ({ line, page }) =>
      line === undefined && page !== undefined ? `${path}#page=${page}` : `${path}:${line ?? 1}`,
  };
  const run = (layout: Layout): Claims => concatClaims(format, [layout(blocks, context)]);
  const inRecords = run(records);
  const inTables = tables(blocks, context, inRecords.events);
  // A printed manual that gives codes repeats names without them in many a table.
  const hasCodes = [inTables.claims, inRecords].some(({ events }) => events?.length);
  const listed = blocks.filter(({ kind, place }) => !(hasCodes && kind === 'table' && place.page));
  const claims = concatClaims(format, [
    withoutSummaries(inTables.claims, inRecords),
    eventLists(listed, context),
    inRecords,
    run(formulas),
  ]);
  const isSilent =
    [claims.events, claims.metrics, claims.matrix, claims.unread].flat().length === 0;
  const diagnostics = isSilent ? inTables.likeliest() : account(claims, blocks, context);
  return concatClaims(format, [claims, { diagnostics }]);
}
