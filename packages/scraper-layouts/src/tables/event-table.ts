import type { Claims } from '@pmudb/model';
import type { Block, Table } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { withCellsCarriedDown } from './carry-down.js';
import { isEventHeader } from './columns.js';
import { readEventRow } from './event-row.js';
import { withInnerMasks } from './inner-masks.js';
import { notRead, unreadColumns } from './not-read.js';
import { splitTable, textOf, type EventRows } from './split-table.js';
import { notesUnder } from './table-notes.js';

/** So many codes with no letter among them are not hexadecimal. */
const MIN_DECIMAL_CODES = 16;

/** Pages keep a header in view by making it a table of its own. */
function isHeaderOf(above: Block | undefined, { rows: [first] }: Table): above is Table {
  const [header, second] = above?.kind === 'table' ? above.rows : [];
  if (!header || second || header.cells.length !== first?.cells.length) return false;
  return isEventHeader(header.cells.map(({ text }) => text));
}

interface PlacedTable {
  table: Table;
  heading: string | undefined;
  notes: ReadonlyMap<string, string>;
}

/** Every table, with the heading above it and the notes below. */
function tablesOf(blocks: readonly Block[]): PlacedTable[] {
  let heading: string | undefined;
  return blocks.flatMap((block, at): PlacedTable[] => {
    if (block.kind === 'heading') heading = block.text;
    if (block.kind === 'definitions') return block.items.flatMap(({ body }) => tablesOf(body));
    if (block.kind !== 'table') return [];
    const above = blocks[at - 1];
    const header = isHeaderOf(above, block) ? above.rows : [];
    const table = { ...block, rows: [...header, ...block.rows] };
    return [{ table, heading, notes: notesUnder(blocks, at) }];
  });
}

function codesOf({ rows }: EventRows, role: 'event' | 'umask'): string[] {
  return rows.map((row) => textOf(row, role));
}

const isMarked = (code: string): boolean => /^0x|^[\da-f]+h$/i.test(code);

/**
 * Bare digits are hexadecimal once a code in the document shows it: 3C, 0x24, 24H or 04. A mask of
 * 0x01 shows nothing, since it may stand beside a decimal event.
 */
function shownRadix(parts: readonly EventRows[]): 10 | 16 | undefined {
  const events = parts.flatMap((part) => codesOf(part, 'event'));
  const masks = parts.flatMap((part) => codesOf(part, 'umask')).filter(Boolean);
  const showsHex = (code: string): boolean =>
    /^(?:0x[\da-f]+|[\da-f]+h|0\d+|(?=\d*[a-f])[\da-f]{1,4})$/i.test(code);
  if ([...events, ...masks.filter((mask) => !isMarked(mask))].some(showsHex)) return 16;
  const numbers = new Set(events.filter((code) => /^\d{2,}$/.test(code)));
  return numbers.size >= MIN_DECIMAL_CODES && masks.every(isMarked) ? 10 : undefined;
}

/** Any table whose headers name events and their codes, in any order of columns. */
export function eventTable(blocks: readonly Block[], context: LayoutContext): Partial<Claims> {
  const tables = tablesOf(blocks).map(({ table, heading, notes }) => ({
    table,
    parts: splitTable(table, heading).map((part) => ({ ...part, notes })),
  }));
  const parts = tables.flatMap((found) => found.parts);
  const shown = shownRadix(parts);
  const results = parts.flatMap((part) => {
    const radix = part.radix ?? shown;
    const codes = [...codesOf(part, 'event'), ...codesOf(part, 'umask')];
    const notation = {
      radix,
      bareHex: radix === 16 && !codes.some(isMarked),
      register: part.register,
    };
    return withCellsCarriedDown(part.rows)
      .flatMap(withInnerMasks)
      .map((row) => readEventRow(row, notation, part.notes, context));
  });
  return {
    events: results.flatMap(({ events }) => events),
    diagnostics: [
      ...results.flatMap(({ diagnostics }) => diagnostics),
      ...parts.flatMap((part) => unreadColumns(part, context)),
      ...tables.flatMap(({ table, parts }) => notRead(table, parts.length > 0, context)),
    ],
  };
}
