import type { PmuEvent } from '@pmudb/model';
import { encodingKey } from './encodings.js';
import type { Sides } from './comparison.js';
import { foldCase } from './pairing.js';

/** The share of words that two names, or two descriptions, must have in common. */
const MIN_SIMILARITY = 0.6;

/** Beyond this many candidates an encoding is no evidence, and comparing them all is quadratic. */
const MAX_CANDIDATES = 32;

function similarity(a: string, b: string): number {
  const wordsOf = (text: string): Set<string> => new Set(foldCase(text).match(/[\p{L}\p{N}]+/gu));
  const [first, second] = [wordsOf(a), wordsOf(b)];
  const shared = [...first].filter((word) => second.has(word)).length;
  return shared === 0 ? 0 : (2 * shared) / (first.size + second.size);
}

/** How strongly something other than the encoding says that these are one event; 0 if nothing does. */
function evidence(old: PmuEvent, next: PmuEvent): number {
  const [before, after] = [old.descriptions?.en, next.descriptions?.en];
  const text = Math.max(
    similarity(before?.brief ?? '', after?.brief ?? ''),
    similarity(before?.long ?? '', after?.long ?? ''),
  );
  const name = similarity(old.name, next.name);
  const sameRecord = next.provenance.some(
    ({ source, locator, name: sourceName }) =>
      foldCase(sourceName ?? '') === foldCase(old.name) ||
      // Where there is text, it knows better than a line number whether a code was reused.
      (!(before && after) &&
        old.provenance.some((entry) => entry.source === source && entry.locator === locator)),
  );
  return sameRecord || Math.max(text, name) >= MIN_SIMILARITY
    ? text + name + Number(sameRecord)
    : 0;
}

function soleBest<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  const [first, second] = items
    .map((item) => ({ item, score: score(item) }))
    .sort((a, b) => b.score - a.score);
  return first && first.score > (second?.score ?? 0) ? first.item : undefined;
}

/** Events with one encoding, each of which resembles the other more than any rival. */
export function matchRenamedEvents(
  removed: readonly PmuEvent[],
  added: readonly PmuEvent[],
): Sides<PmuEvent>[] {
  const groups = new Map<string, [PmuEvent[], PmuEvent[]]>();
  [removed, added].forEach((events, side) => {
    for (const event of events) {
      const key = encodingKey(event);
      if (key === undefined) continue;
      if (!groups.has(key)) groups.set(key, [[], []]);
      groups.get(key)?.[side]?.push(event);
    }
  });
  return [...groups.values()]
    .filter((sides) => sides.every((events) => events.length <= MAX_CANDIDATES))
    .flatMap(([olds, nexts]) =>
      olds.flatMap((old): Sides<PmuEvent>[] => {
        const next = soleBest(nexts, (candidate) => evidence(old, candidate));
        return next && soleBest(olds, (rival) => evidence(rival, next)) === old
          ? [[old, next]]
          : [];
      }),
    );
}
