import type { Block } from '@pmudb/scraper-base';

/**
 * Converters indent with a list of one item that has no term, and end the real list to do so.
 * This puts what was indented back into the item above it, and joins the pieces of the list.
 */
export function withIndentsNested(blocks: readonly Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const above = joined.at(-1);
    const [only, second] = block.kind === 'definitions' ? block.items : [];
    const indented = only?.term === '' && !second ? only.body : undefined;
    if (above?.kind !== 'definitions' || block.kind !== 'definitions') {
      for (const part of indented ?? [block]) joined.push(part);
    } else if (indented) {
      for (const part of indented) above.items.at(-1)?.body.push(part);
    } else {
      for (const item of block.items) above.items.push(item);
    }
  }
  return joined;
}
