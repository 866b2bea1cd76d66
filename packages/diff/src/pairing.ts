import type { Change } from './change.js';
import type { Comparison, Sides } from './comparison.js';

export interface Named {
  name: string;
  aliases?: readonly string[];
}

export interface Pairing<Item> {
  pairs: Sides<Item>[];
  removed: Item[];
  added: Item[];
}

/** Finds the same items under other names among those that names did not pair. */
export type Matcher<Item> = (removed: readonly Item[], added: readonly Item[]) => Sides<Item>[];

/** perf, libpfm and the encoder all take names in any letter case. */
export function foldCase(name: string): string {
  return name.toUpperCase();
}

/** Pairs items that have a key in common, each at most once. */
function matchByKeys<Item>(
  oldKeys: (item: Item) => readonly string[],
  nextKeys: (item: Item) => readonly string[] = oldKeys,
): Matcher<Item> {
  return (removed, added) => {
    const byKey = new Map(added.flatMap((item) => nextKeys(item).map((key) => [key, item])));
    const free = new Set(added);
    return removed.flatMap((old): Sides<Item>[] => {
      const next = oldKeys(old)
        .map((key) => byKey.get(key))
        .find((item) => item !== undefined && free.delete(item));
      return next === undefined ? [] : [[old, next]];
    });
  };
}

export function pairItems<Item extends Named>(
  [old, next]: Sides<readonly Item[]>,
  ...further: Matcher<Item>[]
): Pairing<Item> {
  const name = (item: Item): string[] => [foldCase(item.name)];
  const aliases = (item: Item): string[] => (item.aliases ?? []).map(foldCase);
  const matchers = [
    matchByKeys((item: Item) => [item.name]),
    matchByKeys(name),
    matchByKeys(name, aliases),
    matchByKeys(aliases, name),
    ...further,
  ];
  return matchers.reduce<Pairing<Item>>(
    ({ pairs, removed, added }, matcher) => {
      const found = matcher(removed, added);
      const pairedOld = new Set(found.map(([item]) => item));
      const pairedNext = new Set(found.map(([, item]) => item));
      return {
        pairs: [...pairs, ...found],
        removed: removed.filter((item) => !pairedOld.has(item)),
        added: added.filter((item) => !pairedNext.has(item)),
      };
    },
    { pairs: [], removed: [...old], added: [...next] },
  );
}

/** Renames and aliases: what matters is which names worked before and which work now. */
export const compareNames: Comparison<Named> = (old, next) => {
  const namesOf = ({ name, aliases = [] }: Named): Set<string> =>
    new Set([name, ...aliases].map(foldCase));
  const [before, after] = [namesOf(old), namesOf(next)];
  const lost = (old.aliases ?? []).filter((alias) => !after.has(foldCase(alias)));
  const gained = (next.aliases ?? []).filter((alias) => !before.has(foldCase(alias)));
  const bump = after.has(foldCase(old.name)) ? 'minor' : 'major';
  return [
    ...(foldCase(old.name) === foldCase(next.name)
      ? []
      : [{ kind: 'renamed', bump, old: old.name, new: next.name } as const]),
    ...lost.map((alias) => ({ kind: 'alias', bump: 'major', old: alias, new: null }) as const),
    ...gained.map((alias) => ({ kind: 'alias', bump: 'minor', old: null, new: alias }) as const),
  ];
};

export function changesOf<Item extends Named>(
  { pairs, removed, added }: Pairing<Item>,
  place: Pick<Change, 'subject' | 'cpu' | 'pmu'>,
  comparisons: readonly Comparison<Item>[],
): Change[] {
  return [
    ...removed.map(({ name }): Change => ({ kind: 'removed', name, bump: 'major', ...place })),
    ...added.map(({ name }): Change => ({ kind: 'added', name, bump: 'minor', ...place })),
    ...pairs.flatMap(([old, next]) =>
      comparisons
        .flatMap((compare) => compare(old, next))
        .map(({ kind, ...details }) => ({ kind, name: next.name, ...details, ...place })),
    ),
  ];
}
