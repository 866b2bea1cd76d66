import type { Claims } from '@pmudb/model';
import type { Block, InputFile, ScrapeOptions } from '@pmudb/scraper-base';
import { claimsFromBlocks } from '@pmudb/scraper-layouts';
import { assemble } from './assemble.js';
import { withoutFurniture } from './page/furniture.js';
import type { Page } from './page/page.js';
import { inColumnOrder } from './page/text-columns.js';
import { textlessPages, unreadPages } from './page-diagnostics.js';
import { readPages } from './read-pages.js';
import { withUnruledTables } from './tables/unruled.js';

export async function scrapePdf(file: InputFile, options: ScrapeOptions = {}): Promise<Claims> {
  const pages = await readPages(file, options);
  const claims = claimsFromBlocks(blocksOf(pages), file.path, 'pdf', options);
  const ofPages = [...textlessPages(pages, file.path), ...unreadPages(pages, claims, file.path)];
  return { ...claims, diagnostics: [...ofPages, ...claims.diagnostics] };
}

export async function pdfBlocks(file: InputFile, options: ScrapeOptions = {}): Promise<Block[]> {
  return blocksOf(await readPages(file, options));
}

function blocksOf(pages: readonly Page[]): Block[] {
  const bodies = withoutFurniture(pages).map((page) => ({
    ...page,
    items: inColumnOrder(page.items),
  }));
  return assemble(withUnruledTables(bodies));
}
