import type { RecordLine } from '../record-lines.js';
import { gridOf, readGridRow, type Grid } from './grid-rows.js';
import { isBulleted, leadingLabel } from './labels.js';
import type { MaskTable } from './mask-table.js';
import {
  isPastedHeader,
  readPastedHeader,
  readPastedRow,
  withRowsRejoined,
} from './pasted-rows.js';

const MASK_CAPTION = /\b(?:unit ?masks?|umasks?)\b/i;

/**
 * Splits what follows a record's name into its bullets and the mask tables among them. A table
 * whose caption promises masks is kept even when none can be found in it.
 */
export function splitTables(body: readonly RecordLine[]): {
  bullets: RecordLine[];
  tables: MaskTable[];
} {
  const bullets: RecordLine[] = [];
  const tables: MaskTable[] = [];
  const usesBullets = body[0] !== undefined && isBulleted(body[0]);
  let table: MaskTable | undefined;
  let grid: Grid | undefined;
  let hasHeader = false;

  const start = (line: RecordLine, caption: string): MaskTable => {
    table = { line, caption, header: '', columns: [], rows: [] };
    [grid, hasHeader] = [undefined, false];
    tables.push(table);
    return table;
  };
  /** A header belongs to the caption above it; after rows, it starts the table's next part. */
  const headed = (line: RecordLine): MaskTable => {
    const current = table?.rows.length === 0 ? table : start(line, '');
    hasHeader = true;
    return current;
  };

  for (const line of withRowsRejoined(body)) {
    const header: Grid | undefined = gridOf(line, table?.rows.length === 0 ? grid : undefined);
    if (leadingLabel(line) && isBulleted(line) === usesBullets) {
      [table, grid] = [undefined, undefined];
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
    } else if (table && grid && grid.headers.length === line.cells?.length) {
      readGridRow(table, grid, line);
    } else if (isPastedHeader(line, table !== undefined)) {
      readPastedHeader(headed(line), line);
    } else if (!table) {
      if (line.role !== 'row') bullets.push(line);
    } else if (grid && line.role === 'text') {
      // A grid has no loose lines: the table floated into the middle of the record's prose.
      bullets.push(line);
    } else if (hasHeader) {
      readPastedRow(table, line);
    } else if (!line.opens && line.role === 'text') {
      table.caption += ` ${line.text}`;
    }
  }
  const kept = tables.filter(({ rows, caption }) => rows.length > 0 || MASK_CAPTION.test(caption));
  return { bullets, tables: kept };
}
