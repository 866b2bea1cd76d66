import { groupBy } from '@pmudb/model';
import type { PmuDefinition } from '@pmudb/catalog';
import type { Report } from '../input.js';
import type { JoinedEvent, EventRegistry } from '../join/joined-event.js';
import { comparePrecedence } from '../precedence.js';
import { findingAbout, hasCode, type PmuClaim } from '../pmu-claims/pmu-claim.js';
import { matchEntries } from './match.js';
import {
  textsOf,
  type NamelessEntry,
  type Evidence,
  type Listing,
  type Target,
} from './candidates.js';

/** With the encoding as the source prints it, since a copy has the same errors. */
function listingOf(pmuClaim: PmuClaim, joined: JoinedEvent): Listing {
  const { source, claim, name, exhaustive, corrected = [] } = pmuClaim;
  const values = { ...pmuClaim.values };
  for (const [field, { was }] of corrected) values[field] = was;
  return {
    source: source.id,
    locator: claim.locator,
    name: name ?? joined.name,
    values,
    exhaustive,
  };
}

function targetsOf(
  registries: ReadonlyMap<PmuDefinition, EventRegistry>,
): (Target & { joined: JoinedEvent })[] {
  return [...registries].flatMap(([pmu, { joinedEvents }]) =>
    joinedEvents.map((joined) => ({
      joined,
      pmu: pmu.name,
      name: joined.name,
      texts: joined.pmuClaims.flatMap(({ claim }) => textsOf(claim)),
      listings: joined.pmuClaims.map((pmuClaim) => listingOf(pmuClaim, joined)),
    })),
  );
}

function entryOf(pmuClaim: PmuClaim): NamelessEntry {
  const { values, exhaustive, claim, pmu } = pmuClaim;
  const isPlaced = claim.pmu !== undefined || hasCode(pmuClaim);
  return { values, exhaustive, texts: textsOf(claim), pmu: isPlaced ? pmu.name : undefined };
}

function file(joined: JoinedEvent, pmuClaim: PmuClaim, matchedBy: Evidence | undefined): void {
  pmuClaim.matchedBy = matchedBy;
  joined.pmuClaims.push(pmuClaim);
  joined.pmuClaims.sort((a, b) => comparePrecedence(a.source, b.source));
}

/** Adds the claims that have no name to the events that they match, and reports the rest. */
export function joinNameless(
  nameless: readonly PmuClaim[],
  registries: ReadonlyMap<PmuDefinition, EventRegistry>,
  report: Report,
): void {
  const fresh = nameless.filter(({ recorded }) => !recorded);
  const targets = fresh.length > 0 ? targetsOf(registries) : [];
  const documentOf = ({ source, claim }: PmuClaim): string =>
    `${source.id} ${claim.locator.replace(/\d+$/, '')}`;
  for (const pmuClaims of groupBy(fresh, documentOf).values()) {
    const results = matchEntries(pmuClaims.map(entryOf), targets);
    pmuClaims.forEach((pmuClaim, index) => {
      const result = results[index];
      if (result && 'target' in result) file(result.target.joined, pmuClaim, result.matchedBy);
      else if (result) report(findingAbout(pmuClaim, 'info', result.code, result.cause));
    });
  }
  // A stand-in has no text to match by, but it knows what it matched.
  for (const pmuClaim of nameless) {
    const { recorded, pmu } = pmuClaim;
    if (!recorded) continue;
    const joined = registries.get(pmu)?.find(recorded.event);
    const cause = `was matched to ${recorded.event}, which no source lists now`;
    if (joined) file(joined, pmuClaim, recorded.matchedBy);
    else report(findingAbout(pmuClaim, 'info', 'unmatched-entry', cause));
  }
}
