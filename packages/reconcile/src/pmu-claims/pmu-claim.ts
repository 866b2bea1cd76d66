import type { PmuDefinition } from '@pmudb/catalog';
import {
  codeOf,
  type Diagnostic,
  type EventClaim,
  type Provenance,
  type SourceRef,
} from '@pmudb/model';
import type { Changes } from '../corrections.js';
import type { FlatEncoding, Statement } from '../flat-encoding.js';
import type { RecordedJoin } from '../input.js';

/** A claim in the notation of a database, on its way to an event. */
export interface PmuClaim extends Statement {
  source: SourceRef;
  claim: EventClaim;
  pmu: PmuDefinition;
  /** The claim's name, or the one derived from its title. */
  name: string | null;
  /** A further name, made from its title. */
  titleAlias?: string;
  alternatives: FlatEncoding[];
  corrected?: Changes;
  /** Why the PMU cannot be programmed as it says. */
  misfit?: { rule: string; message: string };
  matchedBy?: Provenance['matchedBy'];
  recorded?: RecordedJoin;
}

export function hasCode(pmuClaim: PmuClaim): boolean {
  return codeOf(pmuClaim.values) !== undefined;
}

export function isUsable(pmuClaim: PmuClaim): boolean {
  return hasCode(pmuClaim) && !pmuClaim.misfit;
}

export function findingAbout(
  { source, claim, name }: Pick<PmuClaim, 'source' | 'claim' | 'name'>,
  severity: Diagnostic['severity'],
  code: string,
  cause: string,
): Diagnostic {
  const known = claim.name ?? name;
  const finding = { severity, code, source: source.id, locator: claim.locator };
  return known === null
    ? { ...finding, message: `an entry with no name ${cause}` }
    : { ...finding, name: known, message: `${known} ${cause}` };
}
