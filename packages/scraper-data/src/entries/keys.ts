import type { EventClaim, Fields, Hex } from '@pmudb/model';
import { pmuOfUnit } from '@pmudb/scraper-base';
import { countersOf } from './counters.js';
import { hexListOf, hexOf, isBlank } from './values.js';

/** An entry, part read. */
export interface PartlyReadEvent {
  claim: EventClaim;
  fields: Fields;
  events: Hex[];
  umasks: Hex[];
  registers: Hex[];
  registerValue: Hex;
  /** Why the event cannot be encoded. */
  fault?: string;
  /** Values that only mean something together with others. */
  notes: Partial<Record<Note, string>>;
}

type Note = 'brief' | 'long' | 'pebs' | 'precise' | 'record' | 'type' | 'filter' | 'filterValue';

/** Puts one value into a draft. */
export type Setter = (draft: PartlyReadEvent) => unknown;

export interface KeyReader {
  /** Undefined for a value that it does not know. */
  read: (text: string) => Setter | undefined;
  /** An event cannot be encoded without it. */
  isVital?: true;
  /** Its values seldom repeat, so remembering them would not pay. */
  isProse?: true;
  /** Whatever it holds is of no use. */
  isPassedOver?: true;
}

function parsed<Value>(
  parse: (text: string) => Value | undefined,
  store: (draft: PartlyReadEvent, value: Value) => unknown,
): KeyReader {
  return {
    read(text) {
      const value = parse(text);
      return value === undefined ? undefined : (draft) => store(draft, value);
    },
  };
}

const prose = (reader: KeyReader): KeyReader => ({ ...reader, isProse: true });
const vital = (reader: KeyReader): KeyReader => ({ ...reader, isVital: true });
const matching = (pattern: RegExp) => (text: string) => (pattern.test(text) ? text : undefined);

const field = (name: string): KeyReader =>
  vital(
    parsed(hexOf, (draft, value) => {
      const earlier = draft.fields[name] ?? value;
      if (earlier !== value) draft.fault ??= `it gives ${name} as both ${earlier} and ${value}`;
      draft.fields[name] = value;
    }),
  );

const list = (name: 'events' | 'umasks' | 'registers'): KeyReader =>
  vital(parsed(hexListOf, (draft, values) => (draft[name] = values)));

const note = (name: Note, pattern = /^/): KeyReader =>
  parsed(matching(pattern), ({ notes }, text) => (notes[name] = text));

const flag = (name: 'dataAddress' | 'takenAlone' | 'deprecated' | 'experimental'): KeyReader =>
  parsed(matching(/^[01]$/), ({ claim }, text) => text === '1' && (claim[name] = true));

const counters = (name: 'counters' | 'countersSmtOff' | 'preciseCounters'): KeyReader =>
  parsed(
    (text) => (text !== '0' && isBlank(text) ? [] : countersOf(text)),
    ({ claim }, values) => values.length > 0 && (claim[name] = values),
  );

const text = (store: (claim: EventClaim, text: string) => unknown): KeyReader =>
  parsed(String, ({ claim }, value) => isBlank(value) || store(claim, value));

const READERS: Record<string, KeyReader> = {
  EventName: prose(text((claim, name) => (claim.name = name))),
  Unit: vital(
    parsed(
      (unit) => (isBlank(unit) ? '' : (pmuOfUnit(unit) ?? '')),
      ({ claim }, pmu) => pmu && (claim.pmu = pmu),
    ),
  ),
  EventCode: list('events'),
  UMask: list('umasks'),
  MSRIndex: list('registers'),
  MSRValue: vital(parsed(hexOf, (draft, value) => (draft.registerValue = value))),
  UMaskExt: field('umask_ext'),
  UMask2: field('umask_ext'),
  ExtSel: field('event_ext'),
  CounterMask: field('cmask'),
  Invert: field('inv'),
  EdgeDetect: field('edge'),
  AnyThread: field('any'),
  Equal: field('eq'),
  PortMask: field('ch_mask'),
  FCMask: field('fc_mask'),
  ConfigCode: field('config'),
  EventidCode: field('eventid'),
  NodeType: field('type'),
  RdWrMask: field('rdwrmask'),
  EnAllCores: field('enallcores'),
  EnAllSlices: field('enallslices'),
  SliceId: field('sliceid'),
  ThreadMask: field('threadmask'),
  Filter: vital(note('filter')),
  FILTER_VALUE: vital(note('filterValue')),
  CounterType: vital(note('type', /^(?:PGMABLE|FIXED|FREERUN)$/i)),
  Counter: counters('counters'),
  CounterHTOff: counters('countersSmtOff'),
  PEBScounters: counters('preciseCounters'),
  PEBS: note('pebs', /^[012]$/),
  Precise: note('precise', /^[01]$/),
  CollectPEBSRecord: note('record', /^[0-3]$/),
  Data_LA: flag('dataAddress'),
  TakenAlone: flag('takenAlone'),
  Deprecated: flag('deprecated'),
  Experimental: flag('experimental'),
  SampleAfterValue: parsed(
    (value) => (Number.isSafeInteger(Number(hexOf(value))) ? Number(hexOf(value)) : undefined),
    ({ claim }, period) => period > 0 && (claim.sampleAfter = period),
  ),
  Errata: text((claim, errata) => {
    const ids = errata.replace(/^errata /i, '').match(/[^,\s][^,]*/g) ?? [];
    if (ids.length > 0) claim.errata = [...new Set(ids.map((id) => id.trim()))];
  }),
  ScaleUnit: text((claim, scale) => (claim.scale = scale)),
  BriefDescription: prose(note('brief')),
  // Intel's early uncore files have only this one.
  Description: prose(note('long')),
  PublicDescription: prose(note('long')),
  // Both known values say no more than the lists of masks and registers do.
  ProgrammingRestriction: parsed(matching(/^(?:None|MSRIndex-UMask)$/i), () => undefined),
};

/** Documented fields that change no encoding and have no place in the model. */
const NOT_MODELLED = [
  ...['Offcore', 'Offmodule', 'Speculative', 'ELLC', 'L1_Hit_Indication', 'PRECISE_STORE'],
  ...['PDISTCounter', 'PDIR_COUNTER', 'PerPkg', 'AggregationMode', 'Compat', 'ArchStdEvent'],
  ...['RetirementLatencyMin', 'RetirementLatencyMean', 'RetirementLatencyMax'],
  // Older tables hang a metric on an event.
  ...['MetricName', 'MetricExpr', 'MetricGroup'],
];

const PASSED_OVER: KeyReader = { read: () => undefined, isPassedOver: true };

const BY_KEY: ReadonlyMap<string, KeyReader> = new Map(
  [...Object.entries(READERS), ...NOT_MODELLED.map((key) => [key, PASSED_OVER] as const)].flatMap(
    ([key, reader]) => [[key, reader] as const, [key.toLowerCase(), reader] as const],
  ),
);

/** Intel's files and Linux's tables share these fields. */
export function readerOf(key: string): KeyReader | undefined {
  const reader = BY_KEY.get(key) ?? BY_KEY.get(key.trim().toLowerCase());
  // Linux's tables misspell these now and then.
  return reader ?? BY_KEY.get(key.replace(/^(Brief|Public)Descri\w{1,5}on$/, '$1Description'));
}
