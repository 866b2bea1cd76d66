import { groupBy } from '@pmudb/model';
import { candidateFinder, hasEncodingOf, resemblance } from './evidence.js';
import { fillGap, type Open } from './gaps.js';
import { followedOrder, type Anchor, type FollowedOrder, type Slot } from './orders.js';
import type { NamelessEntry, Evidence, Match, Target } from './candidates.js';

/** Why an entry stays unmatched. */
export interface Miss {
  code: 'ambiguous-entry' | 'unmatched-entry';
  cause: string;
}

const NAMES_SHOWN = 3;
/** Below this, an equal code is taken for a typing error or another CPU's event. */
const MIN_RESEMBLANCE = 0.4;

function missOf({ targets }: Open): Miss {
  if (targets.size === 0) return { code: 'unmatched-entry', cause: 'matches no named event' };
  const names = [...targets].map(({ name }) => name);
  const more = names.length > NAMES_SHOWN ? ` or ${names.length - NAMES_SHOWN} more` : '';
  const cause = `may be ${names.slice(0, NAMES_SHOWN).join(' or ')}${more}, but not for certain`;
  return { code: 'ambiguous-entry', cause };
}

/** Of entries that fit only this target, the one with the words of its best source, if just one. */
function closest(rivals: readonly Open[], target: Target): Open | undefined {
  if (rivals.length === 1) return rivals[0];
  const having = (text: string): Open[] => rivals.filter(({ entry }) => entry.texts.includes(text));
  const [best, tied] = target.texts.map(having).find(({ length }) => length > 0) ?? [];
  return tied ? undefined : best;
}

/** By entry: the target that it alone fits best, where it fits no other. */
function sureMatches(entries: readonly Open[]): Map<number, Target> {
  const single = groupBy(entries, ({ targets }) =>
    targets.size === 1 ? [...targets][0] : undefined,
  );
  const sure = [...single].flatMap(([target, rivals]): [number, Target][] => {
    const open = closest(rivals, target);
    return open ? [[open.index, target]] : [];
  });
  return new Map(sure.sort(([a], [b]) => a - b));
}

/** Out of order, a code needs a description that is not plainly of something else. */
function standsAlone({ entry, evidence }: Open, target: Target): boolean {
  return evidence.includes('description') || (resemblance(entry, target) ?? 1) >= MIN_RESEMBLANCE;
}

function matchesInOrder(
  entries: readonly Open[],
  { slots, anchors }: FollowedOrder,
): [Open, Slot][] {
  const bounds: Anchor[] = [[-1, -1], ...anchors, [entries.length, slots.length]];
  return bounds.slice(1).flatMap(([entry, slot], index) => {
    const [entryBefore, slotBefore] = bounds[index] ?? [-1, -1];
    const pairs = fillGap(entries.slice(entryBefore + 1, entry), slots.slice(slotBefore + 1, slot));
    return entries[entry] && slots[slot] ? [...pairs, [entries[entry], slots[slot]]] : pairs;
  });
}

function evidenceInOrder({ entry, targets, evidence }: Open, target: Target): Evidence {
  const isDescribed = targets.has(target) && evidence.includes('description');
  return [
    ...(entry.values.event !== undefined && hasEncodingOf(entry, target)
      ? ['encoding' as const]
      : []),
    'order',
    ...(isDescribed ? ['description' as const] : []),
  ];
}

/** Finds the event behind each entry of one document, by encoding, description and order. */
export function matchEntries<Named extends Target>(
  entries: readonly NamelessEntry[],
  targets: readonly Named[],
): (Match<Named> | Miss)[] {
  const candidatesOf = candidateFinder(targets);
  const open = entries.map((entry, index): Open => ({ index, entry, ...candidatesOf(entry) }));
  const sure = sureMatches(open);
  const order = followedOrder(sure, targets);
  const matches = new Map<Open, Match>();
  for (const [one, { target, name }] of order ? matchesInOrder(open, order) : []) {
    matches.set(one, { target, name, matchedBy: evidenceInOrder(one, target) });
  }
  const taken = new Set([...matches.values()].map(({ target }) => target));
  for (const one of open) {
    const target = sure.get(one.index);
    if (!target || matches.has(one) || taken.has(target) || !standsAlone(one, target)) continue;
    matches.set(one, { target, name: target.name, matchedBy: one.evidence });
  }
  return open.map((one) => (matches.get(one) as Match<Named> | undefined) ?? missOf(one));
}
