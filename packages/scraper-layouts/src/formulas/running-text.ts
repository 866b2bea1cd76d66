import { linesOf, pageFurniture, type Block, type Line } from '@pmudb/scraper-base';

const SECTION_NUMBER = /^([A-Z]|\d{1,2})(\.\d{1,2}){1,5}(?=$| (?![GMK](Hz|B|T))[a-z]?[A-Z0-9])/;
const MAX_HEADING_LENGTH = 120;

export interface TextLine extends Line {
  /** The heading that it stands under. */
  section?: string;
  isHeading: boolean;
  /** It is a row of a table that the reader recognised. */
  isRow: boolean;
  startsPage: boolean;
}

/** A document's lines without page furniture, each with the section that it belongs to. */
export function runningText(blocks: readonly Block[]): TextLine[] {
  const lines = blocks.flatMap((block) =>
    linesOf([block]).map(({ text, place }) => ({ text: text.trim(), place, kind: block.kind })),
  );
  const furniture = pageFurniture(lines, 'bare');
  const isFurniture = lines.map((line) => furniture.has(line));
  const kept: TextLine[] = [];
  let section: string | undefined;
  lines.forEach(({ text, place, kind }, index) => {
    if (text === '' || isFurniture[index]) return;
    const number = text.length <= MAX_HEADING_LENGTH ? SECTION_NUMBER.exec(text)?.[0] : undefined;
    const title = lines[index + 1]?.text.slice(0, MAX_HEADING_LENGTH) ?? '';
    if (number && kind !== 'table') section = number === text ? `${number} ${title}`.trim() : text;
    else if (kind === 'heading' && !SECTION_NUMBER.test(section ?? '')) section = text;
    kept.push({
      text,
      place,
      section,
      isHeading: kind === 'heading' || number !== undefined,
      isRow: kind === 'table',
      startsPage: isFurniture[index - 1] ?? false,
    });
  });
  return kept;
}
