import { compareText, type Conflict } from '@pmudb/model';
import { CORRECTIONS, locatorOf } from '../corrections.js';
import { statedValue, ZERO } from '../flat-encoding.js';
import { whyItWins } from '../precedence.js';
import type { PmuClaim } from '../pmu-claims/pmu-claim.js';
import type { ChosenEncoding } from './encoding.js';

/** What is chosen where a correction withdrew the only value. */
const UNKNOWN = 'unknown';

function reasonFor(lead: PmuClaim, loser: PmuClaim, pmuClaims: readonly PmuClaim[]): string {
  if (loser.misfit) return `${loser.source.id} cannot be right: ${loser.misfit.message}`;
  if (loser.source.id !== lead.source.id) return whyItWins(lead.source, loser.source);
  const isFirst = pmuClaims.indexOf(lead) < pmuClaims.indexOf(loser);
  const taken = isFirst ? 'the first' : 'the one that another source supports';
  return `${lead.source.id} gives this name more than one encoding, and ${taken} is taken`;
}

function conflictOn(
  field: string,
  pmuClaims: readonly PmuClaim[],
  choice: ChosenEncoding,
): Conflict {
  const chosen = choice.open?.includes(field) ? UNKNOWN : (choice.values[field] ?? ZERO);
  const dissents = (one: PmuClaim): boolean => choice.dissent.get(one)?.includes(field) ?? false;
  const claims = pmuClaims.flatMap((pmuClaim) => {
    const stated = pmuClaim.corrected?.get(field)?.was ?? statedValue(pmuClaim, field);
    if (stated === undefined) return [];
    // One that agrees in another notation is shown in the chosen one.
    const differs = dissents(pmuClaim) || pmuClaim.corrected?.has(field);
    const { source, claim } = pmuClaim;
    return [{ source: source.id, value: differs ? stated : chosen, locator: claim.locator }];
  });
  const loser = pmuClaims.find(dissents);
  const fix = pmuClaims
    .filter((pmuClaim) => (statedValue(pmuClaim, field) ?? chosen) === chosen)
    .map((pmuClaim) => pmuClaim.corrected?.get(field)?.correction)
    .find((correction) => correction !== undefined);
  if (!fix) {
    const reason = reasonFor(choice.lead, loser ?? choice.lead, pmuClaims);
    return { field, chosen, reason, claims };
  }
  return {
    field,
    chosen,
    reason: `corrected: ${fix.reason}`,
    claims: fix.set?.[field]
      ? [{ source: CORRECTIONS, value: chosen, locator: locatorOf(fix) }, ...claims]
      : claims,
    ...(!loser && { corrected: true }),
  };
}

/** A conflict for each field that a source disputes or a correction changed, with all its claims. */
export function conflictsOf(pmuClaims: readonly PmuClaim[], choice: ChosenEncoding): Conflict[] {
  if (choice.dissent.size === 0 && !pmuClaims.some(({ corrected }) => corrected)) return [];
  const fields = pmuClaims.flatMap((pmuClaim) => [
    ...(choice.dissent.get(pmuClaim) ?? []),
    ...(pmuClaim.corrected?.keys() ?? []),
  ]);
  return [...new Set(fields)]
    .sort(compareText)
    .map((field) => conflictOn(field, pmuClaims, choice));
}
