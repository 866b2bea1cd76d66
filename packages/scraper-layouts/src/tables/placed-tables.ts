import type { Block, Heading, Table } from '@pmudb/scraper-base';
import { isEventHeader } from './columns.js';

/** A table with the text around it. */
export interface PlacedTable {
  table: Table;
  /** The headings that it stands under, the nearest last. */
  headings: string[];
  /** The text between the nearest heading and it, as far back as is likely to matter. */
  above: string[];
  /** The paragraphs below it, which may be its notes. */
  below: string[];
}

const PARAGRAPHS_ABOVE = 12;
const BLOCKS_BELOW = 8;
const NOTE = /^\d{1,2}\. (\w+\.[\w.]+) (is configured with .*)/;

/** Pages keep a header in view by making it a table of its own. */
function isHeaderOf(above: Block | undefined, { rows: [first] }: Table): above is Table {
  const [header, second] = above?.kind === 'table' ? above.rows : [];
  if (!header || second || header.cells.length !== first?.cells.length) return false;
  return isEventHeader(header.cells.map(({ text }) => text));
}

function paragraphsBelow(blocks: readonly Block[], at: number): string[] {
  const next = blocks.slice(at + 1, at + 1 + BLOCKS_BELOW);
  const end = next.findIndex(({ kind }) => kind === 'table');
  return next
    .slice(0, end < 0 ? undefined : end)
    .flatMap((block) => (block.kind === 'paragraph' ? block.text : []));
}

export function placedTables(blocks: readonly Block[]): PlacedTable[] {
  let outline: Heading[] = [];
  let above: string[] = [];
  return blocks.flatMap((block, at): PlacedTable[] => {
    if (block.kind === 'definitions') return block.items.flatMap(({ body }) => placedTables(body));
    if (block.kind === 'heading') {
      outline = [...outline.filter(({ level }) => level < block.level), block];
      above = [];
    }
    if (block.kind === 'paragraph') above = [...above.slice(1 - PARAGRAPHS_ABOVE), block.text];
    if (block.kind !== 'table') return [];
    const previous = blocks[at - 1];
    const header = isHeaderOf(previous, block) ? previous.rows : [];
    const table = { ...block, rows: [...header, ...block.rows] };
    const headings = outline.map(({ text }) => text);
    return [{ table, headings, above, below: paragraphsBelow(blocks, at) }];
  });
}

/** By event, what the numbered notes under a table say it is configured with. */
export function notesOf({ below }: PlacedTable): Map<string, string> {
  const notes = below.flatMap((text) => text.split(/ (?=\d{1,2}\. [A-Z])/));
  return new Map(
    notes.flatMap((text): [string, string][] => {
      const [, name, note] = NOTE.exec(text) ?? [];
      return name && note ? [[name, note]] : [];
    }),
  );
}
