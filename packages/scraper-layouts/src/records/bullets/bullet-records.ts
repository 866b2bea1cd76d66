import { toHex, type Family } from '@pmudb/model';
import { described, parseNumber, pmuOfUnit } from '@pmudb/scraper-base';
import { parseCounters } from '../../programming/programming.js';
import type { Findings } from '../findings.js';
import type { RecordLine } from '../record-lines.js';
import { parseBitPattern } from './bit-pattern.js';
import { isBulleted, labelledValues, leadingLabel, type Label, type Labelled } from './labels.js';
import { addMasks, filtersOf, type UnplacedClaim } from './mask-claims.js';
import type { MaskTable } from './mask-table.js';
import { floatedTables, splitRecords, type BulletRecord } from './split-records.js';
import { splitTables } from './split-tables.js';
import { tablesByOwner } from './table-owners.js';

interface ReadRecord extends BulletRecord {
  values: Map<Label, Labelled>;
  printed: MaskTable[];
}

const ITANIUM_UMASK_WIDTH = 4;
const UMASK_WIDTH = 8;

/** A bullet that sets further bits, without which the event would be encoded wrongly. */
const UNKNOWN_SETTING = /^• ?[\w .]{0,20}(?:mask|sel)[\w .]{0,20}: ?(?:0x[\da-f]+|b[01x]+|\d+)$/i;

/** Only by labels that one vendor's manuals alone use: any manual may have "Counters:". */
function familyOf(records: readonly ReadRecord[]): Family | undefined {
  const any = (label: RegExp): boolean =>
    records.some(({ body }) => body.some(({ text }) => label.test(text)));
  if (any(/\b(?:PMC ?\/ ?PMD|IAR ?\/ ?DAR ?\/ ?OPC)\b/)) return 'itanium';
  const isInBox = records.some(({ box, section }) => box && /box\b/i.test(section ?? ''));
  return isInBox || any(/\bRegister Restrictions? ?:|\bExtra Select/) ? 'intel-uncore' : undefined;
}

/** What the record's own "Umask:" says. */
function umaskOf(
  umask: Labelled | undefined,
  width: number,
  findings: Findings,
): Partial<UnplacedClaim> {
  if (!umask || /^(?:none|ignored|n\/a)$/i.test(umask.value)) return {};
  const pattern = parseBitPattern(umask.value, width);
  if (!pattern) {
    if (!/^see\b/i.test(umask.value))
      findings.report('unread-mask', umask.line, 'the mask is not one value');
    return { needs: ['umask'] };
  }
  return {
    fields: { umask: toHex(pattern.value) },
    // Events that share a code and fill in the whole mask are choices, not bits to combine.
    ...(pattern.open > 0n ? { dontCare: { umask: toHex(pattern.open) } } : { maskKind: 'value' }),
  };
}

function addRecord(
  record: ReadRecord,
  tables: readonly MaskTable[],
  family: Family | undefined,
  findings: Findings,
): void {
  const { name, line, values, section, box } = record;
  const value = (label: Label): string => values.get(label)?.value ?? '';
  const code = parseNumber(value('code').replace(/, [A-Za-z][^:]{0,40}:.*/s, ''));
  const extraSelect = /^(?:(y|yes|1)|n|no|0|)$/i.exec(value('extraSelect'));
  if (code === undefined || !extraSelect) {
    const label = code === undefined ? 'event code' : 'extra select bit';
    findings.report('unread-record', line, `the record has no readable ${label}`);
    return;
  }
  const unknown = record.body.find(
    (other) => UNKNOWN_SETTING.test(other.text) && !leadingLabel(other),
  );
  if (unknown)
    return findings.report('unread-record', unknown, `${name} has a setting that is not known`);
  if (name === null) findings.report('unread-record', line, 'no name stands above this record');
  const limits = values.get('pmcs') ?? values.get('counters');
  const counters = parseCounters(limits?.value ?? '');
  if (limits?.value && !counters)
    findings.report('unread-record', limits.line, 'the counters cannot be read');

  const width = family === 'itanium' ? ITANIUM_UMASK_WIDTH : UMASK_WIDTH;
  const { fields, ...umask } = umaskOf(values.get('umask'), width, findings);
  if (/^see\b/i.test(value('umask')) && tables.length === 0) {
    findings.report(
      'unread-mask',
      line,
      'the table of masks that the record refers to was not found',
    );
  }
  const [title, filters] = [value('title'), filtersOf(value('filter'))];
  const long = [value('definition'), value('note')].filter(Boolean).join('\n\n');
  const event: UnplacedClaim = {
    name,
    ...(title && { title }),
    fields: { event: toHex(code), ...(extraSelect[1] && { event_ext: '0x1' }), ...fields },
    // Itanium's register has nothing else that selects an event.
    ...(family === 'itanium' && { exhaustive: true }),
    ...umask,
    ...(tables.length > 0 && !fields && { needs: ['umask'] }),
    ...(counters && { counters }),
    ...(filters.length > 0 && { filters }),
    ...described({ brief: title, long }),
    ...((box || family === 'intel-uncore') && { pmu: pmuOfUnit(box ?? '') ?? 'uncore' }),
    ...(section && { section }),
  };
  addMasks(findings.add(line.place, event), tables, width, findings);
}

/** A name, bullets such as "Event Code: 0x38", and perhaps a table of masks: Itanium, Intel's uncore. */
export function readBulletRecords(
  lines: readonly RecordLine[],
  findings: Findings,
): Family | undefined {
  const candidates = splitRecords(lines).map((record): ReadRecord => {
    const { bullets, tables } = splitTables(record.body);
    return { ...record, values: labelledValues(bullets), printed: tables };
  });
  if (!candidates.some(({ values }) => values.has('code'))) return undefined;
  // A lone "Title:" is a cover page or a citation.
  const records = candidates.filter(
    ({ values, line, body }) =>
      values.has('code') || values.size > 1 || isBulleted(body[0] ?? line),
  );
  const family = familyOf(records);
  const first = records[0] ? lines.indexOf(records[0].line) : 0;
  for (const line of floatedTables(lines.slice(0, first)).filter(
    ({ role }) => role === 'caption',
  )) {
    findings.report('unread-mask', line, 'the table comes before any record');
  }
  const boxless = family === 'intel-uncore' ? records.filter(({ box }) => !box) : [];
  if (boxless[0]) {
    const cause = `no heading names the unit of ${boxless.length} of the records, from this one on`;
    findings.report('unknown-unit', boxless[0].line, cause);
  }
  for (const [record, tables] of tablesByOwner(records, findings)) {
    addRecord(record, tables, family, findings);
  }
  return family;
}
