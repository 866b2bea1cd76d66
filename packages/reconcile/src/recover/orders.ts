import { compareText, groupBy } from '@pmudb/model';
import type { Target } from './candidates.js';

/** A place in a list of events. */
export interface Slot {
  target: Target;
  name: string;
}

/** An entry and a slot, by their indexes. */
export type Anchor = [entry: number, slot: number];

export interface FollowedOrder {
  slots: Slot[];
  /** The matches that keep to it, in order. */
  anchors: Anchor[];
}

const MIN_ANCHORS = 3;
const MIN_SHARE_IN_ORDER = 0.8;

/** The orders that a copy may follow: that of each document, and that of the names. */
function ordersOf(targets: readonly Target[]): Slot[][] {
  const listed = targets.flatMap((target) =>
    target.listings.map(({ source, locator, name }) => {
      const file = locator.replace(/\d+$/, '');
      return { target, name, file: `${source} ${file}`, line: Number(locator.slice(file.length)) };
    }),
  );
  const byDocument = [...groupBy(listed, ({ file }) => file).values()].map((slots) =>
    slots.sort((a, b) => a.line - b.line),
  );
  const byName = targets
    .map((target) => ({ target, name: target.name }))
    .sort((a, b) => compareText(a.name, b.name));
  return [...byDocument, byName];
}

/** The longest run of anchors whose slots rise, by patience sorting. */
function longestRise(anchors: readonly Anchor[]): Anchor[] {
  interface Link {
    anchor: Anchor;
    previous: Link | undefined;
  }
  const tails: Link[] = [];
  for (const anchor of anchors) {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((tails[middle]?.anchor[1] ?? 0) < anchor[1]) low = middle + 1;
      else high = middle;
    }
    tails[low] = { anchor, previous: tails[low - 1] };
  }
  const rise: Anchor[] = [];
  for (let link = tails.at(-1); link; link = link.previous) rise.push(link.anchor);
  return rise.reverse();
}

/** The order that most of the sure matches keep to, if there is one. */
export function followedOrder(
  sure: ReadonlyMap<number, Target>,
  targets: readonly Target[],
): FollowedOrder | undefined {
  let best: FollowedOrder | undefined;
  for (const slots of ordersOf(targets)) {
    const places = groupBy(slots.keys(), (index) => slots[index]?.target);
    const anchors = longestRise(
      [...sure].flatMap(([entry, target]) =>
        (places.get(target) ?? []).toReversed().map((slot): Anchor => [entry, slot]),
      ),
    );
    if (anchors.length > (best?.anchors.length ?? 0)) best = { slots, anchors };
  }
  const enough = Math.max(MIN_ANCHORS, MIN_SHARE_IN_ORDER * sure.size);
  return best && best.anchors.length >= enough ? best : undefined;
}
