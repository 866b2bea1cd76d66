import { toHex, type EventClaim, type Fields } from '@pmudb/model';

/** A claim for each way to choose one from every part, on top of the bits that the source prints. */
export function suppliedMasks(bare: EventClaim, parts: readonly Fields[] = []): EventClaim[] {
  if (parts.length === 0) return [];
  const whole: EventClaim = { ...bare, needs: bare.needs?.filter((field) => field !== 'umask') };
  return parts.reduce<EventClaim[]>(
    (claims, part) =>
      claims.flatMap((claim) =>
        Object.entries(part).map(([word, bits]): EventClaim => ({
          ...claim,
          name: `${claim.name}.${word}`,
          fields: { ...claim.fields, umask: toHex(BigInt(claim.fields.umask ?? 0) | BigInt(bits)) },
          maskKind: 'value',
        })),
      ),
    [whole],
  );
}
