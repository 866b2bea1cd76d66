import type { Block, Line, Paragraph } from './blocks.js';
import { collapseSpaces } from './notation/description.js';

/** The lines of a text, numbered from `firstLine`. */
export function splitLines(text: string, firstLine: number = 1): Line[] {
  return text.split('\n').map((line, at) => ({ text: line, place: { line: at + firstLine } }));
}

/** Lines as running text. Japanese wraps with no space, and so does a word at its hyphen. */
export function joinLines(lines: readonly Line[]): string {
  const text = lines.map((line) => line.text.trim()).join('\n');
  return collapseSpaces(
    text.replace(/(?<=[\u3001-\u9fff])\n(?=[\u3001-\u9fff])|(?<=[a-z]-)\n(?=[a-z])/g, ''),
  );
}

export function paragraphOf(lines: readonly Line[]): Paragraph {
  return {
    kind: 'paragraph',
    text: joinLines(lines),
    lines: lines.map(({ text, place }) => ({ text: text.trim(), place })),
    place: lines[0]?.place ?? {},
  };
}

/** Blocks as a paste of them would read: a line for each heading, term, row and printed line. */
export function linesOf(blocks: readonly Block[]): Line[] {
  return blocks.flatMap((block): Line[] => {
    switch (block.kind) {
      case 'heading':
        return [{ text: block.text, place: block.place }];
      case 'paragraph':
        return block.lines ?? [{ text: block.text, place: block.place }];
      case 'definitions':
        return block.items.flatMap(({ term, body, place }) => [
          { text: term, place },
          ...linesOf(body),
        ]);
      case 'table':
        return block.rows.map(({ cells, place }) => {
          const own = cells.filter(({ spanned }) => spanned !== 'column');
          return { text: collapseSpaces(own.map(({ text }) => text).join(' ')), place };
        });
    }
  });
}
