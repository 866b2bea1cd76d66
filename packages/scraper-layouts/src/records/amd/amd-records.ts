import { toHex, type Family } from '@pmudb/model';
import { described, parseNumber } from '@pmudb/scraper-base';
import { parseCounters } from '../../programming/programming.js';
import type { Findings } from '../findings.js';
import { isSectionHeading, proseOf, type RecordLine } from '../record-lines.js';
import { reportSwallowed } from '../swallowed.js';
import { addMasks } from './amd-masks.js';
import {
  codesHeaded,
  codesMentioned,
  headingAt,
  headingsApart,
  MAX_EVENTS_PER_HEADING,
  type AmdHeading,
} from './heading.js';
import { readMaskTables, type MaskTable } from './mask-tables.js';
import { HEADER } from './row-keys.js';
import { isReserved, withoutAccess } from './wording.js';

interface AmdRecord extends AmdHeading {
  line: RecordLine;
  body: RecordLine[];
  section: string | undefined;
}

/** In a paste nothing but their words marks these as headings. */
const PASTED_SECTION = /^(?:[A-Z][\w/ -]{2,50} [Ee]vents|MSR[0-9A-F]{4}_.{4,200})$/;
/** A PPR repeats the code above the table; AMD's profiler gives a short title. */
const RESTATEMENT = /^(?:[\w:[\],]+; )?\w{0,4}PMCx[0-9A-F]+$|^Abbreviation:/;
const COUNTERS = /^PERF_CTL\[([\d:, ]{1,20})\]\. ?/;
const REQUIRED_MASK = /\bRequires unit ?mask (\w+) to engage/i;

function splitRecords(lines: readonly RecordLine[]): AmdRecord[] {
  const records: AmdRecord[] = [];
  let open: AmdRecord | undefined;
  let section: string | undefined;
  for (let at = 0, line = lines[0]; line; line = lines[++at]) {
    const heading = headingAt(lines, at);
    if (heading) {
      records.push((open = { ...heading, line, body: [], section }));
      at += heading.length - 1;
    } else if (RESTATEMENT.test(line.text)) {
      continue;
    } else if (
      isSectionHeading(line) ||
      (line.role === 'text' &&
        PASTED_SECTION.test(line.text) &&
        (line.opens || headingAt(lines, at + 1)))
    ) {
      [open, section] = [undefined, line.text];
    } else open?.body.push(line);
  }
  return records;
}

/**
 * A heading with nothing under it may be an event that needs no words. It shares the next one's
 * text if their titles differ only in a number, or if that text speaks of both.
 */
function shareBodies(records: readonly AmdRecord[]): void {
  const stem = ({ events }: AmdRecord): string | undefined => events[0]?.title.replace(/\d/g, '');
  const speaksOfBoth = (record: AmdRecord, next: AmdRecord): boolean => {
    const text = proseOf(next.body);
    const codes = codesMentioned(text);
    const isMentioned = ({ events }: AmdRecord): boolean => codes.includes(events[0]?.code ?? -1);
    return isMentioned(record) && (isMentioned(next) || /^(?:These|Both)\b/.test(text));
  };
  let sharers = 0;
  records.reduceRight((next, record) => {
    const shares =
      record.body.length === 0 && (stem(record) === stem(next) || speaksOfBoth(record, next));
    sharers = shares ? sharers + 1 : 0;
    if (sharers > 0 && sharers < MAX_EVENTS_PER_HEADING) record.body = next.body;
    return record;
  });
}

function addRecord(
  { events, mnemonic, line, section, pmu = line.pmus?.[0] }: AmdRecord,
  tables: readonly MaskTable[],
  findings: Findings,
): void {
  if (events.length === 0)
    findings.report('unread-record', line, 'the code is not one event select');
  const unread = tables.flatMap((table) => table.unread);
  for (const row of unread)
    findings.report('unread-mask', row, 'the row gives no one bit or value');
  const rows = tables.flatMap((table) => table.rows);
  const text = withoutAccess(proseOf(tables.flatMap(({ prose }) => prose)));
  const limits = COUNTERS.exec(text)?.[1]?.replace(/(\d):(\d)/g, '$2-$1');
  const counters = parseCounters(limits ?? '')?.sort();

  const hasMasks = unread.length > 0 || rows.some((row) => !isReserved(row));
  const umask = hasMasks ? undefined : parseNumber(REQUIRED_MASK.exec(text)?.[1] ?? '');
  for (const { code, title } of events) {
    const event = {
      name: mnemonic ?? null,
      title,
      fields: { event: toHex(code), ...(umask !== undefined && { umask: toHex(umask) }) },
      ...(hasMasks && { needs: ['umask'] }),
      ...(counters && { counters }),
      ...described({ brief: title, long: text.replace(COUNTERS, '') }),
      ...(pmu && { pmu }),
      ...(section && { section }),
    };
    addMasks(findings.addEvent(line, event), tables, findings);
  }
}

/** "EventSelect 020h Title" or "PMCx020 [Title] (Name)", then a description and a table of masks or bits. */
export function readAmdRecords(
  printed: readonly RecordLine[],
  findings: Findings,
): Family | undefined {
  const lines = printed.flatMap(headingsApart);
  const found = splitRecords(lines);
  if (found.length === 0) return undefined;
  shareBodies(found);
  // An index repeats the headings, with nothing under them or after the records themselves.
  const keyOf = ({ pmu, events }: AmdRecord): string => `${pmu} ${events[0]?.code}`;
  const explained = new Set(found.filter(({ body }) => body.length > 0).map(keyOf));
  const read = new Set<string>();
  const tables = readMaskTables(
    found.map(({ body }) => body),
    findings.context.base === 'bit',
  );
  for (const [at, record] of found.entries()) {
    const heading = `${keyOf(record)} ${record.events[0]?.title ?? record.line.text}`;
    const isEntry = record.body.length === 0 && explained.has(keyOf(record));
    const repeats = read.has(heading) && !record.body.some(({ text }) => HEADER.test(text));
    if (isEntry || repeats) continue;
    read.add(heading);
    addRecord(record, tables[at] ?? [], findings);
  }
  reportSwallowed(
    found.flatMap(({ body }) => body),
    codesHeaded,
    findings,
  );
  // Anyone may write "Event 0x20 Title". CodeAnalyst's pages put an abbreviation under it.
  const isAmds = ({ line }: AmdRecord): boolean =>
    /\bEventSelect\b|PMCx/.test(line.text) ||
    /^Abbreviation:/.test(lines[lines.indexOf(line) + 1]?.text ?? '');
  return found.some(isAmds) ? 'amd-core' : undefined;
}
