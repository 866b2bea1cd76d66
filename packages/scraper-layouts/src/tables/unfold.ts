import { countersIn } from '../programming/counter-names.js';
import { isCode } from './codes.js';
import { headerRole } from './columns.js';
import type { TablePart } from './split-table.js';

function withColumns(part: TablePart, columns: readonly number[], headers?: string[]): TablePart {
  return {
    ...part,
    headers: headers ?? columns.map((at) => part.headers[at] ?? ''),
    rows: part.rows.map((row) => ({
      ...row,
      cells: columns.map((at) => row.cells[at] ?? { text: '' }),
    })),
  };
}

/** "Code | Event | Code | Event": a long list that is printed in halves. */
function sideBySide(part: TablePart): TablePart[] | undefined {
  const { headers } = part;
  const width = headers.indexOf(headers[0] ?? '', 1);
  if (width < 2 || !headers[0] || headers.length % width !== 0) return undefined;
  if (headers.some((header, at) => header !== headers[at % width])) return undefined;
  const columns = [...headers.keys()];
  return columns
    .filter((at) => at % width === 0)
    .map((start) => withColumns(part, columns.slice(start, start + width)));
}

/** "Code | Counter 0 | Counter 1": each counter has a column of its own events, or its own codes. */
function byCounter(part: TablePart): TablePart[] | undefined {
  const { headers, rows } = part;
  const columns = [...headers.keys()];
  const isTick = (at: number): boolean =>
    rows.every(({ cells }) => /^(?:\W?|[xyn01]|yes|no)$/i.test(cells[at]?.text ?? ''));
  const own = columns.filter((at) => countersIn(headers[at] ?? '') && !isTick(at));
  const shared = columns.filter((at) => !own.includes(at));
  if (own.length < 2 || shared.some((at) => headerRole(headers[at] ?? '') === 'counters'))
    return undefined;
  return own.map((column) => {
    const holdsCodes = rows.some(({ cells }) => isCode(cells[column]?.text ?? ''));
    const unfolded = withColumns(
      part,
      [...shared, column],
      [...shared.map((at) => headers[at] ?? ''), holdsCodes ? 'Value' : 'Name'],
    );
    const filled = unfolded.rows.flatMap((row) => {
      const cell = row.cells.at(-1);
      const banner = [row.banner, headers[column]].filter(Boolean).join(': ');
      const cells = row.cells.with(-1, { text: cell?.text ?? '' });
      return /[\p{L}\d]/u.test(cell?.text ?? '') ? { ...row, cells, banner } : [];
    });
    return { ...unfolded, rows: filled };
  });
}

/** A table whose rows hold several events, as tables whose rows hold one. */
export function unfolded(part: TablePart): TablePart[] {
  return sideBySide(part) ?? byCounter(part) ?? [part];
}
