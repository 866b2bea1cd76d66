import { groupBy } from '@pmudb/model';
import { hasEncodingOf, resemblance, type Candidates } from './evidence.js';
import type { Slot } from './orders.js';
import type { NamelessEntry } from './candidates.js';

/** An entry that is still to be matched. */
export interface Open extends Candidates {
  index: number;
  entry: NamelessEntry;
}

const MIN_RESEMBLANCE = 0.5;

function fits({ entry, targets }: Open, { target }: Slot): boolean {
  if (targets.has(target) || hasEncodingOf(entry, target)) return true;
  return (resemblance(entry, target) ?? 0) >= MIN_RESEMBLANCE;
}

function zip(entries: readonly Open[], slots: readonly Slot[]): [Open, Slot][] {
  return entries.flatMap((open, index) => (slots[index] ? [[open, slots[index]]] : []));
}

/**
 * Matches the entries between two sure matches to the slots between them. If there are as many of
 * each and every pair fits, they go in order. Otherwise only an entry does that has one candidate
 * in the gap, and that candidate to itself.
 */
export function fillGap(entries: readonly Open[], slots: readonly Slot[]): [Open, Slot][] {
  const pairs = zip(entries, slots);
  if (entries.length === slots.length && pairs.every(([open, slot]) => fits(open, slot))) {
    return pairs;
  }
  const slotsOf = groupBy(slots, ({ target }) => target);
  const options = entries.flatMap((open) =>
    [...open.targets]
      .flatMap((target) => slotsOf.get(target) ?? [])
      .map((slot) => ({ open, slot })),
  );
  const ofEntry = groupBy(options, ({ open }) => open);
  const ofSlot = groupBy(options, ({ slot }) => slot);
  return options
    .filter(({ open, slot }) => ofEntry.get(open)?.length === 1 && ofSlot.get(slot)?.length === 1)
    .map(({ open, slot }) => [open, slot]);
}
