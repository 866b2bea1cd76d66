import { needOfKey, type EventClaim } from '@pmudb/model';
import { reportUnknownField, type Report } from './report.js';

type Needs = Pick<EventClaim, 'needs'>;

/** A number in any base, a range of bits, a term such as `cmask=1`, or a flag. */
const BITS = /^(?:[a-z]\w*=)?(?:(?:0x)?[\da-f_]+h?|0?b[01x_]+|\[?\d+[:-]\d+\]?|true|yes|on)$/i;
const ZERO = /^(?:[a-z]\w*=)?(?:0x)?0+h?$/i;
const MAX_KEY_LENGTH = 60;

/** Prose, fractions and zeros hold none. */
function mayHoldBits(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.values(value).some(mayHoldBits);
  if (typeof value === 'number') return Number.isInteger(value) && value !== 0;
  const parts = String(value)
    .trim()
    .split(/ ?[,;|] ?| (?=0x|\d+(?: |$))/i, 64);
  const words = parts.map((part) => part.replace(/ ?= ?/, '=')).filter(Boolean);
  return words.every((word) => BITS.test(word)) && words.some((word) => !ZERO.test(word));
}

/** What an event needs on account of keys that were not read. */
export function needsOf(unknown: [key: string, value: unknown][]): Needs {
  const keys = unknown.filter(([, value]) => mayHoldBits(value)).map(([key]) => key);
  const needs = [...new Set(keys.map((key) => needOfKey(key.slice(0, MAX_KEY_LENGTH))))];
  return needs.length > 0 ? { needs } : {};
}

/** Reports an event's unknown keys. Those that may hold bits leave it incomplete. */
export function unknownKeysOf(entry: object, known: readonly string[], report: Report): Needs {
  const unknown = Object.entries(entry).filter(([key]) => !known.includes(key));
  for (const [key, value] of unknown) {
    reportUnknownField(key, value, mayHoldBits(value) ? 'unread' : 'warning', report);
  }
  return needsOf(unknown);
}

/** A key of an event, or of a group of events, touches all that stands under it. */
export function alsoNeeding({ needs }: Needs, claims: EventClaim[]): EventClaim[] {
  if (!needs) return claims;
  return claims.map((claim) => ({
    ...claim,
    needs: [...new Set([...(claim.needs ?? []), ...needs])],
  }));
}
