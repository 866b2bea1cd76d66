import {
  isObstacle,
  needOfFault,
  needOfKey,
  PmudbError,
  toHex,
  type Correction,
  type EventClaim,
  type Hex,
} from '@pmudb/model';
import { statedValue, toEncoding, flatten, ZERO } from './flat-encoding.js';
import type { Input } from './input.js';
import { namesOf } from './pmu-claims/title-names.js';

/** The source of a corrected value, in a conflict's claims. */
export const CORRECTIONS: string = 'corrections';

/** By field: the correction that changed it, and what the source had said. */
export type Changes = Map<string, { correction: Correction; was: Hex }>;

export interface CorrectedClaim {
  claim: EventClaim;
  changes: Changes;
  masks?: Correction['masks'];
}

const MAX_DIGITS = 16;

export function locatorOf(correction: Correction): string {
  return `sources/corrections/${correction.source}.json`;
}

function namePattern(glob: string): RegExp {
  const literals = glob.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`, 'i');
}

/** The pattern, with each ? replaced by the value's digit in that place. */
function filled(pattern: string, value: Hex): Hex {
  const padded = (hex: string): string => hex.slice('0x'.length).padStart(MAX_DIGITS, '0');
  const digits = padded(value);
  return toHex(BigInt(`0x${padded(pattern).replace(/\?/g, (_, at: number) => digits.charAt(at))}`));
}

function valueIn(claim: EventClaim, field: string): Hex | undefined {
  return statedValue({ values: flatten(claim), exhaustive: claim.exhaustive === true }, field);
}

export function holds(claim: EventClaim, patterns: Correction['expect']): boolean {
  return Object.entries(patterns).every(([field, pattern]) => {
    const value = valueIn(claim, field);
    return value !== undefined && filled(pattern, value) === value;
  });
}

/** A correction's needs replace the claim's, but an unknown key stays until one settles it. */
function needsAfter(
  { needs, settles = [], refuses, reason }: Correction,
  claim: EventClaim,
): string[] | undefined {
  const settled = settles.map(needOfKey);
  const kept = (claim.needs ?? []).filter((need) =>
    isObstacle(need) ? !settled.includes(need) : !needs,
  );
  const all = [...new Set([...(needs ?? []), ...kept, ...(refuses ? [needOfFault(reason)] : [])])];
  return all.length > 0 ? all : undefined;
}

function applied(
  correction: Correction,
  { claim, changes, masks }: CorrectedClaim,
): CorrectedClaim {
  const values = { ...flatten(claim) };
  const alternatives = claim.alternatives?.map((other) => ({ ...flatten(other) }));
  for (const [field, pattern] of Object.entries(correction.set ?? {})) {
    const was = values[field] ?? ZERO;
    const now = filled(pattern, was);
    for (const form of [values, ...(alternatives ?? [])]) {
      if ((form[field] ?? ZERO) === was) form[field] = now;
    }
    if (now !== was) changes.set(field, { correction, was });
  }
  for (const field of correction.needs ?? []) {
    changes.set(field, { correction, was: values[field] ?? ZERO });
  }
  const { filters = claim.filters } = correction;
  const needs = needsAfter(correction, claim);
  const others = alternatives && { alternatives: alternatives.map(toEncoding) };
  return {
    claim: { ...claim, needs, filters, extra: undefined, ...toEncoding(values), ...others },
    changes,
    masks: correction.masks ?? masks,
  };
}

export function whyExpired(correction: Correction, found: EventClaim | undefined): string {
  if (!found) return `${correction.source} has no such event`;
  const spell = (valueOf: (field: string) => string | undefined): string =>
    Object.keys(correction.expect)
      .map((field) => `${field}=${valueOf(field) ?? 'nothing'}`)
      .join(', ');
  return (
    `it expects ${spell((field) => correction.expect[field])}, but ${found.locator} ` +
    `has ${spell((field) => valueIn(found, field))}`
  );
}

/** Makes the search for the claims that one of a correction's event names stands for. */
export function claimFinder(
  correction: Correction,
  inputs: readonly Input[],
): (event: string) => EventClaim[] {
  const claims = inputs
    .filter(({ source }) => source.id === correction.source)
    .flatMap(({ claims: { events } }) => {
      const names = namesOf(events);
      return events.map((claim, index) => ({ claim, name: claim.name ?? names[index] ?? '' }));
    })
    .filter(({ claim: { pmu } }) => (correction.pmu ?? pmu) === pmu);
  return (event) => {
    const pattern = namePattern(event);
    return claims.filter(({ name }) => pattern.test(name)).map(({ claim }) => claim);
  };
}

/** What replaces each claim that is corrected. Throws if a source no longer says what one expects. */
export function correctClaims(
  corrections: readonly Correction[],
  cpu: string,
  inputs: readonly Input[],
): Map<EventClaim, CorrectedClaim> {
  const corrected = new Map<EventClaim, CorrectedClaim>();
  for (const correction of corrections.filter(({ cpus }) => cpus.includes(cpu))) {
    const ofSource = inputs.filter(({ source }) => source.id === correction.source);
    const find = claimFinder(correction, ofSource);
    const targets = [correction.event].flat().flatMap((event) => {
      const named = find(event);
      const expected = named.filter((claim) => holds(claim, correction.expect));
      // A stand-in may predate the correction, so only the source itself can make one obsolete.
      if (expected.length === 0 && ofSource.some(({ standIn }) => !standIn)) {
        throw new PmudbError(
          'obsolete-correction',
          `${locatorOf(correction)}: the correction of ${event} on ${cpu} no longer ` +
            `applies: ${whyExpired(correction, named[0])}. Update or remove it.`,
        );
      }
      return expected;
    });
    for (const claim of new Set(targets)) {
      corrected.set(
        claim,
        applied(correction, corrected.get(claim) ?? { claim, changes: new Map() }),
      );
    }
  }
  return corrected;
}
