import { obstaclesOf, type Hex, type Layout } from '@pmudb/model';
import { ZERO, type FlatEncoding } from '../flat-encoding.js';
import type { JoinedEvent } from '../join/joined-event.js';
import { groupOf } from '../join/names.js';
import type { ChosenEncoding } from './encoding.js';

/** Event codes, by what any source says of their unit masks. */
export interface MaskedCodes {
  /** It lists masks for them. */
  listed: ReadonlySet<string | undefined>;
  /** It calls one of those only a part of a mask. */
  inParts: ReadonlySet<string | undefined>;
}

export function maskedCodes(joinedEvents: readonly JoinedEvent[]): MaskedCodes {
  const listed = new Set<string | undefined>();
  const inParts = new Set<string | undefined>();
  for (const { pmuClaims } of joinedEvents) {
    for (const { name, claim, values, exhaustive } of pmuClaims) {
      if (name === null || !groupOf(name, claim.group)) continue;
      listed.add(values.event);
      if (!exhaustive && values.umask && claim.needs?.includes('umask')) inParts.add(values.event);
    }
  }
  return { listed, inParts };
}

function isOneBit(value: Hex): boolean {
  const bits = BigInt(value);
  return bits !== 0n && (bits & (bits - 1n)) === 0n;
}

/** Manuals say "must combine with" of only some parts of a mask, and their copies of none. */
function lacksMask({ event, umask }: FlatEncoding, { listed, inParts }: MaskedCodes): boolean {
  return umask === undefined ? listed.has(event) : inParts.has(event) && isOneBit(umask);
}

/** The fields that an event cannot do without and that no source gives. */
export function missingFields(
  { pmuClaims }: JoinedEvent,
  { values, exhaustive, open }: ChosenEncoding,
  layout: Layout | undefined,
  masked: MaskedCodes,
): string[] {
  const isDeclared = (field: string): boolean =>
    pmuClaims.some(({ claim }) => claim.needs?.includes(field));
  const missing = open?.filter(isDeclared) ?? [];
  // From any source: another that agrees with the bits that were read may lack the same others.
  for (const { claim } of pmuClaims) missing.push(...obstaclesOf(claim));
  if (!exhaustive && layout?.format.umask && lacksMask(values, masked)) missing.push('umask');
  return missing.length > 1 ? [...new Set(missing)] : missing;
}

/** Names the extra register that the layout ties to this code, where no source speaks of it. */
export function withExtraRegister(values: FlatEncoding, layout: Layout | undefined): FlatEncoding {
  if (values.extra_register !== undefined) return values;
  const register = layout?.extraRegisters?.find(
    ({ select }) =>
      select && Object.entries(select).every(([field, value]) => (values[field] ?? ZERO) === value),
  );
  return register ? { ...values, extra_register: register.address } : values;
}
