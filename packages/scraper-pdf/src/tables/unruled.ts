import type { Cell } from '@pmudb/scraper-base';
import type { Item, Page } from '../page/page.js';
import { ALIGNED, overlaps, widened, type Piece, type Shape } from './columns.js';
import { linesUnder, MAX_HEADER_LINES, tableAt, type Found } from './find-unruled.js';
import type { PageTable } from './page-table.js';
import { rowsOf } from './rows.js';

/** A table that reaches the foot of its page. */
interface Open {
  shape: Shape;
  /** The wording of its first lines, which the next page may repeat. */
  head: string[];
  page: number;
}

/** Replaces the lines that stand in columns under a header by tables. */
export function withUnruledTables(pages: readonly Page[]): Page[] {
  let open: Open | undefined;
  return pages.map((page) => {
    const { number, items } = page;
    const result: Item[] = [];
    const rest = open?.page === number - 1 ? continuation(items, open.shape) : undefined;
    let at = rest?.lines.length ?? 0;
    if (rest && open) {
      const { head } = open;
      const lines = rest.lines.filter(
        (line, index) => index >= head.length || !head.includes(wordingOf(line)),
      );
      result.push({ ...tableOf({ ...rest, lines }), isContinuation: true });
      if (at === items.length) open = { ...open, page: number };
    }
    for (let floor = at; at < items.length;) {
      const found = tableAt(items, at, floor);
      if (!found) {
        result.push(...items.slice(at, ++at));
        continue;
      }
      result.splice(result.length - (at - found.start), Infinity, tableOf(found));
      at = floor = found.start + found.lines.length;
      if (at === items.length) open = leftOpen(found, number);
    }
    return { ...page, items: result };
  });
}

function wordingOf(line: readonly Piece[]): string {
  return line.map(({ text }) => text).join(' ');
}

function leftOpen({ lines, shape }: Found, page: number): Open {
  const head = lines.slice(0, MAX_HEADER_LINES).map(wordingOf);
  // A line with a number is a row, however like an earlier one.
  return {
    shape: lines.reduce(widened, shape),
    head: head.filter((text) => !/\b\d/.test(text)),
    page,
  };
}

/** The rest of a table, at the top of the next page, whose margin may differ. */
function continuation(items: readonly Item[], { headers, ...style }: Shape): Found | undefined {
  const left = Math.min(...items.slice(0, MAX_HEADER_LINES + 1).map((item) => item.left));
  const offset = left - (headers[0]?.left ?? 0);
  const [found] = (Math.abs(offset) < ALIGNED ? [0] : [0, offset])
    .map((shift): Found => {
      const moved = headers.map(({ left, right }) => ({
        left: left + shift,
        right: right + shift,
      }));
      const shape = { headers: moved, ...style };
      return { start: 0, lines: linesUnder(items, 0, shape), shape };
    })
    .sort((a, b) => alignedIn(b) - alignedIn(a));
  return found?.lines.some((line) => line.length > 1) ? found : undefined;
}

function alignedIn({ lines, shape }: Found): number {
  return lines.flat().filter((piece) => {
    const header = shape.headers[piece.column];
    return header && overlaps(piece, header);
  }).length;
}

function tableOf({ lines, shape: { headers, size } }: Found): PageTable {
  const cellsOf = (row: readonly Piece[]): Cell[] =>
    headers.map((_, column) => ({
      text: row
        .filter((piece) => piece.column === column)
        .map((piece) => piece.text)
        .join('\n'),
    }));
  return {
    left: headers[0]?.left ?? 0,
    right: headers.at(-1)?.right ?? 0,
    top: (lines[0]?.[0]?.baseline ?? 0) - size,
    bottom: lines.at(-1)?.[0]?.baseline ?? 0,
    columns: headers.map(({ left }) => left),
    rows: rowsOf(lines).map(cellsOf),
  };
}
