import { modifierField, parseNumber } from '@pmudb/scraper-base';
import { HEADER_WORDS } from './vocabulary.js';

/**
 * What a column holds. `field:x` is a register field other than the event and the unit mask, `bit`
 * a code as the number of a bit, `serial` the row's own number, and `key` a key of a data file.
 */
export type Role =
  | 'name'
  | 'maskName'
  | 'event'
  | 'umask'
  | 'brief'
  | 'description'
  | 'comment'
  | 'info'
  | 'counters'
  | 'msrAddress'
  | 'msrValue'
  | 'fixedCounter'
  | 'precise'
  | 'unit'
  | 'pmu'
  | 'bit'
  | 'serial'
  | 'key'
  | 'ignore'
  | 'eventAndUmask'
  | `field:${string}`;

/** Headers with all but their letters removed, as they wrap anywhere. The first match wins. */
const HEADERS: readonly [Role, RegExp][] = [
  ['maskName', /^(?:(?:u|unit|sub)mask|subevent|mask)(?:name|mnemonic)$|^(?:subevent|extension)$/],
  [
    'name',
    /^(?:(?:pmu|hardware|perf|performance)?event|symbolic|counter)?(?:mask)?(?:name|mnemonic|symbol)$|^mnemoniceventname$|(?:pmu|precise|performance)events$/,
  ],
  [
    'event',
    /^(?:event|evt|ev|raw|rawevent)?(?:code|num|number|no|select|sel|id|selector|encoding)(?:value|code)?$/,
  ],
  ['umask', /^(?:umask|unitmask|mask)(?:value|code)?$/],
  ['brief', /^(?:definition|summary|title|(?:brief|short)description)$/],
  [
    'description',
    /^(?:event|long|public)?(?:description|desc|meaning)s?(?:andcomments?)?$|^(?:details|explanation|whatitcounts)$/,
  ],
  ['comment', /^(?:comment|note|remark)s?$/],
  ['info', /^(?:additional|programming)info(?:rmation)?$|^(?:programming|configuration)$/],
  ['counters', /^(?:allowed|valid)?(?:counter|ctr|pmc)s?(?:restrictions?)?$/],
  ['msrAddress', /^msr(?:index|address)?$/],
  ['msrValue', /^msrvalue$/],
  ['precise', /^(?:precise|pebs)(?:event)?$/],
  ['fixedCounter', /^fixed(?:function)?(?:performance)?(?:counter|pmc)$/],
  ['field:umask_ext', /^u(?:nit)?maskext(?:ension)?$/],
  ['field:event_ext', /^(?:extsel|internal|extraselectbit)$/],
  ['field:ch_mask', /^portmask$/],
  ['field:fc_mask', /^fcmask$/],
  ['field:eq', /^equal$/],
  ['field:cmask', /^c$/],
  ['field:inv', /^i$/],
  ['field:any', /^(?:at|allthreads?)$/],
];

const EVENT_AND_UMASK = /^(?:event|code)(?: ?(?:code|select))? ?[/:,] ?u(?:nit ?)?mask$/i;

/** The register that a header such as "MSR 0x3F6" gives the values of. */
export function registerOf(header: string): bigint | undefined {
  return parseNumber(/^MSR\s+(\w+)$/i.exec(header.trim())?.[1] ?? '');
}

/** A bare "Event" heads codes in one table and names in the next, so the cells have to decide. */
export type HeaderRole = Role | 'eventOrName';

/** A header's letters in lower case, without its base and its bit numbers. */
export function lettersOf(header: string): string {
  return header
    .toLowerCase()
    .replace(
      /\((?:in )?(?:hex|dec|bin)[a-z.]*\)|\b(?:hex|dec|bin)(?:adecimal|imal|ary)?\b|\[[\d:]+\]/g,
      '',
    )
    .replace(/\P{L}/gu, '');
}

/** The role of a header that is usual in tables of events. */
export function headerRole(header: string): HeaderRole | undefined {
  if (registerOf(header) !== undefined) return 'msrValue';
  if (/^hex\s+values?$/i.test(header)) return 'event';
  if (EVENT_AND_UMASK.test(header)) return 'eventAndUmask';
  const letters = lettersOf(header);
  if (/^events?$|^(?:pmu|hardware|performance)event$/.test(letters)) return 'eventOrName';
  const field = modifierField(letters);
  return field ? `field:${field}` : HEADERS.find(([, pattern]) => pattern.test(letters))?.[0];
}

/** Whether these columns make a table of events: something names them and something codes them. */
export function namesAndCodes(roles: readonly (HeaderRole | undefined)[]): boolean {
  const has = (role: HeaderRole): boolean => roles.includes(role);
  const coded = has('event') || has('eventAndUmask') || has('info') || has('fixedCounter');
  return has('name') ? coded || has('eventOrName') : has('eventOrName') && coded;
}

/** The role of a header that any table may have, or that is not English. Its cells have to bear it out. */
export function looseRole(header: string): HeaderRole | undefined {
  const letters = lettersOf(header);
  const is = (kind: keyof typeof HEADER_WORDS): boolean => HEADER_WORDS[kind].test(letters);
  if (/mask/.test(letters) || header === '') return undefined;
  if (is('kind') || is('aside') || is('register')) return 'ignore';
  if (/\bbits?\b|^位$|ビット|비트|бит/i.test(header)) return 'bit';
  if (/^(?:unit|box)$/.test(letters)) return 'unit';
  if (letters === 'pmu') return 'pmu';
  if (is('code') || is('serial')) return 'event';
  const role = (['description', 'comment', 'counters'] as const).find(is);
  return role ?? (is('name') ? 'eventOrName' : undefined);
}

/** For readers that must tell a table of events from other things in columns. */
export function isEventHeader(headers: readonly string[]): boolean {
  return namesAndCodes(headers.map(headerRole));
}
