import { append, groupBy, toHex, type EventClaim } from '@pmudb/model';
import type { Comparison, Guide, ReferenceEvent } from './guide.js';

/** A field that a claim lacks is programmed as zero, so it agrees with nothing else. */
function differingFields(claim: EventClaim, reference: ReferenceEvent): string[] {
  const stated = new Map(Object.entries({ ...claim.fields, extra: claim.extra?.value }));
  return Object.entries(reference.fields).flatMap(([field, value]) => {
    const ours = stated.get(field);
    return (ours ?? '0x0') === toHex(value)
      ? []
      : `${field} ${ours ?? 'absent'}, not ${toHex(value)}`;
  });
}

/** How claims differ from the events of the same names. A name may have several encodings there. */
export function compareFields(claims: readonly EventClaim[], comparison: Comparison): string[] {
  const { title, nameOf = (claim) => claim.name ?? undefined } = comparison;
  const reference = groupBy(comparison.reference(), ({ name }) => name.toUpperCase());
  const differences: string[] = [];
  let [named, found] = [0, 0];
  for (const claim of claims) {
    const name = nameOf(claim)?.toUpperCase();
    if (name === undefined) continue;
    named++;
    const [closest] = (reference.get(name) ?? [])
      .map((event) => differingFields(claim, event))
      .sort((a, b) => a.length - b.length);
    if (closest) found++;
    if (closest?.length) differences.push(`${title}: ${name} ${closest.join(', ')}`);
  }
  console.log(`  ${title}: ${found} of ${named} found, ${differences.length} differing`);
  if (found < named || named === 0) differences.push(`${title}: ${found} of ${named} found`);
  return differences;
}

/** Pairs printed rows with claims, one to one, and tells what is left over on either side. */
export function compareRows(
  claims: readonly EventClaim[],
  printed: readonly string[],
  keysOf: Guide['keysOf'],
): string[] {
  const byKey = new Map<string, EventClaim[]>();
  for (const claim of claims) for (const key of keysOf(claim)) append(byKey, key, claim);
  const unpaired = new Set(claims);
  const missing = printed.filter((key) => !byKey.get(key)?.some((claim) => unpaired.delete(claim)));
  console.log(`  ${printed.length - missing.length} of ${printed.length} printed rows extracted`);
  return [
    ...[...groupBy(missing, String)].map(([key, rows]) => `${rows.length} not extracted: ${key}`),
    ...(unpaired.size > 0 ? [`${unpaired.size} claims have no counted row`] : []),
  ];
}
