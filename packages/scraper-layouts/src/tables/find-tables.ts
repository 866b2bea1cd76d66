import type { EventClaim } from '@pmudb/model';
import type { Block, ReadingOptions } from '@pmudb/scraper-base';
import { spanOf } from '../accounting/positions.js';
import { NAMES_HEADER } from '../records/bullets/grid-rows.js';
import { checkGivenColumns, givenRoles } from './column-options.js';
import { headerRole, namesAndCodes } from './columns.js';
import { placedTables, type PlacedTable } from './placed-tables.js';
import { settleColumns, type Column } from './settle-columns.js';
import { splitTable, type TablePart } from './split-table.js';
import { subjectOf, type Subject } from './subject.js';
import { unfolded } from './unfold.js';

/** The rows under one header, with all that is known of them. */
export interface FoundTable {
  part: TablePart;
  placed: PlacedTable;
  columns: Column[];
  subject: Subject;
}

/** A document with no more tables than this is an excerpt, which the user chose for its events. */
const MAX_EXCERPT_TABLES = 4;

function isCodedByUser({ columns }: FoundTable): boolean {
  return columns.some(
    ({ role, by }) => by === 'user' && ['event', 'bit', 'info'].includes(role ?? ''),
  );
}

/** Every table of a document, and whether it lists events. */
export function findTables(
  blocks: readonly Block[],
  options: ReadingOptions,
  records: readonly EventClaim[],
): FoundTable[] {
  const inRecords = spanOf(records);
  // An uncore guide has hundreds of tables of masks, which its records have accounted for.
  const isOfRecord = ({ table }: PlacedTable): boolean =>
    NAMES_HEADER.test(table.rows[0]?.cells[0]?.text ?? '') && inRecords(table.place);
  const parts = placedTables(blocks)
    .filter((placed) => !isOfRecord(placed))
    .flatMap((placed) =>
      splitTable(placed.table)
        .flatMap(unfolded)
        .map((part) => ({ part, placed })),
    );
  checkGivenColumns(
    parts.map(({ part }) => part.headers),
    options,
  );
  const found = parts.map(({ part, placed }): FoundTable => {
    const columns = settleColumns(part, givenRoles(part.headers, options));
    const subject = subjectOf(part, columns, placed);
    if (records.length === 0 || namesAndCodes(part.headers.map(headerRole)))
      return { part, placed, columns, subject };
    // Among records, a table holds their masks. Around them, shape alone is too little to go by.
    return {
      part,
      placed,
      columns,
      subject: inRecords(part.place) || subject === 'other' ? 'other' : 'perhaps',
    };
  });

  // "--column Bit=code" fits every register's table too, so it goes to the likeliest that it fits.
  const chosen = found.filter(isCodedByUser);
  const isExcerpt =
    records.length === 0 &&
    found.length <= MAX_EXCERPT_TABLES &&
    !found.some(({ subject }) => subject === 'events');
  const best = (['events', 'perhaps', 'other'] as const).find((kind) =>
    chosen.some(({ subject }) => subject === kind),
  );
  for (const table of found) {
    const isRead = chosen.includes(table)
      ? table.subject === best
      : isExcerpt && table.subject === 'perhaps';
    if (isRead) table.subject = 'events';
  }
  return found;
}
