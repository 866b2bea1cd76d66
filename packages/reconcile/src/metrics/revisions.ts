import { groupBy, toHex, type MetricClaim } from '@pmudb/model';

/** Bits of a MIDR that hold the variant and the revision. */
const REVISION_BITS = 0xf0000fn;

const partOf = ({ midr = '0x0' }: MetricClaim): bigint => BigInt(midr) & ~REVISION_BITS;

function oneFormula(claims: MetricClaim[]): MetricClaim[] {
  const isByRevision = claims.every(({ midr }) => midr !== undefined);
  if (!isByRevision || new Set(claims.map(({ formula }) => formula)).size === 1) return claims;
  // Two formulas for one revision are a contradiction, which is reported later.
  const revisions = [...groupBy(claims, ({ midr }) => midr).values()];
  if (revisions.some((same) => new Set(same.map(({ formula }) => formula)).size > 1)) return claims;
  const [first, ...later] = revisions
    .flatMap((same) => same.slice(0, 1))
    .sort((a, b) => Number(partOf(a) - partOf(b)) || Number(a.midr) - Number(b.midr));
  if (!first) return claims;
  let [formula, before] = [first.formula, first];
  for (const claim of later) {
    // A core's first formula holds from its first revision on.
    const from = partOf(claim) === partOf(before) ? claim.midr : toHex(partOf(claim));
    formula = `(${claim.formula}) if strcmp_cpuid_str(${from}) else (${formula})`;
    before = claim;
  }
  return [{ ...first, formula }];
}

/** Where one CPU covers cores or revisions whose formulas differ, the MIDR chooses among them. */
export function joinRevisions(claims: MetricClaim[]): MetricClaim[] {
  if (claims.every(({ midr }) => midr === undefined)) return claims;
  return [...groupBy(claims, ({ name }) => name).values()].flatMap(oneFormula);
}
