import type { Block } from '@pmudb/scraper-base';

/** The blocks under a table that may be its notes. */
const MAX_BLOCKS = 8;
const NOTE = /^\d{1,2}\. (\w+\.[\w.]+) (is configured with .*)/;

/** By event, what the numbered notes under the table at `at` say it is configured with. */
export function notesUnder(blocks: readonly Block[], at: number): Map<string, string> {
  const notes = new Map<string, string>();
  for (const block of blocks.slice(at + 1, at + 1 + MAX_BLOCKS)) {
    if (block.kind === 'table') break;
    if (block.kind !== 'paragraph') continue;
    for (const text of block.text.split(/ (?=\d{1,2}\. [A-Z])/)) {
      const [, name, note] = NOTE.exec(text) ?? [];
      if (name && note) notes.set(name, note);
    }
  }
  return notes;
}
