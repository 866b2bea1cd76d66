import type { Correction, EventClaim } from '@pmudb/model';
import { claimFinder, holds, whyExpired } from './corrections.js';
import type { Input } from './input.js';

/** One event of a correction, of which its source no longer says what the correction expects. */
export interface Expiry {
  /** As the correction spells it. */
  event: string;
  cause: string;
  /** The source now has the corrected value. */
  isMended: boolean;
}

/** Only a value can be compared: whether a mask is whole now, say, takes a person to tell. */
function onlySets(correction: Correction): boolean {
  const plain = ['source', 'cpus', 'pmu', 'event', 'expect', 'set', 'reason', 'evidence'];
  return Object.keys(correction).every((key) => plain.includes(key));
}

/**
 * What has expired of a correction, for one CPU. A name with a * also fits events that were never
 * wrong, and `earlier`, the CPU's inputs before the source changed, tells which were.
 */
export function expiriesOf(
  correction: Correction,
  inputs: readonly Input[],
  earlier: readonly Input[] = [],
): Expiry[] {
  // A stand-in may predate the correction, so only the source itself can make one expire.
  if (!inputs.some(({ source, standIn }) => source.id === correction.source && !standIn)) return [];
  const find = claimFinder(correction, inputs);
  const isExpected = (claim: EventClaim): boolean => holds(claim, correction.expect);
  return [correction.event].flat().flatMap((event) => {
    const named = find(event);
    if (named.some(isExpected)) return [];
    const wrong = claimFinder(correction, earlier)(event).filter(isExpected);
    const names = new Set(wrong.map(({ name }) => name));
    const judged = wrong.length > 0 ? named.filter(({ name }) => names.has(name)) : named;
    const unmended = judged.find((claim) => !holds(claim, correction.set ?? {}));
    return {
      event,
      cause: whyExpired(correction, unmended ?? judged[0] ?? named[0]),
      isMended: onlySets(correction) && judged.length > 0 && !unmended,
    };
  });
}
