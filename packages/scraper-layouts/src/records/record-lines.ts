import type { Name } from '@pmudb/model';
import {
  collapseSpaces,
  isCaption,
  type Block,
  type Heading,
  type Place,
  type Table,
} from '@pmudb/scraper-base';

/**
 * A printed line, with what the reader knew of it. Records are read from these, so that a PDF, a
 * web page and a paste of either give the same events.
 */
export interface RecordLine {
  text: string;
  place: Place;
  role: 'heading' | 'caption' | 'row' | 'text';
  /** The first line of its paragraph or table. */
  opens: boolean;
  /** Of a row: one text for each column, with its line breaks. A merged cell stands once. */
  cells?: string[];
  /** Of a heading. */
  level?: number;
  /** The units that count the events here, where they are not the core's. */
  pmus?: Name[];
}

/** No heading, label or table header is longer, so longer lines are not matched against them. */
export const MAX_HEADING_LENGTH = 300;

const DOT_LEADER = /\.{4}|(?:\. ){3}\.|…{2}|\.{2} ?\d+$/;
const SECTION_HEADING =
  /^(?:\d{1,2}|[A-Z]\d{0,2})(?:\.\d{1,3}){1,6} [A-Zi]|^\d{1,2}(?:\.\d{1,3}){2,6}$/;

/** A PDF's reader takes any bold line for a heading, labels and the headers of tables among them. */
const BOLD_IN_RECORD =
  /^(?:•|Notes?:?$|Extension\b|[[{]\d)|:$|\b(?:umask|Description|Definition)(?: ?[[{][\d:]+[\]}])?$/i;

function tableLines({ caption, rows, place }: Table): RecordLine[] {
  const lines = rows.flatMap((row, index): RecordLine[] => {
    const shared = { place: row.place, opens: index === 0 };
    const own = row.cells.filter(({ spanned }) => !spanned).map(({ text }) => text);
    // A cell across the whole table is running text inside a frame.
    if (row.cells.slice(1).every(({ spanned }) => spanned === 'column')) {
      return (own[0] ?? '').split('\n').map((text, at) => textLine(text, row.place, at === 0));
    }
    const cells = row.cells.map(({ text, spanned }) => (spanned ? '' : text.trim()));
    return [{ ...shared, role: 'row', text: collapseSpaces(own.join(' ')), cells }];
  });
  if (caption === undefined) return lines;
  return [{ role: 'caption', text: collapseSpaces(caption), place, opens: true }, ...lines];
}

function textLine(printed: string, place: Place, opens: boolean): RecordLine {
  const text = collapseSpaces(printed);
  return { role: isCaption(text) ? 'caption' : 'text', text, place, opens };
}

function headingLine({ text, place, level }: Heading): RecordLine {
  const line = textLine(text, place, true);
  return line.role === 'caption' || BOLD_IN_RECORD.test(line.text)
    ? line
    : { ...line, role: 'heading', level };
}

export function recordLinesOf(blocks: readonly Block[]): RecordLine[] {
  const lines = blocks.flatMap((block): RecordLine[] => {
    switch (block.kind) {
      case 'heading':
        return [headingLine(block)];
      case 'paragraph':
        return (block.lines ?? [block]).map(({ text, place }, at) =>
          textLine(text, place, at === 0),
        );
      case 'definitions':
        return block.items.flatMap(({ term, body, place }) => [
          textLine(term, place, true),
          ...recordLinesOf(body),
        ]);
      case 'table':
        return tableLines(block);
    }
  });
  return lines.filter(({ text }) => text !== '');
}

/** Whether the line is an entry of a table of contents, whose leader may come on a later line. */
export function isInContents(lines: readonly RecordLine[], at: number): boolean {
  return lines
    .slice(at, at + 2)
    .some(({ text }) => DOT_LEADER.test(text.slice(-MAX_HEADING_LENGTH)) && /\d$/.test(text));
}

/** A heading that ends the record before it. Pasted text shows one only by its section number. */
export function isSectionHeading({ role, text }: RecordLine): boolean {
  return (
    role === 'heading' || (role === 'text' && SECTION_HEADING.test(text) && !text.endsWith('.'))
  );
}

/** Joins printed lines into running text, a paragraph a line, mending words that a break split. */
export function proseOf(lines: readonly Pick<RecordLine, 'text' | 'opens'>[]): string {
  const parts = lines.map(({ text }, at) => {
    const next = lines[at + 1];
    if (next && /[a-z]-$/.test(text.slice(-2)) && /^[a-z]/.test(next.text))
      return text.slice(0, -1);
    return text + (next?.opens && /[.:]$/.test(text) ? '\n\n' : ' ');
  });
  return parts.join('').trim();
}

/** The same for the lines of one cell. */
export function proseOfCell(text: string): string {
  return proseOf(text.split('\n').map((line) => ({ text: collapseSpaces(line), opens: false })));
}
