import { groupBy } from '@pmudb/model';
import { anchorsOf } from '../anchor.js';
import type { PdfPage, Run } from '../document.js';
import { placeOf, type Finding } from '../findings.js';
import { markup, type Markup } from './markup.js';
import { gravestOf, noteOf, type Part } from './note.js';

/** In pixels. */
const PAGE_WIDTH = 800;
const GUTTER = 28;
const NOTE_HEIGHT = 17;
const MAX_PAGE_HEIGHT = 4000;
/** About as many characters fit one line of the margin. */
const NOTE_LENGTH = 75;
const MAX_NOTE_LINES = 4;

interface Placed {
  finding: Finding;
  /** The line that prints it, and that line's middle. */
  runs: Run[] | undefined;
  middle: number;
  top: number;
  height: number;
}

/** A title may be cut short, but neither a name nor its values. */
function linesOf({ kind, label, values, clues }: Finding): number {
  if (kind !== 'read')
    return Math.min(MAX_NOTE_LINES, Math.ceil((label.length + 10) / NOTE_LENGTH));
  return (clues.name?.length ?? NOTE_LENGTH / 3) + values.length > NOTE_LENGTH - 6 ? 2 : 1;
}

/** Each note stands level with its line, or else as near below it as there is room. */
function placedNotes(page: PdfPage, findings: readonly Finding[], scale: number): Placed[] {
  const texts = page.lines.map((runs) => runs.map(({ text }) => text).join(' '));
  const anchors = anchorsOf(findings, texts);
  let [middle, bottom] = [0, 0];
  return findings
    .map((finding, at) => {
      const runs = page.lines[anchors[at] ?? -1];
      const [run] = runs ?? [];
      if (run) middle = (run.baseline - 0.3 * run.size) * scale;
      else if (finding.kind !== 'read') middle = 0;
      return { finding, runs, middle };
    })
    .sort((a, b) => a.middle - b.middle)
    .map((note) => {
      const lines = linesOf(note.finding);
      const [top, height] = [Math.max(bottom, note.middle - NOTE_HEIGHT / 2), lines * NOTE_HEIGHT];
      bottom = top + height;
      return { ...note, top, height };
    });
}

/** A band over the line, and a leader from there to its note. */
function markOf({ finding, runs, middle, top }: Placed, scale: number): Markup | undefined {
  const [first, last] = [runs?.[0], runs?.at(-1)];
  if (!first || !last) return undefined;
  const [left, right, height] = [
    first.left * scale - 2,
    last.right * scale + 2,
    first.size * scale * 1.2,
  ];
  return markup`<g class="${finding.kind}" data-note="${finding.id}"><rect x="${left}" y="${middle - height / 2}" width="${Math.max(0, right - left)}" height="${height}"/><path d="M${right} ${middle}H${PAGE_WIDTH}L${PAGE_WIDTH + GUTTER} ${top + NOTE_HEIGHT / 2}"/></g>`;
}

/** The page's words where they stand. They can be searched, and show until its picture is drawn. */
function textOf({ lines }: PdfPage, scale: number): Markup[] {
  return lines
    .flat()
    .map(
      ({ text, left, right, baseline, size }) =>
        markup`<text x="${left * scale}" y="${baseline * scale}" font-size="${Math.abs(size * scale)}" textLength="${Math.max(0, right - left) * scale}">${text}</text>`,
    );
}

/** `asset` names the embedded PDF, from which the browser draws the pages. */
export function pdfParts(
  pages: readonly PdfPage[],
  findings: readonly Finding[],
  asset: string,
): Part[] {
  const byPage = groupBy(findings, (finding) => placeOf(finding).number);
  return pages.map((page) => {
    const own = byPage.get(page.number) ?? [];
    const scale = Math.min(PAGE_WIDTH / page.width, MAX_PAGE_HEIGHT / page.height);
    const [width, height] = [page.width * scale, page.height * scale];
    const notes = placedNotes(page, own, scale);
    const full = notes.reduce((most, note) => Math.max(most, note.top + note.height), height);
    // A red band over a green one would be brown.
    const doubted = new Set(notes.map(({ finding, runs }) => finding.kind !== 'read' && runs));
    const marked = notes.filter(
      ({ finding, runs }) => finding.kind !== 'read' || !doubted.has(runs),
    );
    const id = `${asset}-page-${page.number}`;
    const content = markup`<h3>Page ${page.number}</h3><div class="page ${gravestOf(own)}" style="height:${full}px">
<div class="paper" style="width:${width}px;height:${height}px" data-pdf="${asset}" data-page="${page.number}" data-rotation="${page.rotation}"></div>
<svg width="${PAGE_WIDTH + GUTTER}" height="${full}">${textOf(page, scale)}${marked.map((note) => markOf(note, scale))}</svg>
${notes.map((note) => noteOf(note.finding, `top:${Math.round(note.top)}px;height:${note.height - 1}px;flex-wrap:${note.height > NOTE_HEIGHT ? 'wrap' : 'nowrap'}`))}</div>`;
    return { id, title: `page ${page.number}`, findings: own, content };
  });
}
