import type { Cell } from '@pmudb/scraper-base';
import type { Box, PageContent, Word } from '../content/page-content.js';
import { linesOf, type TextLine } from '../page/lines.js';
import { gridsOf, isRuled, type Grid } from './grids.js';
import { isBlank, type PageTable } from './page-table.js';
import { splitBand } from './split-band.js';

/** A grid with more cells is graph paper. */
const MAX_CELLS = 20_000;
/** The share of a page's height from which a box is its frame. */
const PAGE_FRAME = 0.8;

/** A cell, which may cover several squares of its grid. */
interface Area {
  row: number;
  column: number;
  words: Word[];
  lines?: TextLine[];
}

/**
 * Reads a page's ruled tables, and returns the words that stand outside them. A table inside a cell
 * comes as a table of its own, and the outer table is cut below that cell to keep the reading order.
 */
export function ruledTables({ words, rules, height }: PageContent): {
  tables: PageTable[];
  rest: Word[];
} {
  const tables: PageTable[] = [];
  let rest = words;
  for (const grid of gridsOf(rules)) {
    const squares = (grid.xs.length - 1) * (grid.ys.length - 1);
    // A lone box frames a note or a heading, and one tall column frames the page.
    const isFrame =
      squares === 1 || (grid.xs.length === 2 && grid.bottom - grid.top > PAGE_FRAME * height);
    if (isFrame || squares > MAX_CELLS) continue;
    const inside = rest.filter((word) => holds(grid, word));
    if (inside.length === 0) continue;
    rest = rest.filter((word) => !holds(grid, word));
    const nested = tables.filter(
      (table) =>
        table.left > grid.left &&
        table.right < grid.right &&
        table.top >= grid.top - 1 &&
        table.top < grid.bottom,
    );
    tables.push(...readGrid(grid, inside, nested));
  }
  return { tables, rest };
}

function centreOf(word: Word): [x: number, y: number] {
  return [(word.left + word.right) / 2, word.baseline - 0.3 * word.size];
}

function holds(box: Box, word: Word): boolean {
  const [x, y] = centreOf(word);
  return x > box.left && x < box.right && y > box.top && y < box.bottom;
}

function readGrid(grid: Grid, words: readonly Word[], nested: readonly Box[]): PageTable[] {
  const { xs, ys, left, right } = grid;
  const areas = areasOf(grid);
  for (const word of words) {
    const [x, y] = centreOf(word);
    // Text that is too long for its cell belongs where it starts.
    const start = Math.max(left + 0.1, Math.min(x, word.left + word.size / 2));
    areas[ys.findIndex((edge) => edge > y) - 1]?.[
      xs.findIndex((edge) => edge > start) - 1
    ]?.words.push(word);
  }

  const parts: PageTable[] = [];
  let part: PageTable | undefined;
  areas.forEach((band, row) => {
    const [top = 0, bottom = 0] = ys.slice(row, row + 2);
    const spans = band.map((area, column): Cell['spanned'] =>
      area.column < column ? 'column' : area.row < row ? 'row' : undefined,
    );
    const lines = band.map((area) => (area.lines ??= cellLines(area.words)));
    const rows = (spans.some(Boolean) ? [lines] : splitBand(lines))
      .map((cells) =>
        cells.map((cell, column): Cell => {
          const spanned = spans[column];
          return { text: cell.map((line) => line.text).join('\n'), ...(spanned && { spanned }) };
        }),
      )
      .filter((cells) => !isBlank(cells));
    if (rows.length > 0) {
      if (!part)
        parts.push(
          (part = { left, right, top: top - 1, bottom, columns: xs.slice(0, -1), rows: [] }),
        );
      part.rows.push(...rows);
      part.bottom = bottom;
    }
    if (nested.some((box) => box.top + 2 >= top && box.top + 2 < bottom)) part = undefined;
  });
  return parts;
}

function cellLines(words: readonly Word[]): TextLine[] {
  const turned = words.filter((word) => word.turned);
  if (turned.length === 0) return linesOf(words);
  return [
    ...turned.flatMap((word) => linesOf([word])),
    ...linesOf(words.filter((word) => !word.turned)),
  ];
}

/** Squares with no rule between them share an area. */
function areasOf({ xs, ys, across, down }: Grid): Area[][] {
  const areas: Area[][] = [];
  ys.slice(1).forEach((bottom, row) => {
    const top = ys[row] ?? 0;
    const band: Area[] = [];
    xs.slice(1).forEach((right, column) => {
      const left = xs[column] ?? 0;
      const before = isRuled(down, left, (top + bottom) / 2) ? undefined : band.at(-1);
      const above = isRuled(across, top, (left + right) / 2) ? undefined : areas.at(-1)?.[column];
      band.push(before ?? above ?? { row, column, words: [] });
    });
    areas.push(band);
  });
  return areas;
}
