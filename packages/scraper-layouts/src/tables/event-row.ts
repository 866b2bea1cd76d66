import { whyIncomplete, type Diagnostic, type EventClaim, type Name } from '@pmudb/model';
import { described, pmuOfName, pmuOfUnit, proseSettings, reporter } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import { claimOfProgramming } from '../programming/programming.js';
import { restrictionIn } from '../programming/remarks.js';
import { textOf, type BodyRow } from './body-row.js';
import { isCode } from './codes.js';
import { withDataKeys } from './data-keys.js';
import { namesOf } from './event-name.js';
import { readCodes, type Notation } from './notation.js';
import { fixedProgramming, codedProgramming, isKeyed, proseOf } from './row-programming.js';
import type { SectionFacts } from './section-facts.js';
import { NOTHING, RESERVED } from './vocabulary.js';

/** What a row's table says of it. */
export interface RowSetting {
  /** The table's caption or heading. */
  title: string | undefined;
  notation: Notation;
  notes: ReadonlyMap<string, string>;
  facts: SectionFacts;
}

/** Arm's tables of the bits of PMCEID list the events that a core lacks too. */
function isAbsent(row: BodyRow): boolean {
  const prose = proseOf(row);
  return /\bevent is not implemented\b/.test(prose) && !/\bevent is implemented\b/.test(prose);
}

/** A note, a reserved code, or the code that counts nothing. */
function isNoEvent(row: BodyRow, label: string, notation: Notation): boolean {
  const code = textOf(row, 'event');
  const words = code.split(' ');
  const values = readCodes(code, 'event', notation);
  // The next row may have run into it.
  if (row.surplus || (!values && words.length > 1 && words.every(isCode))) return false;
  const isNote = (['name', 'event', 'umask', 'info'] as const).every((role) => !textOf(row, role));
  return isNote || RESERVED.test(label) || (values?.[0] === 0n && NOTHING.test(label));
}

/** Why a row whose numbers can be read is still not one event. */
function faultOf(row: BodyRow, title: string): string | undefined {
  const { surplus } = row;
  if (surplus) return `it has more cells than the header: "${surplus.slice(0, 80)}"`;
  const isMaskOpen = /^x+$/.test(textOf(row, 'umask'));
  return /^\w+[._]\*\S*$/.test(title) && !isMaskOpen
    ? 'its name stands for several events'
    : undefined;
}

/** A column headed "Unit" may name a part of the core, unless the names say otherwise. */
function pmuOf(
  row: BodyRow,
  name: string,
  facts: SectionFacts,
  context: LayoutContext,
): Name | undefined {
  const unit = textOf(row, 'pmu') || (name.startsWith('UNC_') ? textOf(row, 'unit') : '');
  const pmu = pmuOfUnit(unit) ?? pmuOfName(name) ?? facts.pmu;
  return pmu === 'uncore' ? (context.pmu ?? pmu) : pmu;
}

function descriptionsOf(row: BodyRow): Pick<EventClaim, 'descriptions'> {
  const [brief, long, comment] = (['brief', 'description', 'comment'] as const).map((role) =>
    textOf(row, role),
  );
  return described({
    brief,
    long: [long || (comment && brief), comment].filter(Boolean).join('\n\n'),
    markdown: comment ? undefined : row.cells.get('description')?.markdown,
  });
}

/** The claim of one row. Whatever in it cannot be read is added to `diagnostics`. */
export function readEventRow(
  row: BodyRow,
  { title: caption, notation, notes, facts }: RowSetting,
  context: LayoutContext,
  diagnostics: Diagnostic[],
): EventClaim | undefined {
  const [name, ...aliases] = namesOf(row);
  const report = reporter(diagnostics, context.locate(row.place), name);
  const prose = textOf(row, 'brief') || textOf(row, 'description');
  const title =
    textOf(row, 'name') ||
    (/^.{1,200}?(?=[.:](?: |$)|。|$)/.exec(prose)?.[0] ?? prose.slice(0, 200));
  if (isNoEvent(row, title, notation)) return undefined;
  if (isAbsent(row)) {
    report(
      'info',
      'not-implemented',
      `${title} is left out: its row says that it is not implemented`,
    );
    return undefined;
  }

  const fixed = fixedProgramming(row);
  const programming = fixed ?? codedProgramming(row, notation, facts);
  const unread = programming.unread.map((text) => `"${text.slice(0, 80)}"`).join(', ');
  const hint = programming.lacksBase
    ? '; its column does not show its base, so give --base 2, 10 or 16'
    : '';
  const lack = unread ? `cannot read ${unread}${hint}` : 'it has no event code';
  const claim = fixed || programming.fields.has('event') ? claimOfProgramming(programming) : lack;
  const fault = faultOf(row, title);
  if (typeof claim === 'string' || fault) {
    const cause = fault ?? claim;
    report('unread', 'unreadable-row', `${title.slice(0, 80) || 'a row'} is left out: ${cause}`);
    return undefined;
  }
  const lacking = claim.needs ? `, so it is incomplete: ${whyIncomplete(claim.needs)}` : '';
  if (unread)
    report('unread', 'unreadable-cell', `${name ?? title}: cannot read ${unread}${lacking}${hint}`);

  const statesAll = row.cells.has('info') || isKeyed(row);
  const remarks = `${textOf(row, 'description')}. ${textOf(row, 'comment')}. ${notes.get(name ?? '') ?? ''}`;
  const pmu = pmuOf(row, name ?? '', facts, context);
  // A manifest chooses rows by their section.
  const section = [caption, row.banner, restrictionIn(textOf(row, 'comment'))]
    .filter(Boolean)
    .join(': ');
  const event: EventClaim = {
    name: name ?? null,
    ...(!name && title && { title }),
    ...(aliases.length > 0 && { aliases }),
    ...claim,
    fields: { ...(!statesAll && proseSettings(remarks, name)), ...claim.fields },
    ...(statesAll && !unread && row.unknown.length === 0 && { exhaustive: true }),
    ...descriptionsOf(row),
    ...(pmu && { pmu }),
    ...originOf(context, row.place, section.replace(/\s+/g, ' ')),
  };
  return isKeyed(row) ? withDataKeys(event, row, diagnostics) : event;
}
