import type { Piece } from '@pmudb/review';
import type { Block, Table } from '@pmudb/scraper-base';

/** A file with no line breaks is cut into pieces of about this length, between its entries. */
const LONG_LINE = /[^]{200,2000}?\},(?=[^]{200})|[^]{1,2000}/g;

export function sourcePieces(text: string): Piece[] {
  const lines = text.trimEnd().split('\n');
  return lines.flatMap((line, at) =>
    (line.match(LONG_LINE) ?? ['']).map((part) => ({ line: at + 1, text: part })),
  );
}

/** Each column gets room for its usual word, and a column of prose some more. */
function widthsOf({ rows }: Table): number[] {
  const step = Math.ceil(rows.length / 100);
  const sample = rows.filter((_, at) => at % step === 0);
  const count = sample.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: count }, (_, column) => {
    const lengths = sample
      .map(({ cells }) => cells[column]?.text.length ?? 0)
      .sort((a, b) => a - b);
    const usual = lengths[Math.floor(lengths.length * 0.8)] ?? 0;
    return 3 + Math.min(usual, 30) + Math.sqrt(Math.max(0, usual - 30)) * 2;
  });
}

export function renderedPieces(blocks: readonly Block[]): Piece[] {
  return blocks.flatMap((block): Piece[] => {
    const line = block.place.line ?? 1;
    switch (block.kind) {
      case 'heading':
        return [{ line, text: block.text, isHeading: true }];
      case 'paragraph':
        return (block.lines ?? [block]).map(({ text, place }) => ({
          line: place.line ?? line,
          text,
        }));
      case 'definitions':
        return block.items.flatMap(({ term, body, place }) => [
          { line: place.line ?? line, text: term, isHeading: true },
          ...renderedPieces(body),
        ]);
      case 'table': {
        const widths = widthsOf(block);
        const headers = block.rows[0]?.cells.map(({ text }) => text.slice(0, 40)) ?? [];
        const rows = block.rows.map(({ cells, place }): Piece => {
          const texts = widths.map((_, at) => (cells[at]?.spanned ? '' : (cells[at]?.text ?? '')));
          return {
            line: place.line ?? line,
            text: texts.join(' '),
            cells: { texts, headers, widths },
          };
        });
        return block.caption ? [{ line, text: block.caption, isHeading: true }, ...rows] : rows;
      }
    }
  });
}
