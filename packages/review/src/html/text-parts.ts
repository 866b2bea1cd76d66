import { append, groupBy } from '@pmudb/model';
import { anchorsOf } from '../anchor.js';
import type { Piece } from '../document.js';
import { placeOf, type Finding } from '../findings.js';
import { markup, type Markup } from './markup.js';
import { gravestOf, noteOf, type Part } from './note.js';

const PIECES_IN_PART = 60;

/** The findings by the piece that they stand beside: one of their line, or else the last above it. */
function besidePieces(
  pieces: readonly Piece[],
  findings: readonly Finding[],
): Map<Piece | undefined, Finding[]> {
  const byLine = groupBy(pieces, ({ line }) => line);
  const beside = new Map<Piece | undefined, Finding[]>();
  for (const [line, own] of groupBy(findings, (finding) => placeOf(finding).number)) {
    const above = (): Piece | undefined =>
      pieces.findLast((piece) => piece.line < line) ?? pieces[0];
    const candidates = byLine.get(line) ?? [above()];
    const texts = candidates.map((piece) => piece?.text ?? '');
    const anchors = candidates.length > 1 ? anchorsOf(own, texts) : [];
    let index = 0;
    own.forEach((finding, at) =>
      append(beside, candidates[(index = anchors[at] ?? index)], finding),
    );
  }
  return beside;
}

function rowOf({ line, text, isHeading, cells }: Piece, findings: readonly Finding[]): Markup {
  const shown = cells
    ? markup`<div class="cells">${cells.texts.map((cell, at) => markup`<span style="flex:${cells.widths[at]}" title="${cells.headers[at]}">${cell}</span>`)}</div>`
    : isHeading
      ? markup`<h4>${text}</h4>`
      : markup`<p>${text}</p>`;
  const notes =
    findings.length > 0 && markup`<div>${findings.map((finding) => noteOf(finding))}</div>`;
  return markup`<div class="row ${gravestOf(findings)}"><i>${line}</i>${shown}${notes}</div>\n`;
}

export function textParts(
  pieces: readonly Piece[],
  findings: readonly Finding[],
  id: string,
): Part[] {
  const beside = besidePieces(pieces, findings);
  return Array.from({ length: Math.ceil(pieces.length / PIECES_IN_PART) }, (_, index) => {
    const own = pieces.slice(index * PIECES_IN_PART, (index + 1) * PIECES_IN_PART);
    return {
      id: `${id}-part-${index}`,
      title: `line ${own[0]?.line}`,
      findings: own.flatMap((piece) => beside.get(piece) ?? []),
      content: markup`${own.map((piece) => rowOf(piece, beside.get(piece) ?? []))}`,
    };
  });
}
