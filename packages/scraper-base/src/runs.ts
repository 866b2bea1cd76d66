/** Cuts items into runs. `continues` says whether an item belongs to the run so far. */
export function runsOf<Item>(
  items: readonly Item[],
  continues: (item: Item, previous: Item, first: Item) => boolean,
): [Item, ...Item[]][] {
  const runs: [Item, ...Item[]][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && continues(item, run.at(-1) ?? run[0], run[0])) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
