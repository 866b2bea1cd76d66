import { looksLikeEventName } from '@pmudb/scraper-base';
import { headerRole, lettersOf, namesAndCodes, type Role } from './columns.js';
import type { PlacedTable } from './placed-tables.js';
import { holdsNames, type Column } from './settle-columns.js';
import type { TablePart } from './split-table.js';
import {
  COUNTED,
  EVENT,
  HEADER_WORDS,
  LIST_OF_EVENTS,
  OTHER_EVENTS,
  PERFORMANCE,
} from './vocabulary.js';

/** Whether a table lists performance events. */
export type Subject = 'events' | 'perhaps' | 'other';

/** Fewer rows have no shape to go by. */
export const MIN_ROWS: number = 3;
const MASKED_NAME = /^[A-Z][A-Z\d_]+\.[A-Z\d_.]+$/;
const ACCESS = /^[MSU]?(?:R\/?[WO]|W\/?O|WARL|RAZ)\b/i;

/** What a table's caption, section rows or else its heading and lead-in say that it lists. */
export function labelOf({ title, rows }: TablePart, { headings, above }: PlacedTable): string {
  const own = title ?? `${headings.at(-1) ?? ''}. ${above.at(-1)?.slice(-200) ?? ''}`;
  return [own, ...new Set(rows.map(({ banner }) => banner))].join('. ');
}

/** The share of rows that speak of cycles, misses and the like. */
export function countedShare({ rows }: TablePart): number {
  const sample = rows.slice(0, 100);
  const counted = sample.filter(({ cells }) =>
    cells.some(({ text }) => COUNTED.test(text.slice(0, 120))),
  );
  return counted.length / (sample.length || 1);
}

/** Registers have addresses, reset values or access rights, and their fields have ranges of bits. */
function isOfRegisters(columns: readonly Column[], namesEvents: boolean): boolean {
  const bits = columns.find(({ role }) => role === 'bit');
  if (bits) return bits.cells.some((text) => /\d\s?[-–:：]\s?\d/.test(text));
  return (
    !namesEvents &&
    columns.some(
      ({ header, cells, role }) =>
        HEADER_WORDS.register.test(lettersOf(header)) ||
        (role !== 'name' &&
          cells.length > 0 &&
          cells.slice(0, 20).every((text) => ACCESS.test(text))),
    )
  );
}

/** Registers, opcodes and countries are listed under "Name" and "Code" too. */
export function subjectOf(
  part: TablePart,
  columns: readonly Column[],
  placed: PlacedTable,
): Subject {
  const find = (...roles: Role[]): Column | undefined =>
    columns.find(({ role }) => role && roles.includes(role));
  const headers = part.headers.join(' | ');
  const label = labelOf(part, placed);
  if (OTHER_EVENTS.test(`${part.title ?? placed.headings.at(-1)} | ${headers}`)) return 'other';
  const isKnown = namesAndCodes(part.headers.map(headerRole));
  const names = find('name');
  const isText = (column: Column): boolean => !column.isNumeric && column.cells.length > 0;
  if (find('umask', 'eventAndUmask', 'fixedCounter') && isKnown) return 'events';
  if (
    names &&
    find('info')?.cells.some(
      (text) => (isKnown && /=|FIXED/.test(text)) || /^event\w* ?=|EventSel/i.test(text),
    )
  )
    return 'events';
  if (!columns.some(isText) || !(isKnown || columns.some(({ isNumeric }) => isNumeric)))
    return 'other';

  const namesEvents = columns.some(({ header, role }) => role !== 'ignore' && EVENT.test(header));
  if (isOfRegisters(columns, namesEvents)) return 'other';
  if (isKnown && find('event', 'serial')) {
    const hasNames = names?.cells.some(
      (name) => /[_-]|\w\.\w/.test(name) || looksLikeEventName(name),
    );
    if (namesEvents || /event|mask/i.test(part.title ?? '') || (!part.title && hasNames))
      return 'events';
  }
  // Masks or fields with no code beside them belong to a record.
  const hasMasksOnly = find('umask') && !find('event') && !names;
  if (hasMasksOnly || !(names ?? find('description', 'brief'))) return 'other';

  const isList = namesEvents || LIST_OF_EVENTS.test(label);
  const context = [label, headers, ...placed.headings].join(' ');
  const share = countedShare(part);
  const hasEventNames = names !== undefined && holdsNames(names);
  const isGuessed = columns.some(({ by }) => by === 'shape');
  const hasMaskedNames = names?.cells.every((name) => MASKED_NAME.test(name));
  if (part.rows.length < MIN_ROWS && (isGuessed || !namesEvents))
    return hasMaskedNames ? 'perhaps' : 'other';
  if (isList && (PERFORMANCE.test(context) || share >= 0.3)) return 'events';
  if (find('bit')) return 'other';
  return isList || hasMaskedNames || share >= (hasEventNames || PERFORMANCE.test(label) ? 0.3 : 0.6)
    ? 'perhaps'
    : 'other';
}
