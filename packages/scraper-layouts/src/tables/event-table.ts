import { concatClaims, type Claims, type Diagnostic, type EventClaim } from '@pmudb/model';
import { reporter } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { withCellsCarriedDown } from './carry-down.js';
import { readEventRow } from './event-row.js';
import type { FoundTable } from './find-tables.js';
import { withInnerMasks } from './inner-masks.js';
import { escrEvents, likeliestTables, tableNotRead, unreadColumns } from './not-read.js';
import { notationOf, peersOf, type Peers } from './notation.js';
import { questionAbout } from './question.js';
import { notesOf } from './placed-tables.js';
import { sectionFacts, type SectionFacts } from './section-facts.js';
import { sortCells } from './sort-cells.js';
import { subEvents } from './sub-events.js';
import { labelOf } from './subject.js';
import { EVENT, LIST_OF_EVENTS } from './vocabulary.js';

function readTable(table: FoundTable, peers: Peers, context: LayoutContext): Partial<Claims> {
  const { part, placed, columns } = table;
  const question =
    columns.some(({ role }) => role === 'maskName') && !columns.some(({ role }) => role === 'name')
      ? 'it lists sub-events, but not of which event'
      : questionAbout(columns, `${labelOf(part, placed)} ${placed.headings.at(-1)}`, context);
  if (question) return { diagnostics: tableNotRead(table, question, context) };

  const title = part.title ?? placed.headings.at(-1);
  const shared = { title, notation: notationOf(columns, peers, context), notes: notesOf(placed) };
  const diagnostics: Diagnostic[] = unreadColumns(table, context);
  const sections = new Map<string | undefined, SectionFacts>();
  const rows = part.rows.map((row) => sortCells(row, columns, placed.below));
  const events = withCellsCarriedDown(rows)
    .flatMap(withInnerMasks)
    .flatMap((row) => {
      const facts =
        sections.get(row.banner) ?? sectionFacts(title ?? '', row.banner ?? '', placed.above);
      if (facts.unknown && !sections.has(row.banner)) {
        const message = `"${facts.unknown}" above this row is not understood, and may hold bits, so the events under it are incomplete`;
        reporter(diagnostics, context.locate(row.place))('unread', 'unread-section', message);
      }
      sections.set(row.banner, facts);
      return readEventRow(row, { ...shared, facts }, context, diagnostics) ?? [];
    });
  return { events, diagnostics };
}

/** Reads the tables that list events, and reports those that may. */
export function eventTables(
  tables: readonly FoundTable[],
  context: LayoutContext,
): Partial<Claims> {
  const peers = peersOf(
    tables.flatMap(({ subject, columns }) => (subject === 'events' ? columns : [])),
  );
  const results: Partial<Claims>[] = [];
  const earlier: EventClaim[] = [];
  for (const table of tables) {
    const { subject, part, placed } = table;
    const count = escrEvents(table);
    const ofSubEvents = subEvents(table, earlier, context);
    const isNamedSo =
      subject === 'perhaps' &&
      (LIST_OF_EVENTS.test(labelOf(part, placed)) || EVENT.test(part.headers.join(' ')));
    if (ofSubEvents) results.push(ofSubEvents);
    else if (count > 0) {
      const cause = `its events (${count}) are given as ESCR and CCCR settings`;
      results.push({ diagnostics: tableNotRead(table, cause, context) });
    } else if (subject === 'events') {
      const read = readTable(table, peers, context);
      results.push(read);
      for (const event of read.events ?? []) earlier.push(event);
    } else if (isNamedSo) results.push({ diagnostics: likeliestTables([table], context) });
  }
  return concatClaims('', results);
}
