import type { Cell, Table } from '@pmudb/scraper-base';
import { headerRole, type Role } from './columns.js';
import type { BodyRow } from './body-row.js';

function maskRows(event: BodyRow, { rows: [header, ...rows] }: Table): BodyRow[] {
  const roles = (header?.cells ?? []).map(({ text }): Role | undefined => {
    const role = headerRole(text);
    if (role === 'name' || role === 'maskName') return 'maskName';
    return role === 'umask' || role === 'description' ? role : undefined;
  });
  if (!roles.includes('umask')) return [];
  return rows.map(({ cells: own, place }) => {
    const cells = new Map<Role, Cell>(event.cells).set('description', { text: '' });
    roles.forEach((role, at) => role && cells.set(role, own[at] ?? { text: '' }));
    // A mask with no name must not pass for its event.
    if (!cells.get('maskName')?.text) cells.delete('name');
    return { ...event, cells, place };
  });
}

/** An event's row, then a row for each unit mask in a table inside one of its cells. */
export function withInnerMasks(row: BodyRow): BodyRow[] {
  const tables = [...row.cells.values()].flatMap((cell) => cell.tables ?? []);
  const masks = tables.flatMap((table) => maskRows(row, table));
  if (masks.length === 0) return [row];
  const cells = new Map(row.cells);
  cells.delete('umask');
  return [{ ...row, cells, needsMask: true }, ...masks];
}
