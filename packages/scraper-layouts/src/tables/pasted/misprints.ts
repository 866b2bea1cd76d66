import type { Row } from '@pmudb/scraper-base';
import type { HeaderRole } from '../columns.js';
import type { ReportAt } from './pasted.js';

/** Saved text lowers a footnote's mark into the name: "…READ_DATA1". PORT1 beside PORT0 is no mark. */
export function dropNoteMarks(rows: readonly Row[], column: number, reportAt: ReportAt): void {
  const names = new Set(rows.map(({ cells }) => cells[column]?.text));
  for (const { cells, place } of rows) {
    const cell = cells[column];
    const name = /^(.*[A-Z]{2})1$/.exec(cell?.text ?? '')?.[1];
    if (!cell || !name || names.has(`${name}0`) || names.has(`${name}2`)) continue;
    const message = `the 1 in ${cell.text} is read as the mark of the table's note`;
    reportAt(place, name)('info', 'note-mark', message);
    cell.text = name;
  }
}

/** A column of flags holds 0 or 1, so a "!" there is a 1 that was typed with the shift key down. */
export function mendFlags(
  rows: readonly Row[],
  roles: readonly (HeaderRole | undefined)[],
  reportAt: ReportAt,
): void {
  for (const { cells, place } of rows) {
    for (const [column, cell] of cells.entries()) {
      const field = /^field:(inv|edge|any)$/.exec(roles[column] ?? '')?.[1];
      if (!field || cell.text !== '!') continue;
      cell.text = '1';
      const name = cells[roles.indexOf('name')]?.text;
      const message = `${name}: the "!" printed for ${field} is read as 1`;
      reportAt(place, name)('warning', 'misprint', message);
    }
  }
}
