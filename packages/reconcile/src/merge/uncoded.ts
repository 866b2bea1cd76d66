import type { UncodedEvent } from '@pmudb/model';
import type { JoinedEvent } from '../join/joined-event.js';
import { hasCode } from '../pmu-claims/pmu-claim.js';

/**
 * The events that a data file lists and no source gives a code. A page's entries are not kept,
 * since there a missing code is more likely to be one that could not be read.
 */
export function uncodedEvents(joinedEvents: readonly JoinedEvent[], pmu: string): UncodedEvent[] {
  return joinedEvents.flatMap(({ name, pmuClaims }) => {
    const listed = pmuClaims.find(({ exhaustive }) => exhaustive);
    if (!listed || pmuClaims.some(hasCode)) return [];
    const { deprecated, locator } = listed.claim;
    return { name, pmu, ...(deprecated && { deprecated }), source: listed.source.id, locator };
  });
}
