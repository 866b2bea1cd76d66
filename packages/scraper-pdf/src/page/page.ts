import type { PageContent } from '../content/page-content.js';
import type { PageTable } from '../tables/page-table.js';
import { ruledTables } from '../tables/ruled.js';
import { linesOf, type TextLine } from './lines.js';

export type Item = TextLine | PageTable;

export interface Page {
  number: number;
  height: number;
  /** In reading order. */
  items: Item[];
}

export function isLine(item: Item | undefined): item is TextLine {
  return item !== undefined && 'words' in item;
}

export function topOf(item: Item): number {
  return isLine(item) ? item.baseline - 0.7 * item.size : item.top;
}

export function bottomOf(item: Item): number {
  return isLine(item) ? item.baseline : item.bottom;
}

/** Sorts a page's content into ruled tables and the lines around them. */
export function pageOf(number: number, content: PageContent): Page {
  const { tables, rest } = ruledTables(content);
  const lines = linesOf(rest.filter((word) => !word.turned));
  return {
    number,
    height: content.height,
    items: [...lines, ...tables].sort((a, b) => topOf(a) - topOf(b)),
  };
}
