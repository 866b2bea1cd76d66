import { toHex, type EventClaim } from '@pmudb/model';
import { described, isIdentifier } from '@pmudb/scraper-base';
import { sharedWithMasks } from '../../programming/remarks.js';
import type { Findings } from '../findings.js';
import { proseOfCell } from '../record-lines.js';
import { encodingOf, fieldNameOf, type RowEncoding } from './mask-encoding.js';
import type { MaskRow, MaskTable } from './mask-table.js';

interface Mask extends RowEncoding {
  row: MaskRow;
  label: string;
}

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

/** The rows of an event's tables that can be read. The rest are reported. */
export function masksOf(
  tables: readonly MaskTable[],
  umaskWidth: number,
  findings: Findings,
): Mask[] {
  return tables.flatMap((table) => {
    if (table.isUnread) return [];
    if (table.rows.length === 0) {
      findings.report('unread-mask', table.line, 'no masks are found in the table');
    }
    return table.rows.flatMap((row) => {
      if (NO_EVENT.test(row.label)) return [];
      const label = row.label.replace(/ /g, '_');
      const isName = isIdentifier(`M${label}`) && label !== '';
      const encoding = isName ? encodingOf(table, row, umaskWidth) : 'the row has no usable name';
      if (typeof encoding === 'string') {
        findings.report('unread-mask', row.line, encoding);
        return [];
      }
      for (const column of encoding.unread) {
        const cause = `the mask is incomplete, as the column "${column}" cannot be read`;
        findings.report('unread-mask', row.line, cause);
      }
      return { ...encoding, row, label: label === row.label ? label : label.toUpperCase() };
    });
  });
}

/** What the event lacks until one of its masks is chosen. */
export function fieldsChosenBy(masks: readonly Mask[]): string[] {
  const [first = 'umask'] = Object.keys(masks[0]?.fields ?? {});
  return [first];
}

/** One claim for each mask. `unknown` are the settings that their event lacks. */
export function addMasks(
  event: EventClaim,
  masks: readonly Mask[],
  unknown: readonly string[],
  findings: Findings,
): void {
  // An x leaves a bit to the other rows. Only a bit that no row sets is one that does not matter.
  const meaningful = masks.reduce((bits, { pattern }) => bits | (pattern?.value ?? 0n), 0n);
  const { section, exhaustive } = event;
  for (const { row, label, fields, pattern, unread, remarks } of masks) {
    const { open = 0n, value = 0n } = pattern ?? {};
    const ignored = open & ~meaningful;
    const isBit = open > 0n && (meaningful & ~(open | value)) === 0n;
    const filters = [...(event.filters ?? []), ...filtersOf(row.filter)];
    const needs = [...new Set([...unknown, ...unread.map(fieldNameOf)])];
    findings.addMask(row.line, {
      name: event.name === null ? null : `${event.name}.${label}`,
      fields: { ...event.fields, ...fields },
      ...(exhaustive && { exhaustive }),
      ...(ignored > 0n && { dontCare: { umask: toHex(ignored) } }),
      ...(isBit ? { maskKind: 'bit' } : (exhaustive || !pattern) && { maskKind: 'value' }),
      ...(needs.length > 0 && { needs }),
      ...(event.name?.includes('.') && { group: event.name }),
      ...sharedWithMasks(event),
      ...(filters.length > 0 && { filters }),
      ...described(textOf([row.description, ...remarks].join('\n'))),
      ...(section && { section }),
    });
  }
}
