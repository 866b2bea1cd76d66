import type { UncodedEvent } from '@pmudb/model';
import type { JoinedEvent } from '../join/joined-event.js';
import { hasCode } from '../pmu-claims/pmu-claim.js';

/**
 * The free-running counters, and a data file's other events, that no source gives a code. On a
 * page, a missing code is more likely to be one that could not be read.
 */
export function uncodedEvents(joinedEvents: readonly JoinedEvent[], pmu: string): UncodedEvent[] {
  return joinedEvents.flatMap(({ name, pmuClaims }) => {
    const listed = pmuClaims.find(
      ({ exhaustive, claim }) =>
        exhaustive || claim.counters?.some((counter) => counter.startsWith('free')),
    );
    if (!listed || pmuClaims.some(hasCode)) return [];
    const { deprecated, locator } = listed.claim;
    return { name, pmu, ...(deprecated && { deprecated }), source: listed.source.id, locator };
  });
}
