import { compareText, type Provenance } from '@pmudb/model';
import { nameKey } from '../join/names.js';
import type { PmuClaim } from '../pmu-claims/pmu-claim.js';

export function provenanceOf(pmuClaim: PmuClaim, eventName: string): Provenance {
  const { source, claim, name, matchedBy, exhaustive, values } = pmuClaim;
  const entry: Provenance = { source: source.id, locator: claim.locator };
  const known = claim.name ?? name;
  if (known !== null && known !== eventName && nameKey(known) !== nameKey(eventName)) {
    entry.name = known;
  }
  if (matchedBy) entry.matchedBy = matchedBy;
  if (!exhaustive) entry.states = Object.keys(values).sort(compareText);
  return entry;
}
