import type { Findings } from '../findings.js';
import type { RecordLine } from '../record-lines.js';
import type { MaskTable } from './mask-table.js';

export interface Owner {
  name: string | null;
  line: RecordLine;
  /** The tables printed between its name and the next record's. */
  printed: MaskTable[];
}

const TABLE_NUMBER = /^Table \S+/;
const NAMED_EVENT = /\bfor (?:the )?(\w+[_.][\w.]*\w|[A-Z]{4,}\b|\w*[A-Z][A-Z\d]\w*(?=$| \())/;

/**
 * Gives each mask table to its event. A table floats past later records when the page is full, so
 * a name in its caption counts for more than where it stands.
 */
export function tablesByOwner<Record extends Owner>(
  records: readonly Record[],
  findings: Findings,
): Map<Record, MaskTable[]> {
  const owned = new Map(records.map((record): [Record, MaskTable[]] => [record, []]));
  const keyOf = (name: string, { line }: Owner): string => `${line.pmus} ${name.toUpperCase()}`;
  const byName = new Map(records.map((record) => [keyOf(record.name ?? '', record), record]));
  let previous: Record | undefined;
  for (const record of records) {
    previous = record;
    for (const table of record.printed) {
      const named = NAMED_EVENT.exec(table.caption)?.[1];
      const isOwn = named?.toUpperCase() === record.name?.toUpperCase();
      const captioned: Record | undefined =
        named === undefined || isOwn ? record : byName.get(keyOf(named, record));
      // Without a caption, a table goes on from the one before it.
      const owner: Record | undefined = table.caption === '' ? previous : captioned;
      const tables: MaskTable[] | undefined = owner && owned.get(owner);
      const number = (other: MaskTable): string | undefined =>
        TABLE_NUMBER.exec(other.caption)?.[0];
      const first: MaskTable | undefined = tables?.find(({ isUnread }) => !isUnread);
      const rival: boolean =
        owner !== record &&
        first !== undefined &&
        table.caption !== '' &&
        number(first) !== number(table);
      if (table.isUnread) owned.get(owner ?? record)?.push(table);
      else if (tables && !rival) tables.push(table);
      else {
        const cause = rival ? `${named} already has its table` : 'no record has this name';
        findings.report('unread-mask', table.line, `whose masks these are is unclear, as ${cause}`);
        // They may be this record's, under a misprinted caption.
        owned.get(record)?.push({ ...table, isUnread: true });
      }
      previous = rival ? undefined : owner;
    }
  }
  return owned;
}
