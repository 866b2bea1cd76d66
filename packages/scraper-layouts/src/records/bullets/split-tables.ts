import type { RecordLine } from '../record-lines.js';
import { fitsGrid, gridOf, readGridRow, type Grid } from './grid-rows.js';
import { isBulleted, leadingLabel } from './labels.js';
import { holdsBits } from './mask-encoding.js';
import type { MaskTable } from './mask-table.js';
import {
  isPastedHeader,
  looksLikePastedRow,
  readPastedHeader,
  readPastedRow,
  withRowsRejoined,
} from './pasted-rows.js';

const MASK_CAPTION = /\b(?:unit ?masks?|umasks?)\b/i;

/**
 * Splits what follows a record's name into its bullets and the mask tables among them. A table
 * whose caption promises masks is kept even when none can be found in it. `strays` are the rows
 * that start any other grid.
 */
export function splitTables(body: readonly RecordLine[]): {
  bullets: RecordLine[];
  tables: MaskTable[];
  strays: RecordLine[];
} {
  const bullets: RecordLine[] = [];
  const tables: MaskTable[] = [];
  const strays: RecordLine[] = [];
  const usesBullets = body[0] !== undefined && isBulleted(body[0]);
  let table: MaskTable | undefined;
  let grid: Grid | undefined;
  let hasHeader = false;
  let stray: MaskTable | undefined;

  const start = (line: RecordLine, caption: string): MaskTable => {
    table = { line, caption, header: '', columns: [], rows: [] };
    [grid, hasHeader, stray] = [undefined, false, undefined];
    tables.push(table);
    return table;
  };
  /** A header belongs to the caption above it; after rows, it starts the table's next part. */
  const headed = (line: RecordLine): MaskTable => {
    const current = table?.rows.length === 0 && !stray ? table : start(line, '');
    hasHeader = true;
    return current;
  };

  /** Numbers in a grid that is not read may be masks. */
  const passOver = (line: RecordLine): void => {
    if (!stray || line.opens) {
      const own = table?.rows.length === 0 && !stray ? table : start(line, '');
      [stray, grid] = [own, undefined];
      strays.push(line);
    }
    if (MASK_CAPTION.test(stray.caption) || line.cells?.some(holdsBits)) stray.isUnread = true;
  };

  for (const line of withRowsRejoined(body)) {
    const header: Grid | undefined = gridOf(line, table?.rows.length === 0 ? grid : undefined);
    if (leadingLabel(line) && isBulleted(line) === usesBullets) {
      [table, grid, stray, hasHeader] = [undefined, undefined, undefined, false];
      bullets.push(line);
    } else if (line.role === 'caption') {
      start(line, line.text);
    } else if (header) {
      const { headers, mask, numbers } = header;
      Object.assign(headed(line), {
        header: headers[mask],
        columns: numbers.map((at) => headers[at]),
      });
      grid = header;
    } else if (table && grid && fitsGrid(grid, line)) {
      readGridRow(table, grid, line);
    } else if (line.role === 'row' && (grid || !hasHeader)) {
      passOver(line);
    } else if (isPastedHeader(line, table !== undefined)) {
      readPastedHeader(headed(line), line);
    } else if (!hasHeader && looksLikePastedRow(line)) {
      passOver({ ...line, cells: line.text.split(' ') });
    } else if (!table) {
      bullets.push(line);
    } else if ((grid || stray) && line.role === 'text') {
      // A grid has no loose lines: the table floated into the middle of the record's prose.
      bullets.push(line);
    } else if (hasHeader) {
      readPastedRow(table, line);
    } else if (!line.opens && line.role === 'text') {
      table.caption += ` ${line.text}`;
    }
  }
  const kept = tables.filter(
    ({ rows, caption, isUnread }) => rows.length > 0 || isUnread || MASK_CAPTION.test(caption),
  );
  return { bullets, tables: kept, strays };
}
