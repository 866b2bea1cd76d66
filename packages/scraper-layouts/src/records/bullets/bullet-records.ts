import { toHex, type Family, type Fields } from '@pmudb/model';
import { described, parseNumber } from '@pmudb/scraper-base';
import type { LayoutContext } from '../../layout.js';
import { parseCounters } from '../../programming/programming.js';
import type { Findings, UnplacedClaim } from '../findings.js';
import type { RecordLine } from '../record-lines.js';
import { SWALLOWED } from '../swallowed.js';
import { SOME_UNCORE } from '../units.js';
import { parseBitPattern } from './bit-pattern.js';
import { placedBits } from './bit-ranges.js';
import {
  isBulleted,
  labelledValues,
  unknownSettings,
  type Label,
  type Labelled,
} from './labels.js';
import { addMasks, fieldsChosenBy, filtersOf, masksOf } from './mask-claims.js';
import { fieldNameOf } from './mask-encoding.js';
import type { MaskTable } from './mask-table.js';
import { floatedTables, splitRecords, type BulletRecord } from './split-records.js';
import { splitTables } from './split-tables.js';
import { tablesByOwner } from './table-owners.js';

interface ReadRecord extends BulletRecord {
  values: Map<Label, Labelled>;
  printed: MaskTable[];
  strays: RecordLine[];
  swallowed: RecordLine | undefined;
}

const ITANIUM_UMASK_WIDTH = 4;
const UMASK_WIDTH = 8;

const EVENT_CODE = /\bEvent ?Code ?: ?0x/i;

/** Only by labels that one vendor's manuals alone use: any manual may have "Counters:". */
function familyOf(records: readonly ReadRecord[]): Family | undefined {
  const any = (label: RegExp): boolean =>
    records.some(({ body }) => body.some(({ text }) => label.test(text)));
  if (any(/\b(?:PMC ?\/ ?PMD|IAR ?\/ ?DAR ?\/ ?OPC)\b/)) return 'itanium';
  const isInBox = records.some(({ line, section }) => line.pmus && /box\b/i.test(section ?? ''));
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

/** The fields that select the event: its code, or the register bits that stand in for one. */
function selectionOf(code: string, extraSelect: string, { base }: LayoutContext): Fields | string {
  const [isFlag, isSet] = /^(?:(y|yes|1)|n|no|0|)$/i.exec(extraSelect) ?? [];
  if (isFlag === undefined) return 'the record has no readable extra select bit';
  const own = code.replace(/, [A-Za-z][^:]{0,40}:.*/s, '');
  const [event, placed] = [
    parseNumber(own, base === 10 || base === 16 ? base : undefined),
    placedBits(own, []),
  ];
  if (event !== undefined) return { event: toHex(event), ...(isSet && { event_ext: '0x1' }) };
  if (placed) return { config: toHex(placed.value) };
  const hint = parseNumber(own, 16) === undefined ? '' : '; give its base with --base';
  return `the record has no readable event code${hint}`;
}

function addRecord(
  record: ReadRecord,
  tables: readonly MaskTable[],
  family: Family | undefined,
  findings: Findings,
): void {
  const { name, line, values, section, body } = record;
  const value = (label: Label): string => values.get(label)?.value ?? '';
  const selection = selectionOf(value('code'), value('extraSelect'), findings.context);
  if (typeof selection === 'string') return findings.report('unread-record', line, selection);
  const unknown = body.flatMap((other) =>
    unknownSettings(other).map((label) => {
      findings.report('unread-record', other, `${name} is incomplete, as "${label}" is not known`);
      return fieldNameOf(label);
    }),
  );
  if (name === null) findings.report('unread-record', line, 'no name stands above this record');
  const limits = values.get('pmcs') ?? values.get('counters');
  const counters = parseCounters(limits?.value ?? '');
  if (limits?.value && !counters)
    findings.report('unread-record', limits.line, 'the counters cannot be read');

  const width = family === 'itanium' ? ITANIUM_UMASK_WIDTH : UMASK_WIDTH;
  const { fields, needs: open = [], ...umask } = umaskOf(values.get('umask'), width, findings);
  if (/^see\b/i.test(value('umask')) && tables.length === 0) {
    findings.report(
      'unread-mask',
      line,
      'the table of masks that the record refers to was not found',
    );
  }
  const masks = masksOf(tables, width, findings);
  const chosen = tables.length > 0 && !fields ? fieldsChosenBy(masks) : [];
  const needs = [...new Set([...open, ...chosen, ...unknown])];
  const [title, filters] = [value('title'), filtersOf(value('filter'))];
  const long = [value('definition'), value('note')].filter(Boolean).join('\n\n');
  const [pmu = family === 'intel-uncore' ? SOME_UNCORE : undefined, ...sharers] = line.pmus ?? [];
  const event = findings.addEvent(line, {
    name,
    ...(title && { title }),
    fields: { ...selection, ...fields },
    // Itanium's register has nothing else that selects an event.
    ...(family === 'itanium' && { exhaustive: true }),
    ...umask,
    ...(needs.length > 0 && { needs }),
    ...(counters && { counters }),
    ...(filters.length > 0 && { filters }),
    ...described({ brief: title, long }),
    ...(pmu && { pmu }),
    ...(section && { section }),
  });
  addMasks(event, masks, unknown, findings);
  findings.shareLast(sharers);
}

/** A second code is that of a record whose start was not seen. Only captioned tables outlive it. */
function withoutSwallowed(body: readonly RecordLine[]): [RecordLine[], RecordLine | undefined] {
  const second = body.filter(({ text }) => EVENT_CODE.test(text))[1];
  const at = second ? body.indexOf(second) : body.length;
  return [[...body.slice(0, at), ...floatedTables(body.slice(at))], second];
}

/** A name, bullets such as "Event Code: 0x38", and perhaps a table of masks: Itanium, Intel's uncore. */
export function readBulletRecords(
  lines: readonly RecordLine[],
  findings: Findings,
): Family | undefined {
  const candidates = splitRecords(lines).map((record): ReadRecord => {
    const [body, swallowed] = withoutSwallowed(record.body);
    const { bullets, tables, strays } = splitTables(body);
    return { ...record, body, values: labelledValues(bullets), printed: tables, strays, swallowed };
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
  for (const [record, tables] of tablesByOwner(records, findings)) {
    addRecord(record, tables, family, findings);
    for (const row of record.strays) {
      findings.report('unread-mask', row, `the header of a table in ${record.name} is not known`);
    }
    if (record.swallowed) findings.report('unread-record', record.swallowed, SWALLOWED);
  }
  return family;
}
