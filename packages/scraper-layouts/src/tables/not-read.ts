import { reporter } from '@pmudb/scraper-base';
import type { Diagnostic } from '@pmudb/model';
import type { LayoutContext } from '../layout.js';
import type { FoundTable } from './find-tables.js';
import { optionKey } from './question.js';
import { mayHoldBits } from './sort-cells.js';
import { countedShare, labelOf, MIN_ROWS } from './subject.js';
import { EVENT, LIST_OF_EVENTS, PERFORMANCE } from './vocabulary.js';

const LIKELIEST = 3;

export function tableNotRead(
  { part }: FoundTable,
  cause: string,
  context: LayoutContext,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const title = part.title ?? `A table of ${part.rows.length} rows`;
  reporter(diagnostics, context.locate(part.place))(
    'unread',
    'table-not-read',
    `${title} is not read: ${cause}`,
  );
  return diagnostics;
}

/** Reports each column of a table of events whose cells no claim holds. */
export function unreadColumns({ columns, part }: FoundTable, context: LayoutContext): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report = reporter(diagnostics, context.locate(part.place));
  for (const column of columns.filter(({ role, cells }) => !role && cells.length > 0)) {
    const key = optionKey(column);
    const effect = column.cells.some((text) => mayHoldBits(column, text))
      ? ', and may hold bits, so the events that it sets are incomplete'
      : '';
    report(
      'unread',
      'unread-column',
      `column "${key}" is not read${effect}; say what it holds with --column "${key}=ROLE", or --column "${key}=ignore"`,
    );
  }
  return diagnostics;
}

/** NetBurst's tables spread each event over rows of register settings. */
export function escrEvents({ part, columns }: FoundTable): number {
  if (!columns.some(({ role }) => role === 'name')) return 0;
  return part.rows.filter(({ cells }) =>
    cells.some(({ text }) => /^ESCR\s*Event\s*Select$/i.test(text)),
  ).length;
}

function likelihood({ part, placed, columns, subject }: FoundTable): number {
  if (!columns.some(({ isNumeric }) => isNumeric) || columns.every(({ isNumeric }) => isNumeric))
    return 0;
  if (part.rows.length < MIN_ROWS) return 0;
  const label = labelOf(part, placed);
  const signs = [
    subject === 'perhaps',
    LIST_OF_EVENTS.test(label),
    part.headers.some((header) => EVENT.test(header)),
    PERFORMANCE.test([label, ...placed.headings].join(' ')),
  ];
  return (
    (0.1 + signs.filter(Boolean).length + 2 * countedShare(part)) * Math.log(1 + part.rows.length)
  );
}

/** Reports the tables that come nearest to a list of events, the likeliest first. */
export function likeliestTables(
  tables: readonly FoundTable[],
  context: LayoutContext,
  count: number = LIKELIEST,
): Diagnostic[] {
  return tables
    .map((table) => ({ table, score: likelihood(table) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .flatMap(({ table }) => {
      const code =
        table.columns.find(({ role }) => role === 'event') ??
        table.columns.find(({ isNumeric }) => isNumeric);
      const option = `--column "${code ? optionKey(code) : 'HEADER'}=code"`;
      return tableNotRead(
        table,
        `too little says that it lists performance events; if it does, give ${option}`,
        context,
      );
    });
}
