import { toHex, type Family } from '@pmudb/model';
import { described, parseNumber } from '@pmudb/scraper-base';
import { parseCounters } from '../../programming/programming.js';
import type { Findings } from '../findings.js';
import { isSectionHeading, proseOf, type RecordLine } from '../record-lines.js';
import { addMasks, withoutAccess } from './amd-masks.js';
import { isReserved, readBitTable } from './bit-table.js';
import { headingAt, MAX_EVENTS_PER_HEADING, type AmdHeading } from './heading.js';
import { HEADER } from './row-keys.js';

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

/** Headings that differ only in a number and follow each other directly share one description. */
function shareBodies(records: readonly AmdRecord[]): void {
  const stem = ({ events }: AmdRecord): string | undefined => events[0]?.title.replace(/\d/g, '');
  let sharers = 0;
  records.reduceRight((next, record) => {
    sharers = record.body.length === 0 && stem(record) === stem(next) ? sharers + 1 : 0;
    if (sharers > 0 && sharers < MAX_EVENTS_PER_HEADING) record.body = next.body;
    return record;
  });
}

function addRecord(
  { events, mnemonic, pmu, line, body, section }: AmdRecord,
  findings: Findings,
): void {
  if (events.length === 0)
    findings.report('unread-record', line, 'the code is not one event select');
  const { prose, rows, unread } = readBitTable(body);
  for (const row of unread)
    findings.report('unread-mask', row, 'the row gives no one bit or value');
  const text = withoutAccess(proseOf(prose));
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
    addMasks(findings.add(line.place, event), rows, findings);
  }
}

/** "EventSelect 020h Title" or "PMCx020 [Title] (Name)", then a description and a table of masks or bits. */
export function readAmdRecords(
  lines: readonly RecordLine[],
  findings: Findings,
): Family | undefined {
  const found = splitRecords(lines);
  if (found.length === 0) return undefined;
  shareBodies(found);
  // An index repeats the headings, with nothing under them or after the records themselves.
  const keyOf = ({ pmu, events }: AmdRecord): string => `${pmu} ${events[0]?.code}`;
  const explained = new Set(found.filter(({ body }) => body.length > 0).map(keyOf));
  const read = new Set<string>();
  for (const record of found) {
    const heading = `${keyOf(record)} ${record.events[0]?.title ?? record.line.text}`;
    const isEntry = record.body.length === 0 && explained.has(keyOf(record));
    const repeats = read.has(heading) && !record.body.some(({ text }) => HEADER.test(text));
    if (isEntry || repeats) continue;
    read.add(heading);
    addRecord(record, findings);
  }
  // Anyone may write "Event 0x20 Title". CodeAnalyst's pages put an abbreviation under it.
  const isAmds = ({ line }: AmdRecord): boolean =>
    /\bEventSelect\b|PMCx/.test(line.text) ||
    /^Abbreviation:/.test(lines[lines.indexOf(line) + 1]?.text ?? '');
  return found.some(isAmds) ? 'amd-core' : undefined;
}
