import type { Claims, Database, Diagnostic, EventClaim } from '@pmudb/model';
import { isRecovered, claimedValues } from '../stand-in.js';
import { foldedValues } from '../pmu-claims/notation.js';
import { namesOf } from '../pmu-claims/title-names.js';
import { matchEntries } from './match.js';
import { textsOf, type NamelessEntry, type Target } from './candidates.js';

/** The scrapers' note that a document has no names, which recovery answers. */
const NAMES_LOST = 'names-lost';

function targetsOf(database: Database): Target[] {
  return database.pmus.flatMap(({ name: pmu, events }) =>
    events.map((event) => ({
      pmu,
      name: event.name,
      texts: textsOf(event),
      // An earlier match is no evidence: it may be of this very copy.
      listings: event.provenance
        .filter((entry) => !isRecovered(entry))
        .map((entry) => ({
          source: entry.source,
          locator: entry.locator,
          name: entry.name ?? event.name,
          values: claimedValues(event, entry),
          exhaustive: !entry.states,
        })),
    })),
  );
}

function entryOf(claim: EventClaim, database: Database): NamelessEntry {
  const core = database.pmus.find(({ kind }) => kind === 'core');
  const pmu = claim.pmu ?? (claim.fields.event === undefined ? undefined : core?.name);
  const { layout } = database.pmus.find(({ name }) => name === pmu) ?? {};
  const values = foldedValues(claim, layout);
  return { pmu, values, exhaustive: claim.exhaustive === true, texts: textsOf(claim) };
}

/**
 * Gives names to the claims that have none: that of the database's event where they match one,
 * else one from their title. The others stay as they are, each with a diagnostic.
 */
export function recoverNames(claims: Claims, database: Database): Claims {
  const nameless = claims.events.filter(({ name }) => name === null);
  if (nameless.length === 0) return claims;
  const targets = targetsOf(database);
  const entries = nameless.map((claim) => entryOf(claim, database));
  const results = matchEntries(entries, targets);
  const resultOf = new Map(nameless.map((claim, index) => [claim, results[index]]));
  const fromTitles = namesOf(claims.events);
  const misses: Diagnostic[] = [];
  const events = claims.events.map((claim, index): EventClaim => {
    const result = resultOf.get(claim);
    if (!result) return claim;
    const name = 'target' in result ? result.name : (fromTitles[index] ?? null);
    if (name === null && 'cause' in result) {
      const message = `an entry with no name ${result.cause}`;
      misses.push({ severity: 'warning', code: result.code, message, locator: claim.locator });
    }
    return { ...claim, name };
  });
  if (misses.length > 0 && targets.every(({ texts }) => texts.length === 0)) {
    const message = `the database of ${database.id} has no descriptions to match by; run pmudb fetch and pmudb build`;
    misses.unshift({ severity: 'warning', code: 'no-descriptions', message });
  }
  const earlier = claims.diagnostics.filter(({ code }) => code !== NAMES_LOST);
  return { ...claims, events, diagnostics: [...earlier, ...misses] };
}
