import { groupBy, toHex, type EventClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { sharedWithMasks } from '../../programming/remarks.js';
import type { Findings } from '../findings.js';
import type { BitRow } from './bit-table.js';
import type { MaskTable } from './mask-tables.js';
import { lowestBit } from './row-keys.js';
import { isReserved, wordingOf } from './wording.js';

/** A table that lists 00h, 10h, 20h and 30h counts in those bits: they are a field, not flags. */
function countedBits(rows: readonly BitRow[]): number | undefined {
  if (!rows.some(({ value }) => value === 0)) return undefined;
  const wide = rows.filter(({ value = 0 }) => value !== lowestBit(value));
  return wide.length > 1 ? wide.reduce((bits, { value = 0 }) => bits | value, 0) : undefined;
}

function addTable(
  event: EventClaim,
  table: MaskTable,
  isEverywhere: (row: BitRow) => boolean,
  findings: Findings,
): void {
  const rows = table.rows.filter((row) => !isReserved(row));
  const withValues = new Set(table.rows.map(({ field }) => field));
  const fields = rows.filter(({ field }) => !field);
  const wideFields = fields.filter((row) => withValues.has(row));
  const counted = countedBits(fields);
  const isValue = ({ field, value = 0 }: BitRow): boolean =>
    field !== undefined || (counted !== undefined && (value & ~counted) === 0);
  const flags = fields.filter(
    (row) => row.value !== undefined && !withValues.has(row) && !isValue(row),
  );
  // A row that is not read may be one too.
  const hasFlags = flags.length > (table.unread.length > 0 ? 0 : 1);
  const isOneField = fields.length === 1 || fields.every(isValue);
  const { name } = event;
  for (const row of rows) {
    if (withValues.has(row)) continue;
    if (row.value === undefined) {
      findings.report('unread-mask', row.line, 'no values are listed for this field');
      continue;
    }
    const { mnemonic, long, ...wording } = wordingOf(row.text, name !== null && !row.field);
    // Two fields of one event often list the same values.
    const owner =
      row.field && wideFields.length > 1 ? wordingOf(row.field.text, name !== null) : undefined;
    const label = isEverywhere(row) ? undefined : table.label;
    const title = [owner?.mnemonic ?? owner?.title, wording.title, label && `(${label})`]
      .filter(Boolean)
      .join(' ');
    const isBit = !isValue(row) && row.value > 0 && row.value === lowestBit(row.value);
    findings.addMask(row.line, {
      name: mnemonic && !label ? `${name}.${mnemonic}` : null,
      ...(title && { title }),
      fields: { ...event.fields, umask: toHex(row.value) },
      ...(isBit ? { maskKind: 'bit' } : isValue(row) && isOneField && { maskKind: 'value' }),
      // Beside bits that say what to count, a field only narrows it. A lone bit may be a mode instead.
      ...(isValue(row) && hasFlags && { needs: ['umask'] }),
      ...sharedWithMasks(event),
      ...described({ brief: title, long }),
      section: name ?? event.title,
    });
  }
}

/**
 * One claim for each bit, and for each listed value of a wider field, that is not reserved. Where
 * there is a table for each revision, a mask that they do not all share has its table's label.
 */
export function addMasks(
  event: EventClaim,
  tables: readonly MaskTable[],
  findings: Findings,
): void {
  const keyOf = ({ value, text }: BitRow): string => `${value} ${text}`;
  const rows = groupBy(
    tables.flatMap((table) => table.rows),
    keyOf,
  );
  const isEverywhere = (row: BitRow): boolean =>
    (rows.get(keyOf(row))?.length ?? 0) >= tables.length;
  for (const table of tables) addTable(event, table, isEverywhere, findings);
}
