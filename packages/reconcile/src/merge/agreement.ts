import { statedValue, type FlatEncoding, type Statement } from '../flat-encoding.js';
import { architecturalForm } from '../pmu-claims/notation.js';
import type { PmuClaim } from '../pmu-claims/pmu-claim.js';

/** A statement with every way in which it may be written. */
export type Forms = Statement & { alternatives: FlatEncoding[] };

function differingFields(a: Statement, b: Statement): string[] {
  const differs = (field: string): boolean => {
    if (a.values[field] === b.values[field]) return false;
    const first = statedValue(a, field);
    const second = statedValue(b, field);
    return first !== undefined && second !== undefined && first !== second;
  };
  const differing = Object.keys(a.values).filter(differs);
  for (const field of Object.keys(b.values)) {
    if (a.values[field] === undefined && differs(field)) differing.push(field);
  }
  return differing;
}

function formsOf(
  { values, alternatives, exhaustive, open }: Forms,
  pmu: PmuClaim['pmu'],
): Statement[] {
  const architectural = architecturalForm(values, pmu);
  return [values, ...alternatives, ...(architectural ? [architectural] : [])].map((form) => ({
    values: form,
    exhaustive,
    open,
  }));
}

/** The fields on which a claim disagrees with an encoding. None if any forms of them agree. */
export function disagreements(pmuClaim: PmuClaim, chosen: Forms): string[] {
  let fewest = differingFields(pmuClaim, chosen);
  if (fewest.length === 0) return fewest;
  for (const theirs of formsOf(pmuClaim, pmuClaim.pmu)) {
    for (const ours of formsOf(chosen, pmuClaim.pmu)) {
      const differing = differingFields(theirs, ours);
      const isPrimary = theirs.values === pmuClaim.values;
      if (differing.length === 0) return differing;
      if (isPrimary && differing.length < fewest.length) fewest = differing;
    }
  }
  return fewest.filter((field) => statedValue(pmuClaim, field) !== statedValue(chosen, field));
}

/** Whether the two agree as they are written, so that one may fill in the other's silences. */
export function agreesAsWritten(a: Statement, b: Statement): boolean {
  return differingFields(a, b).length === 0;
}
