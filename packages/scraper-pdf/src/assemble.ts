import { isCaption, runsOf, type Block, type Row, type Table } from '@pmudb/scraper-base';
import { isLine, type Page } from './page/page.js';
import { proseBlocks, typeScaleOf } from './page/prose.js';
import { appendRows, continues } from './tables/join.js';
import type { PageTable } from './tables/page-table.js';

/** Turns pages into blocks. Tables take their captions, and are joined across page breaks. */
export function assemble(pages: readonly Page[]): Block[] {
  const scale = typeScaleOf(pages);
  const blocks: Block[] = [];
  let open: { table: Table; part: PageTable; page: number } | undefined;
  for (const { number: page, items } of pages) {
    for (const run of runsOf(items, (item, previous) => isLine(item) && isLine(previous))) {
      const [item] = run;
      if (isLine(item)) {
        for (const block of proseBlocks(run.filter(isLine), page, scale)) blocks.push(block);
        continue;
      }
      const caption = takeCaption(blocks);
      const rows = item.rows.map((cells): Row => ({ cells, place: { page } }));
      if (
        open &&
        open.table === blocks.at(-1) &&
        open.page === page - 1 &&
        continues(open.table, open.part, item, caption)
      ) {
        appendRows(open.table, rows);
        open = { table: open.table, part: item, page };
      } else {
        const table: Table = { kind: 'table', ...(caption && { caption }), rows, place: { page } };
        blocks.push(table);
        open = { table, part: item, page };
      }
    }
  }
  return blocks;
}

function takeCaption(blocks: Block[]): string | undefined {
  const last = blocks.at(-1);
  if (last?.kind !== 'paragraph' || !isCaption(last.text) || (last.lines?.length ?? 0) > 3)
    return undefined;
  blocks.pop();
  return last.text;
}
