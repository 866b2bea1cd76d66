// How the Markdown and the site put the model into words.
import { whyRefused } from '@pmudb/encoder/internal';
import type { Counter, Database, Description, Encoding, PmuEvent, Standing } from '@pmudb/model';

export const STANDINGS: Record<Standing, string> = {
  confirmed: 'Independent sources agree on its encoding.',
  'single-source': 'Its encoding rests on one source, or on copies of one.',
  disputed: 'Sources disagree on its encoding.',
  unlisted: "The vendor's current list does not have it.",
};

export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

export function eventCountOf({ pmus }: Database): number {
  return pmus.reduce((sum, { events }) => sum + events.length, 0);
}

/** The brief text and the long one, unless the long one starts by repeating it. */
export function paragraphsOf({ brief = '', long = '' }: Description): string[] {
  return [long.startsWith(brief.replace(/\.$/, '')) ? '' : brief, long].filter(Boolean);
}

const LEADING_FIELDS = ['umask', 'event'];

export function encodingText({ fields, extra }: Encoding): string {
  const terms = Object.entries(fields)
    .sort(([a], [b]) => LEADING_FIELDS.indexOf(b) - LEADING_FIELDS.indexOf(a))
    .map(([field, value]) => `${field}=${value}`);
  if (extra) terms.push(`msr[${extra.address ?? '?'}]=${extra.value ?? '?'}`);
  return terms.join(' ');
}

/** "0-3, fixed0" */
export function countersText(counters: Counter[] = []): string {
  const has = (counter: Counter, step: number): boolean =>
    counters.includes(String(Number(counter) + step));
  return counters
    .filter((counter) => !has(counter, -1) || !has(counter, 1))
    .map((counter) => (has(counter, -1) ? `-${counter}` : `, ${counter}`))
    .join('')
    .slice(2);
}

/** What a user should know before counting an event, a few words each. */
export function notesOf(event: PmuEvent): string[] {
  return [
    event.deprecated && 'deprecated',
    event.experimental && 'experimental',
    event.precise === 'supported' && 'precise',
    event.precise === 'required' && 'precise only',
    event.dataAddress && 'data address',
    event.takenAlone && 'counted alone',
    event.needs && (whyRefused(event.needs) ?? `needs ${event.needs.join(', ')}`),
    event.errata && `errata ${event.errata.join(', ')}`,
  ].filter((note) => typeof note === 'string');
}
