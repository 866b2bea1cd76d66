import { isCaption, runsOf, type Heading, type Paragraph } from '@pmudb/scraper-base';
import { BULLET, SECTION_NUMBER } from './markers.js';
import type { TextLine } from './lines.js';
import { isLine, type Page } from './page.js';

/** The sizes of type in a document. */
export interface TypeScale {
  body: number;
  /** The sizes that are clearly larger than the body's, largest first. */
  larger: number[];
}

const HEADING_SIZE = 1.14;
/** Lines of one paragraph are closer than this, in ems. */
const MAX_LEADING = 1.42;
const MAX_HEADING_LINES = 3;
const MAX_LEVEL = 6;

export function typeScaleOf(pages: readonly Page[]): TypeScale {
  const letters = new Map<number, number>();
  for (const line of pages.flatMap((page) => page.items).filter(isLine)) {
    letters.set(sizeOf(line), (letters.get(sizeOf(line)) ?? 0) + line.text.length);
  }
  const [body = 0] = [...letters].sort((a, b) => b[1] - a[1])[0] ?? [];
  const larger = [...letters.keys()].filter((size) => size >= HEADING_SIZE * body);
  return { body, larger: larger.sort((a, b) => b - a) };
}

/** Groups consecutive lines of one page into headings and paragraphs. */
export function proseBlocks(
  lines: readonly TextLine[],
  page: number,
  scale: TypeScale,
): (Heading | Paragraph)[] {
  const standsOut = (line: TextLine): boolean =>
    !BULLET.test(line.text) &&
    (scale.larger.includes(sizeOf(line)) || (line.bold && line.size > 0.8 * scale.body));
  const groups = runsOf(lines, (line, previous, first) => {
    const wrapsBullet = BULLET.test(first.text) && line.left > first.left + 1;
    return (
      follows(previous, line) &&
      (wrapsBullet || standsOut(previous) === standsOut(line)) &&
      !(standsOut(line) && SECTION_NUMBER.test(line.text))
    );
  });
  return groups.map((group) => {
    const place = { page };
    const text = group.map((line) => line.text).join(' ');
    if (group.length <= MAX_HEADING_LINES && group.every(standsOut) && !isCaption(text)) {
      return { kind: 'heading', level: levelOf(group[0], scale), text, place };
    }
    return {
      kind: 'paragraph',
      text,
      lines: group.map((line) => ({ text: line.text, place })),
      place,
    };
  });
}

function sizeOf(line: TextLine): number {
  return Math.round(line.size * 2) / 2;
}

function follows(previous: TextLine, line: TextLine): boolean {
  const pitch = line.baseline - previous.baseline;
  return (
    pitch > 0 &&
    pitch < MAX_LEADING * Math.max(line.size, previous.size) &&
    Math.abs(line.size - previous.size) < 0.2 * line.size &&
    !BULLET.test(line.text) &&
    !(isCaption(line.text) && (line.bold || /^Table \S+$/.test(line.text)))
  );
}

/** A numbered heading's level is its depth. Other headings in body type rank below them all. */
function levelOf(line: TextLine, scale: TypeScale): number {
  const depth = SECTION_NUMBER.exec(line.text)?.[1]?.split('.').length;
  const rank = scale.larger.indexOf(sizeOf(line)) + 1;
  return Math.min(depth ?? (rank || MAX_LEVEL), MAX_LEVEL);
}
