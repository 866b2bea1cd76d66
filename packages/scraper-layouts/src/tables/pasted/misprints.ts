import type { Diagnostic } from '@pmudb/model';
import type { Row } from '@pmudb/scraper-base';
import type { LayoutContext } from '../../layout.js';
import type { HeaderRole } from '../columns.js';

/** Saved text lowers a footnote's mark into the name: "…READ_DATA1". PORT1 beside PORT0 is no mark. */
export function dropNoteMarks(
  rows: readonly Row[],
  column: number,
  context: LayoutContext,
): Diagnostic[] {
  const names = new Set(rows.map(({ cells }) => cells[column]?.text));
  return rows.flatMap(({ cells, place }): Diagnostic[] => {
    const cell = cells[column];
    const name = /^(.*[A-Z]{2})1$/.exec(cell?.text ?? '')?.[1];
    if (!cell || !name || names.has(`${name}0`) || names.has(`${name}2`)) return [];
    const message = `the 1 in ${cell.text} is read as the mark of the table's note`;
    cell.text = name;
    return [{ severity: 'info', code: 'note-mark', message, name, locator: context.locate(place) }];
  });
}

/** A column of flags holds 0 or 1, so a "!" there is a 1 that was typed with the shift key down. */
export function mendFlags(
  rows: readonly Row[],
  roles: readonly (HeaderRole | undefined)[],
  context: LayoutContext,
): Diagnostic[] {
  return rows.flatMap(({ cells, place }) =>
    cells.flatMap((cell, column): Diagnostic[] => {
      const field = /^field:(inv|edge|any)$/.exec(roles[column] ?? '')?.[1];
      if (!field || cell.text !== '!') return [];
      cell.text = '1';
      const name = cells[roles.indexOf('name')]?.text;
      const message = `${name}: the "!" printed for ${field} is read as 1`;
      return [
        { severity: 'warning', code: 'misprint', message, name, locator: context.locate(place) },
      ];
    }),
  );
}
