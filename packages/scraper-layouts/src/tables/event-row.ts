import type { Claims } from '@pmudb/model';
import { described, pmuOfName, pmuOfUnit, proseSettings, reporter } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import { readAdditionalInfo } from '../programming/additional-info.js';
import { counterAfterName, namesOf } from './event-name.js';
import { readNumberCells, type Notation } from './number-cells.js';
import {
  claimOfProgramming,
  emptyProgramming,
  useFixedCounter,
  type Programming,
} from '../programming/programming.js';
import {
  callsMaskPartial,
  fixedCounterIn,
  readRemarks,
  restrictionIn,
} from '../programming/remarks.js';
import { textOf, type BodyRow } from './split-table.js';

function proseOf(row: BodyRow): string {
  return `${textOf(row, 'description')} ${textOf(row, 'comment')}`.trim();
}

/** Arm's tables of the bits of PMCEID list the events that a core lacks too. */
function isAbsent(row: BodyRow): boolean {
  const prose = proseOf(row);
  return /\bevent is not implemented\b/.test(prose) && !/\bevent is implemented\b/.test(prose);
}

/** A fixed counter's event has no code, and the unit mask printed beside it means nothing. */
function fixedProgramming(row: BodyRow): Programming | undefined {
  const code = row.cells.get('event')?.text.trim() ?? '';
  const prose = proseOf(row);
  const isFixed = /^fixed\b/i.test(code) || (/^n\/a$/i.test(code) && /fixed/i.test(prose));
  const column = fixedCounterIn(textOf(row, 'fixedCounter'));
  if (!isFixed && column === undefined) return undefined;
  const programming = emptyProgramming();
  const counter = column ?? fixedCounterIn(`${code} ${prose}`);
  if (counter !== undefined) useFixedCounter(programming, counter);
  return programming;
}

function codedProgramming(row: BodyRow, notation: Notation): Programming {
  const programming = readNumberCells(row, notation);
  readAdditionalInfo(textOf(row, 'info'), programming);
  for (const role of ['comment', 'description'] as const)
    readRemarks(textOf(row, role), programming);
  const prose = proseOf(row);
  if (row.needsMask || callsMaskPartial(prose)) programming.needs.push('umask');
  const counter = counterAfterName(row);
  if (counter) programming.counters ??= [counter];
  // Later editions list the fixed counters' events among the others, by their pseudo-codes.
  const [event, umask = 0n] = ['event', 'umask'].map((field) => programming.fields.get(field)?.[0]);
  if (event === 0n && umask > 0n && /\bfixed counter\b/i.test(prose))
    programming.counters ??= [`fixed${umask - 1n}`];
  return programming;
}

/** The claim of one row, and a diagnostic for whatever in it could not be read. */
export function readEventRow(
  row: BodyRow,
  notation: Notation,
  notes: ReadonlyMap<string, string>,
  context: LayoutContext,
): Pick<Claims, 'events' | 'diagnostics'> {
  const printed = textOf(row, 'name');
  const [name, ...aliases] = namesOf(row);
  const found: Pick<Claims, 'events' | 'diagnostics'> = { events: [], diagnostics: [] };
  const report = reporter(found.diagnostics, context.locate(row.place), name);
  const isNote = !printed && !textOf(row, 'event') && !textOf(row, 'umask') && !textOf(row, 'info');
  if (isNote || /^reserved$/i.test(printed)) return found;
  if (isAbsent(row)) {
    const message = `${printed} is left out: its row says that it is not implemented`;
    report('info', 'not-implemented', message);
    return found;
  }

  const fixed = fixedProgramming(row);
  const programming = fixed ?? codedProgramming(row, notation);
  const unread = programming.unread.map((text) => `"${text.slice(0, 80)}"`).join(', ');
  const lack = unread ? `cannot read ${unread}` : 'it has no event code';
  const claim = fixed || programming.fields.has('event') ? claimOfProgramming(programming) : lack;
  if (typeof claim === 'string') {
    const what = printed.slice(0, 80) || 'a row';
    report('unread', 'unreadable-row', `${what} is left out: ${claim}`);
    return found;
  }
  const [brief, long, comment] = (['brief', 'description', 'comment'] as const).map((role) =>
    textOf(row, role),
  );
  const title = printed || /^.{1,200}?(?=[.:](?: |$)|$)/.exec(brief || long || '')?.[0];
  const note = notes.get(name ?? '') ?? '';
  const hasInfo = row.cells.has('info');
  const unit = name?.startsWith('UNC_') ? pmuOfUnit(textOf(row, 'unit')) : undefined;
  const pmu = unit ?? pmuOfName(name ?? '');
  // A manifest chooses rows by their section.
  const section = [row.section, restrictionIn(textOf(row, 'comment'))].filter(Boolean).join(': ');
  found.events.push({
    name: name ?? null,
    ...(!name && title && { title }),
    ...(aliases.length > 0 && { aliases }),
    ...claim,
    fields: {
      ...(!hasInfo && proseSettings(`${long}. ${comment}. ${note}`, name)),
      ...claim.fields,
    },
    ...(hasInfo && !unread && { exhaustive: true }),
    ...described({
      brief,
      long: [long, comment].filter(Boolean).join('\n\n'),
      markdown: comment ? undefined : row.cells.get('description')?.markdown,
    }),
    ...(pmu && { pmu }),
    ...originOf(context, row.place, section),
  });
  const lacking = claim.needs ? `, so its ${claim.needs.join(' and ')} is left open` : '';
  if (unread)
    report('unread', 'unreadable-cell', `${name ?? title}: cannot read ${unread}${lacking}`);
  return found;
}
