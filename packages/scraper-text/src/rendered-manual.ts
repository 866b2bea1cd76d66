import {
  collapseSpaces,
  paragraphOf,
  parseTerm,
  runsOf,
  type Block,
  type Definition,
  type Line,
} from '@pmudb/scraper-base';
import { indentedLines, type Indented } from './indented-lines.js';

/** Manual pages nest lists three deep. Anything deeper is read as plain paragraphs. */
const MAX_NESTING = 16;
const SUBHEADING_INDENT = 3;

/** A formatter indents by several columns. One column is a slip of the hand, or of a paste. */
const SLIP = 1;

const isUnder = (line: Indented | undefined, { indent }: Indented): boolean =>
  line !== undefined && line.indent > indent + SLIP;

/** Whether text is a manual page as a terminal shows it: headings at the margin, text indented. */
export function isRenderedManual(text: string): boolean {
  return /^(?:NAME|DESCRIPTION|名称|名前|解説) *\n+(?: {2,}|\t)\S/m.test(text.slice(0, 20_000));
}

/** Where a term ends, if the line opens an item. A short term shares its line with its text. */
function termEnd(line: Indented, next: Indented | undefined, opens: boolean): number | undefined {
  const { text, indent } = line;
  const hangs = isUnder(next, line);
  if (parseTerm(collapseSpaces(text))) return hangs || opens ? text.length : undefined;
  const [head = '', word = '', gap = ''] = /^(\S+)( +)/.exec(text) ?? [];
  const isAt = (column: number): boolean => Math.abs((next?.indent ?? Infinity) - column) <= SLIP;
  const isAligned = hangs && isAt(indent + head.length);
  const flowsOn = isAt(indent) && !next?.afterBlank;
  const isPadded = gap.length > (flowsOn ? 2 : 1) || text.startsWith('(Event', head.length);
  if (parseTerm(word) && (isAligned || (isPadded && (opens || hangs)))) return word.length;
  // What opens with a bracket is an entry's code, however the next line is indented.
  return hangs && opens && !next?.afterBlank && !/^\(|[.:]$/.test(text) ? text.length : undefined;
}

function blocksAt(lines: readonly Indented[], depth: number): Block[] {
  const blocks: Block[] = [];
  let paragraph: Indented[] = [];
  const endParagraph = (): void => {
    if (paragraph.length > 0) blocks.push(paragraphOf(paragraph));
    paragraph = [];
  };
  for (let at = 0, line = lines[0]; line; line = lines[at]) {
    if (line.afterBlank) endParagraph();
    const opens = paragraph.length === 0 || /:$/.test(paragraph.at(-1)?.text ?? '');
    const next = lines[++at];
    const end = depth < MAX_NESTING ? termEnd(line, next, opens) : undefined;
    if (end === undefined) {
      paragraph.push(line);
      continue;
    }
    endParagraph();
    const start = at;
    while (isUnder(lines[at], line)) at++;
    const text = line.text.slice(end).trim();
    const rest = { ...line, text, indent: line.indent + line.text.length - text.length };
    const item: Definition = {
      term: collapseSpaces(line.text.slice(0, end)),
      body: blocksAt([...(text ? [rest] : []), ...lines.slice(start, at)], depth + 1),
      place: line.place,
    };
    const list = blocks.at(-1);
    if (list?.kind === 'definitions') list.items.push(item);
    else blocks.push({ kind: 'definitions', items: [item], place: item.place });
  }
  endParagraph();
  return blocks;
}

/** Rebuilds a manual page's headings and lists from its indentation. */
export function renderedManualBlocks(lines: readonly Line[]): Block[] {
  const isBody = ({ indent }: Indented): boolean => indent > SUBHEADING_INDENT;
  return runsOf(indentedLines(lines), isBody).flatMap(([first, ...body]): Block[] => {
    if (isBody(first)) return blocksAt([first, ...body], 0);
    const [level, text] = [first.indent > 0 ? 2 : 1, collapseSpaces(first.text)];
    return [{ kind: 'heading', level, text, place: first.place }, ...blocksAt(body, 0)];
  });
}
