import { load, MemoryLogger } from '@asciidoctor/core';
import { PmudbError } from '@pmudb/model';
import { collapseSpaces, createCellBudget, type Block } from '@pmudb/scraper-base';
import { textBlocks } from '@pmudb/scraper-text';
import { notIncluded, type Reader } from '../scan.js';
import { placeOf, plain, type Node, type Source } from './nodes.js';
import { tableOf } from './table.js';

/** A factor repeats a cell or a column, and Asciidoctor would make any number of them. */
const HUGE_FACTOR =
  /\d{3}\*[<^>.a-z]{0,4}\||^\[.{0,200}\bcols=(?:.{0,400}\d{3}\*|"?\d{3,9}"?\s?[,\]])/;
const HUGE_SPAN = /\d{4}(?:\.\d{1,9})?\+[<^>.a-z]{0,4}\|/;
/** Asciidoctor's time for inline markup grows with the square of this. */
const MAX_PARAGRAPH_LENGTH = 50_000;

async function childBlocks(node: Node | null, source: Source): Promise<Block[]> {
  const parts = [node?.text ? textBlocks(plain(node.text), node.lineno) : []];
  for (const child of node?.blocks ?? []) {
    if (!Array.isArray(child)) {
      parts.push(await blocksOf(child, source));
      continue;
    }
    const [terms, description] = child;
    const body = await childBlocks(description, source);
    const items = terms.map((term) => ({ term: plain(term.text), body, place: placeOf(term) }));
    const list = parts.at(-1)?.[0];
    if (list?.kind === 'definitions') list.items.push(...items);
    else parts.push([{ kind: 'definitions', items, place: placeOf(terms[0]) }]);
  }
  return parts.flat();
}

async function blocksOf(node: Node, source: Source): Promise<Block[]> {
  if (node.context === 'table') return [tableOf(node, source)];
  if (node.context === 'section' || node.context === 'floating_title') {
    const [level, text] = [(node.level ?? 0) + 1, collapseSpaces(plain(node.title))];
    return [
      { kind: 'heading', level, text, place: placeOf(node) },
      ...(await childBlocks(node, source)),
    ];
  }
  if (!node.lines?.length) return childBlocks(node, source);
  return textBlocks(plain(await node.content?.()), node.lineno);
}

/** The lines to parse. Asciidoctor would count neither a table's comments nor an included file. */
function preparedLines(text: string, path: string, report: Reader['report']): string[] {
  let [isInTable, length] = [false, 0];
  return text.split('\n').map((line, at) => {
    const refuse = (cause: string): never => {
      throw new PmudbError('input-too-large', `${path}:${at + 1}: ${cause}`);
    };
    const opens = !line.trim() || (isInTable && /[|,:\t]/.test(line));
    length = line.length + (opens ? 0 : length);
    if (length > MAX_PARAGRAPH_LENGTH)
      refuse(`a paragraph has more than ${MAX_PARAGRAPH_LENGTH} characters`);
    if (HUGE_FACTOR.test(line)) refuse('a cell or column is repeated more than 99 times');
    if (HUGE_SPAN.test(line)) refuse('a cell spans more than 999 rows or columns');
    if (/^[|,:]={3,} *$/.test(line)) isInTable = !isInTable;
    const file = /^include::([^[]+)\[/.exec(line)?.[1];
    if (file) report(notIncluded(file), { line: at + 1 });
    return file || (isInTable && /^\/\/(?!\/)/.test(line)) ? '' : line;
  });
}

/** In Asciidoctor's secure mode, which opens no file. */
export async function asciidocBlocks(
  text: string,
  path: string,
  report: Reader['report'],
): Promise<Block[]> {
  const lines = preparedLines(text, path, report);
  const logger = MemoryLogger.create();
  const options = { safe: 'secure', sourcemap: true, logger };
  const document = await load(lines.join('\n'), options).catch((error: Error) => {
    const cause = error.message.split('\n', 1)[0];
    throw new PmudbError('bad-asciidoc', `${path}: Asciidoctor cannot read it (${cause})`);
  });
  const drops = logger.getMessages().filter((message) => /^dropping cell/.test(message.text));
  for (const drop of drops)
    report(`Asciidoctor is ${drop.text}`, { line: drop.sourceLocation?.lineno ?? 1 });
  const source = { lines, hasLostCells: drops.length > 0, spend: createCellBudget(path) };
  const blocks = await childBlocks(document as unknown as Node, source);
  if (!document.hasHeader()) return blocks;
  const title = plain(String(document.getDocumentTitle()));
  return [
    { kind: 'heading', level: 1, text: title, place: placeOf(document as unknown as Node) },
    ...blocks,
  ];
}
