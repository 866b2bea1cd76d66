import type { Extent } from '../content/page-content.js';
import { lineOf, splitLine, type TextLine } from '../page/lines.js';

/** The part of a line that stands in one column of an unruled table. */
export interface Piece extends TextLine {
  column: number;
}

/** What a table's header line says of the lines below it. */
export interface Shape {
  headers: Extent[];
  size: number;
  /** Headers start where their columns do, so text between two belongs to the left one. */
  flushLeft: boolean;
}

/** A gap this wide, in ems, is more than a space. */
export const CELL_GAP = 0.7;
/** Text that starts this near a header's start, in points, is aligned with it. */
export const ALIGNED = 1;

/** Puts a line's text under the headers, or gives nothing if it runs across them. */
export function piecesOf(line: TextLine, { headers, flushLeft }: Shape): Piece[] | undefined {
  const pieces: Piece[] = [];
  for (const part of splitLine(line, CELL_GAP).flatMap((part) => splitAtHeaders(part, headers))) {
    const distances = headers.map(({ left, right }) =>
      Math.max(0, left - part.right, part.left - right),
    );
    const nearest = distances.indexOf(Math.min(...distances));
    if (distances.lastIndexOf(0) > nearest) return undefined;
    const before = headers.findLastIndex(({ left }) => left < part.right);
    const column = flushLeft && before >= 0 ? before : nearest;
    const previous = pieces.at(-1);
    if (previous?.column !== column) pieces.push({ ...part, column });
    else pieces.splice(-1, 1, { ...lineOf([...previous.words, ...part.words]), column });
  }
  return pieces;
}

/** Centred headers are narrower than their columns, whose true extent only the cells show. */
export function widened(shape: Shape, pieces: readonly Piece[]): Shape {
  const headers = shape.headers.map((header, column) => {
    const piece = pieces.find((piece) => piece.column === column && overlaps(piece, header));
    return piece && (piece.left < header.left || piece.right > header.right)
      ? unionOf(header, piece)
      : header;
  });
  return { ...shape, headers };
}

/** The columns that the lines of a header mark out together. */
export function headersOf(lines: readonly TextLine[]): Extent[] {
  const headers: Extent[] = [];
  for (const part of lines
    .flatMap((line) => splitLine(line, CELL_GAP))
    .sort((a, b) => a.left - b.left)) {
    const last = headers.at(-1);
    if (last && overlaps(last, part)) headers.splice(-1, 1, unionOf(last, part));
    else headers.push(part);
  }
  return headers;
}

export function overlaps(a: Extent, b: Extent): boolean {
  return a.left < b.right && a.right > b.left;
}

function unionOf(a: Extent, b: Extent): Extent {
  return { left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) };
}

/** A full cell may come within a space of the next. */
function splitAtHeaders(part: TextLine, headers: readonly Extent[]): TextLine[] {
  const at = part.words.findIndex((word, index) => {
    const gap = word.left - (part.words[index - 1]?.right ?? Infinity);
    const header = headers.find(({ left }) => part.left < left - word.size && word.right > left);
    const isAligned = header && Math.abs(word.left - header.left) < ALIGNED;
    return (
      header && gap > (isAligned ? 0.3 : 0.55) * word.size && word.left > header.left - word.size
    );
  });
  if (at < 0) return [part];
  return [
    lineOf(part.words.slice(0, at)),
    ...splitAtHeaders(lineOf(part.words.slice(at)), headers),
  ];
}
