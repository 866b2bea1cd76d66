import { needOfKey } from '@pmudb/model';
import { collapseSpaces, modifierField, parseNumber, parseNumbers } from '@pmudb/scraper-base';
import { countersOf } from '@pmudb/scraper-data';
import { parseCounters, useFixedCounter, type Programming } from './programming.js';
import { addressesOf } from './remarks.js';

/** Where an "Additional Info" cell begins, for text in which cells run together. */
export const INFO_START: RegExp = /\b(?:EventSel ?=|IA32_FIXED_CTR\d)/i;

/** A further line of such a cell. */
export const INFO_LINE: RegExp =
  /^\s*(?:\w+(?:\([^()]*\))? ?(?:= ?|: ?\[)\S|IA32_|(?:(?:Architectural|Fixed|Speculative|AtRetirement|Deprecated|Precise|CoreOnly|Offcore|Uncore)[,\s]*)+$)/;

const LIST = String.raw`[{(][^{}()]{1,80}[})]`;
const TOKEN = new RegExp(
  [
    String.raw`IA32_FIXED_CTR(?<fixed>\d{1,2})`,
    String.raw`PEBS ?: ?\[(?<pebs>[^\]]{0,200})\]`,
    String.raw`(?<key>\w{1,60})(?<registers>${LIST})? ?= ?(?<value>${LIST}|\w+(?:(?:, ?|-)(?:\d|[a-f][\da-f]h\b)\w*)*)`,
    String.raw`[^\s,;]+`,
  ].join('|'),
  'gi',
);
/** Labels that say nothing about programming. */
const LABEL =
  /^(?:architectural|fixed|speculative|atretirement|coreonly|offcore|uncore|deprecated)$/i;

const CODE_FIELDS: ReadonlyMap<string, string> = new Map([
  ...['eventsel', 'eventselect', 'eventcode', 'event'].map((key) => [key, 'event'] as const),
  ['umask', 'umask'],
  ['unitmask', 'umask'],
  ['umaskext', 'umask_ext'],
  ['portmask', 'ch_mask'],
  ['fcmask', 'fc_mask'],
]);

function readSetting(into: Programming, key: string, value: string, registers?: string): boolean {
  const lower = key.toLowerCase();
  const counterKey = (
    [
      ['counters', /^counters?$/],
      ['countersSmtOff', /^counterhtoff$/],
      ['preciseCounters', /^pebscounters?$/],
    ] as const
  ).find(([, pattern]) => pattern.test(lower))?.[0];
  if (counterKey) return (into[counterKey] = parseCounters(value)) !== undefined;
  const named = addressesOf(key);
  if (registers !== undefined || named) {
    into.addresses = registers === undefined ? named : parseNumbers(registers, 16);
    into.value = parseNumber(value, 16);
    return into.addresses !== undefined && into.value !== undefined;
  }
  const code = CODE_FIELDS.get(lower);
  const field = code ?? (lower === 'equal' ? 'eq' : modifierField(key));
  // Intel capitalises its keys and means hexadecimal. perf does not, and means decimal.
  const bare = key === lower && value.length > 1 ? undefined : 16;
  const values = parseNumbers(value, code ? bare : 10);
  if (code && !values) into.needs.push(code);
  if (field && values) into.fields.set(field, values);
  return Boolean(field && values);
}

/** Reads Intel's "EventSel=C4H UMask=00H Counter=0,1 PEBS:[…]" into `into`. */
export function readAdditionalInfo(text: string, into: Programming): void {
  const settings = collapseSpaces(text).replace(
    /\b(event|unit) (?=(?:select|code|mask) ?=)/gi,
    '$1',
  );
  for (const match of settings.matchAll(TOKEN)) {
    const { fixed, pebs, key, registers, value } = match.groups ?? {};
    if (fixed !== undefined) {
      useFixedCounter(into, Number(fixed));
    } else if (pebs !== undefined) {
      into.precise = /NonPrecise/i.test(pebs) ? 'no' : 'supported';
      if (/DataLinearAddress/i.test(pebs)) into.dataAddress = true;
      const counters = /Counter ?= ?([\d,]*\d)/i.exec(pebs)?.[1];
      if (counters) into.preciseCounters = countersOf(counters);
    } else if (/^(?:precise|pebs)$/i.test(match[0])) {
      into.precise = 'supported';
    } else if (key && value ? !readSetting(into, key, value, registers) : !LABEL.test(match[0])) {
      into.unread.push(match[0]);
      // A setting that is not understood may be part of the encoding.
      if (
        key &&
        parseNumber(value ?? '', 16) &&
        !/counter/i.test(key) &&
        !CODE_FIELDS.has(key.toLowerCase())
      )
        into.needs.push(needOfKey(key));
    }
  }
}
