import { groupBy } from '@pmudb/model';
import { isFixedOnly } from '../counters.js';
import type { Countable, LibpfmEvent } from './form.js';
import { largest } from './largest.js';
import { unusedName } from './names.js';

export interface Mask {
  name: string;
  of: Countable;
  isDefault: boolean;
  combines: boolean;
}

export const UMASK_BITS: bigint = 0xff00n;

function sameRegisters(a: Countable, b: Countable): boolean {
  return a.config === b.config && a.config1 === b.config1;
}

/**
 * libpfm ORs masks that lack its no-combine flag, so only those go without that are one bit each
 * of the same event, and differ in nothing else.
 */
function combinable(members: Countable[], selectBits: bigint): Set<Countable> {
  const bits = members.filter(({ config, extra, standsAlone, mask }) => {
    const rest = config & ~selectBits;
    const oneBit = rest !== 0n && (rest & (rest - 1n)) === 0n && (rest & ~UMASK_BITS) === 0n;
    return mask && oneBit && !extra && !standsAlone;
  });
  const siblings = largest(groupBy(bits, ({ config }) => config & selectBits).values());
  // Its validator lets no two of them share a bit.
  const distinct = [...groupBy(siblings, ({ config }) => config).values()];
  return new Set(distinct.length > 1 ? distinct.map(([first]) => first as Countable) : []);
}

/**
 * The members as unit masks. What the event's name alone stands for is the default mask, and is
 * called DEFAULT if no mask equals it. libpfm insists that a lone mask is the default.
 */
export function masksOf({ members }: LibpfmEvent, selectBits: bigint): Mask[] {
  const bare = members.find(({ mask }) => !mask);
  const named = members.filter((member) => member !== bare);
  const equal = named.filter((member) => bare && sameRegisters(member, bare));
  const chosen = equal.find(({ counters }) => !isFixedOnly(counters)) ?? equal[0] ?? bare;
  const kept = chosen === bare ? members : named;
  const combining = combinable(kept, selectBits);
  return kept.map((member) => ({
    name: member.mask ?? unusedName('DEFAULT', new Set(named.map(({ mask }) => mask))),
    of: member,
    isDefault: member === chosen || kept.length === 1,
    combines: combining.has(member),
  }));
}

/** The one member of an event that has no masks. */
export function loneMember({ members }: LibpfmEvent): Countable | undefined {
  return members.length === 1 && !members[0]?.mask ? members[0] : undefined;
}
