import { toHex, type EventClaim } from '@pmudb/model';
import { described, isIdentifier } from '@pmudb/scraper-base';
import { sharedWithMasks } from '../../programming/remarks.js';
import type { Findings } from '../findings.js';
import { proseOfCell } from '../record-lines.js';
import { encodingOf } from './mask-encoding.js';
import type { MaskTable } from './mask-table.js';

export type UnplacedClaim = Omit<EventClaim, 'locator'>;

/** Rows that say which values count nothing. */
const NO_EVENT = /^(?:[-–—]+|reserved|undefined|n\/a)$/i;

export function filtersOf(text: string): string[] {
  return text
    .split(',')
    .map((filter) => filter.replaceAll(' ', ''))
    .filter(Boolean);
}

/** A first line much shorter than the rest is the mask's title. */
function textOf(description: string): { brief?: string; long?: string } {
  const [first = '', ...rest] = description.trim().split('\n');
  if (rest.length === 0) return { brief: first };
  const isTitle = /^[A-Z]/.test(rest[0] ?? '') && !/[.,]$/.test(first) && first.length < 45;
  return isTitle
    ? { brief: first, long: proseOfCell(rest.join('\n')) }
    : { long: proseOfCell(description) };
}

/** One claim for each row of the event's mask tables. */
export function addMasks(
  event: UnplacedClaim,
  tables: readonly MaskTable[],
  umaskWidth: number,
  findings: Findings,
): void {
  for (const { line, rows } of tables) {
    if (rows.length === 0) findings.report('unread-mask', line, 'no masks are found in the table');
  }
  const masks = tables.flatMap((table) =>
    table.rows.flatMap((row) => {
      if (NO_EVENT.test(row.label)) return [];
      const label = row.label.replace(/ /g, '_');
      const isName = isIdentifier(`M${label}`) && label !== '';
      const encoding = isName ? encodingOf(table, row, umaskWidth) : 'the row has no usable name';
      if (typeof encoding !== 'string') {
        return { ...encoding, row, label: label === row.label ? label : label.toUpperCase() };
      }
      findings.report('unread-mask', row.line, encoding);
      return [];
    }),
  );
  // An x leaves a bit to the other rows. Only a bit that no row sets is one that does not matter.
  const meaningful = masks.reduce((bits, { pattern }) => bits | pattern.value, 0n);
  const { section, exhaustive } = event;
  for (const { row, label, fields, pattern } of masks) {
    const ignored = pattern.open & ~meaningful;
    const isBit = pattern.open > 0n && (meaningful & ~(pattern.open | pattern.value)) === 0n;
    const filters = [...(event.filters ?? []), ...filtersOf(row.filter)];
    findings.add(row.line.place, {
      name: event.name === null ? null : `${event.name}.${label}`,
      fields: { ...event.fields, ...fields },
      ...(exhaustive && { exhaustive }),
      ...(ignored > 0n && { dontCare: { umask: toHex(ignored) } }),
      ...(isBit ? { maskKind: 'bit' } : exhaustive && { maskKind: 'value' }),
      ...(event.name?.includes('.') && { group: event.name }),
      ...sharedWithMasks(event),
      ...(filters.length > 0 && { filters }),
      ...described(textOf(row.description)),
      ...(section && { section }),
    });
  }
}
