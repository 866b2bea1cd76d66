import type { Diagnostic, EventClaim, Locator } from '@pmudb/model';
import { described, pairEncodings } from '@pmudb/scraper-base';
import { textOf, type JsonObject } from '../json/json-file.js';
import { quote, reporter, type Report } from '../report.js';
import { unknownKeysOf } from '../unknown-keys.js';
import { renumberFixedCounter } from './counters.js';
import { applyFilter } from './filter.js';
import { readerOf, type PartlyReadEvent, type KeyReader, type Setter } from './keys.js';
import { isBlank } from './values.js';

type SetterOf = (reader: KeyReader, text: string) => Setter | undefined;

function preciseOf({ pebs, precise, record }: PartlyReadEvent['notes']): EventClaim['precise'] {
  if (pebs !== undefined) return (['no', 'supported', 'required'] as const)[Number(pebs)];
  if (precise === '1') return record === '3' ? 'required' : 'supported';
  return precise === '0' ? 'no' : undefined;
}

function addAttributes({ claim, notes }: PartlyReadEvent, report: Report): void {
  const precise = preciseOf(notes);
  if (precise) claim.precise = precise;
  if (notes.type?.toUpperCase() === 'FREERUN' && claim.counters) {
    claim.counters = claim.counters.map((counter) => counter.replace(/^\D*/, 'free'));
  }
  if (!claim.pmu || claim.pmu.startsWith('cpu_')) renumberFixedCounter(claim, report);
  const { brief = '', long = '' } = notes;
  const { descriptions } = described({
    brief: isBlank(brief) ? '' : brief,
    long: isBlank(long) || long === brief ? '' : long,
  });
  if (descriptions) claim.descriptions = descriptions;
}

/** Reads every field into the draft. Returns why the event cannot be encoded, if it cannot. */
function readFields(
  entry: JsonObject,
  draft: PartlyReadEvent,
  setterOf: SetterOf,
  report: Report,
): string | undefined {
  const unknown: JsonObject = {};
  for (const key in entry) {
    const reader = readerOf(key);
    if (reader?.isPassedOver) continue;
    const text = entry[key] === null ? '' : textOf(entry[key]);
    if (!reader) {
      Object.defineProperty(unknown, key, { value: entry[key], enumerable: true });
      continue;
    }
    const set = text === undefined ? undefined : setterOf(reader, text);
    if (set) set(draft);
    else {
      const problem = `${key} has the unknown value ${quote(entry[key])}`;
      if (reader.isVital) draft.fault ??= problem;
      else report('warning', 'unknown-value', problem);
    }
  }
  const { events, umasks, fields, claim } = draft;
  Object.assign(claim, unknownKeysOf(unknown, [], report));
  if (events.length === 0 && !fields.config && !fields.eventid) {
    // Linux leaves out a code of zero, but a misspelt EventCode must not turn into one.
    const hasUnknownNumber = Object.values(unknown).some((value) =>
      /^\d/.test(textOf(value) ?? ''),
    );
    const isZero = (umasks.length > 0 || claim.counters || claim.pmu) && !hasUnknownNumber;
    if (isZero) events.push('0x0');
    else draft.fault ??= 'it has no EventCode';
  }
  return draft.fault ?? applyFilter(draft);
}

function encodingsOf(draft: PartlyReadEvent): ReturnType<typeof pairEncodings> {
  const { events: event, umasks: umask, registerValue: value } = draft;
  const addresses = draft.registers.filter((address) => address !== '0x0');
  if (addresses.length === 0 && value !== '0x0') return 'MSRValue is set, but MSRIndex is not';
  return pairEncodings({ fields: { event, umask }, addresses, value: addresses[0] && value });
}

function readEntry(
  entry: JsonObject,
  locator: Locator,
  diagnostics: Diagnostic[],
  setterOf: SetterOf,
): EventClaim | undefined {
  const report = reporter(diagnostics, locator, textOf(entry.EventName));
  const claim: EventClaim = { name: null, fields: {}, exhaustive: true, locator };
  const draft: PartlyReadEvent = {
    claim,
    notes: {},
    fields: {},
    events: [],
    umasks: [],
    registers: [],
    registerValue: '0x0',
  };
  const encodings = readFields(entry, draft, setterOf, report) ?? encodingsOf(draft);
  if (typeof encodings === 'string') {
    report('error', 'unreadable-event', `the event is left out: ${encodings}`);
    return undefined;
  }
  for (const encoding of encodings) Object.assign(encoding.fields, draft.fields);
  const [{ fields, extra }, ...alternatives] = encodings;
  claim.fields = fields;
  if (extra) claim.extra = extra;
  if (alternatives.length > 0) claim.alternatives = alternatives;
  if (claim.name === null) report('warning', 'missing-name', 'the entry has no EventName');
  addAttributes(draft, report);
  return claim;
}

/**
 * Reads the events of one of Intel's files or Linux's tables. An event that cannot be read becomes
 * a diagnostic. Most values recur many times in a file, so each is parsed once.
 */
export function entryReader(
  diagnostics: Diagnostic[],
): (entry: JsonObject, locator: Locator) => EventClaim | undefined {
  const known = new Map<KeyReader, Map<string, Setter | undefined>>();
  const setterOf: SetterOf = (reader, text) => {
    if (reader.isProse) return reader.read(text);
    let setters = known.get(reader);
    if (!setters) known.set(reader, (setters = new Map()));
    let setter = setters.get(text);
    if (!setter) setters.set(text, (setter = reader.read(text)));
    return setter;
  };
  return (entry, locator) => readEntry(entry, locator, diagnostics, setterOf);
}
