import { isIdentifier, looksLikeEventName } from '@pmudb/scraper-base';
import {
  isInContents,
  isSectionHeading,
  MAX_HEADING_LENGTH,
  type RecordLine,
} from '../record-lines.js';
import { boxOf } from '../units.js';
import { isBulleted, leadingLabel, type Label } from './labels.js';

export interface BulletRecord {
  /** Null where no name stands above the bullets. */
  name: string | null;
  line: RecordLine;
  /** From its first bullet to the next record or section, with the tables that float past that. */
  body: RecordLine[];
  /** The heading that it stands under. */
  section: string | undefined;
}

const MASKS_OF_EVENT = /\bunit masks? for \w/i;

/** A page's footer and header may come between a name and its bullets in a paste. */
const MAX_FURNITURE_LINES = 3;

/** Kerning and substituted fonts leave spaces inside a heading's name. */
function nameOf({ text, role }: RecordLine): string {
  if (role !== 'heading') return text;
  const name = text.replace(/^[\d.]+ /, '').replace(/ ?([_.]) ?/g, '$1');
  return name.includes('_') && !/[a-z]{2}/.test(name) ? name.replaceAll(' ', '') : name;
}

/** Takes the record's name off the end of the lines that came before its first bullet. */
function takeName(before: RecordLine[]): { name: string; line: RecordLine } | undefined {
  const recent = before.slice(-1 - MAX_FURNITURE_LINES);
  const at = recent.findLastIndex(
    (line, index) =>
      line.role !== 'row' &&
      line.text.length <= MAX_HEADING_LENGTH &&
      (index === recent.length - 1 ? isIdentifier : looksLikeEventName)(nameOf(line)),
  );
  const line = recent[at];
  if (!line || recent.slice(at + 1).some((later) => later.role !== 'text' || leadingLabel(later))) {
    return undefined;
  }
  const head = recent[at - 1];
  const wrapped =
    head && !line.opens && /^\w[\w.]*[_.]$/.test(head.text) && head.text.includes('_');
  before.length -= recent.length - at + (wrapped ? 1 : 0);
  return { name: (wrapped ? head.text : '') + nameOf(line), line };
}

/** Of the lines after a later heading, the tables of masks that have floated there. */
export function floatedTables(lines: readonly RecordLine[]): RecordLine[] {
  let inTable = false;
  return lines.filter(({ role, text, opens }, at) => {
    if (role === 'caption') inTable = MASKS_OF_EVENT.test(text) && lines[at + 1]?.role === 'row';
    else inTable &&= role === 'row' && (!opens || lines[at - 1]?.role === 'caption');
    return inTable;
  });
}

/** Cuts a document at each name that is followed by "Title:" or by a bulleted "Event Code:". */
export function splitRecords(lines: readonly RecordLine[]): BulletRecord[] {
  const records: BulletRecord[] = [];
  let pending: RecordLine[] = [];
  let seen = new Set<Label>();
  let section: string | undefined;

  const close = (): void => {
    const end = pending.findIndex(isSectionHeading);
    const last = records.at(-1);
    if (last) {
      last.body =
        end < 0 ? pending : [...pending.slice(0, end), ...floatedTables(pending.slice(end))];
    }
    pending.forEach((line, at) => {
      const named = line.role === 'row' ? undefined : boxOf(line.text);
      if ((named || isSectionHeading(line)) && !isInContents(pending, at)) section = line.text;
    });
  };

  for (const line of lines) {
    const [label] = leadingLabel(line) ?? [];
    if (isSectionHeading(line)) seen = new Set();
    const restarts =
      (label === 'code' || label === 'category') &&
      isBulleted(line) &&
      (seen.has(label) || seen.size === 0);
    if (label === 'title' || restarts) {
      const named = takeName(pending);
      close();
      records.push({
        name: named?.name ?? null,
        line: named?.line ?? line,
        body: [],
        section,
      });
      [pending, seen] = [[], new Set([label])];
    } else if (label && seen.size > 0) seen.add(label);
    pending.push(line);
  }
  if (records.length > 0) close();
  return records;
}
