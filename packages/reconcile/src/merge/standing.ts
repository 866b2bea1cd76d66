import type { Standing } from '@pmudb/model';
import { statedValue, ZERO } from '../flat-encoding.js';
import { isCopy } from '../precedence.js';
import { isUsable, type PmuClaim } from '../pmu-claims/pmu-claim.js';
import type { ChosenEncoding } from './encoding.js';

/** A vendor's own data file is its current list; a copy of one may be stale. */
export function isVendorList({ source }: PmuClaim): boolean {
  return source.kind === 'vendor-data' && !isCopy(source);
}

export function standingOf(
  pmuClaims: readonly PmuClaim[],
  choice: ChosenEncoding,
  isUnlisted: boolean,
): Standing {
  if (choice.dissent.size > 0) return 'disputed';
  if (isUnlisted) return 'unlisted';
  if (pmuClaims.length === 1) return 'single-source';
  // A source that gives only part of the encoding, or gave a wrong one, is no witness to it.
  const used = Object.keys(choice.values).filter(
    (field) => choice.values[field] !== ZERO && field !== 'extra_register',
  );
  const witnesses = pmuClaims.filter(
    (one) => isUsable(one) && !one.corrected && used.every((field) => statedValue(one, field)),
  );
  const isConfirmed = witnesses.some(
    ({ source }) => source.lineage !== witnesses[0]?.source.lineage,
  );
  return isConfirmed ? 'confirmed' : 'single-source';
}
