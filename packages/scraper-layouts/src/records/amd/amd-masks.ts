import { toHex, type EventClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { sharedWithMasks } from '../../programming/remarks.js';
import type { Findings } from '../findings.js';
import { proseOfCell } from '../record-lines.js';
import { isReserved, type BitRow } from './bit-table.js';

const ACCESS = /(?:^|\s)(?:Read-(?:write|only)(?:,\w+)?|Reset: [0-9A-Fa-f_]+[hb]?)\.(?=\s|$)/g;
const NAMED = /^(\w+)(?:\.|: (.*?)(?:\.(?= |$)|$))(.*)/s;

/** Drops a register's access type and reset value, which say nothing of the event. */
export function withoutAccess(text: string): string {
  return text.replace(ACCESS, '').trim();
}

interface Wording {
  mnemonic?: string | undefined;
  title?: string | undefined;
  long: string;
}

/** Reads "MacFLOPs: Multiply-Accumulate FLOPs. Read-write. Reset: 0. More." and "Add pipe ops". */
function wordingOf(row: BitRow, hasMnemonics: boolean): Wording {
  const text = withoutAccess(proseOfCell(row.text));
  const [, mnemonic, title, rest = ''] = (hasMnemonics && !row.field && NAMED.exec(text)) || [];
  if (mnemonic) return { mnemonic, title, long: rest.trim() };
  const [first = ''] = text.split(/\.(?: |$)/, 1);
  return { title: first, long: text.length > first.length + 1 ? text : '' };
}

/** One claim for each bit, and for each listed value of a wider field, that is not reserved. */
export function addMasks(
  event: Omit<EventClaim, 'locator'>,
  allRows: readonly BitRow[],
  findings: Findings,
): void {
  const rows = allRows.filter((row) => !isReserved(row));
  const withValues = new Set(allRows.map(({ field }) => field));
  const fields = rows.filter(({ field }) => !field);
  const wideFields = fields.filter((row) => withValues.has(row));
  // Beside bits that say what to count, a field only narrows it. A lone bit may be a mode instead.
  const hasBits =
    fields.filter((row) => row.value !== undefined && !withValues.has(row)).length > 1;
  const { name } = event;
  for (const row of rows) {
    if (withValues.has(row)) continue;
    if (row.value === undefined) {
      findings.report('unread-mask', row.line, 'no values are listed for this field');
      continue;
    }
    const { mnemonic, long, ...wording } = wordingOf(row, name !== null);
    // Two fields of one event often list the same values.
    const owner =
      row.field && wideFields.length > 1 ? wordingOf(row.field, name !== null) : undefined;
    const title = [owner?.mnemonic ?? owner?.title, wording.title].filter(Boolean).join(' ');
    const isBit = !row.field && (row.value & (row.value - 1)) === 0 && row.value > 0;
    findings.add(row.line.place, {
      name: mnemonic ? `${name}.${mnemonic}` : null,
      ...(title && { title }),
      fields: { ...event.fields, umask: toHex(row.value) },
      ...(isBit ? { maskKind: 'bit' } : row.field && fields.length === 1 && { maskKind: 'value' }),
      ...(row.field && hasBits && { needs: ['umask'] }),
      ...sharedWithMasks(event),
      ...described({ brief: title, long }),
      section: name ?? event.title,
    });
  }
}
