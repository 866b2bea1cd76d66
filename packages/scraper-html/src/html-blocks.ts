import {
  collapseSpaces,
  createCellBudget,
  gridOf,
  paragraphOf,
  type Block,
  type Cell,
  type Definition,
  type Row,
} from '@pmudb/scraper-base';
import { isEventHeader } from '@pmudb/scraper-layouts';
import { textBlocks } from '@pmudb/scraper-text';
import { isTag, isText, type AnyNode, type Element } from 'domhandler';
import { childElements, isBlock, isShown, placeOf } from './dom.js';
import { withIndentsNested } from './indents.js';
import { createFormatter, type Formatter } from './markdown.js';
import { rowGroups, spanningRows } from './table-rows.js';
import { preformattedText, visibleText } from './visible-text.js';

interface Reader {
  format: Formatter;
  spend: (row: Row) => void;
  holdsBlock: WeakMap<AnyNode, boolean>;
}

/** Old pages wrap whole tables in <font> or <a>, which makes those containers too. */
function isContainer(node: AnyNode, reader: Reader): node is Element {
  if (!isTag(node)) return false;
  const known =
    reader.holdsBlock.get(node) ??
    (isBlock(node) || node.children.some((child) => isContainer(child, reader)));
  reader.holdsBlock.set(node, known);
  return known;
}

function paragraphBlocks(nodes: readonly AnyNode[], reader: Reader): Block[] {
  const first = nodes.find((node) => !isText(node) || /\S/.test(node.data));
  const text = first && visibleText(nodes);
  if (!text) return [];
  const place = placeOf(first);
  const lines = text.split('\n').map((line) => ({ text: line, place }));
  return [{ ...paragraphOf(lines), ...reader.format(nodes) }];
}

function definitionBlocks(list: Element, reader: Reader): Block[] {
  const items: Definition[] = [];
  const before: Block[] = [];
  const children = list.children.flatMap((child) =>
    isTag(child) && childElements(child, 'dt', 'dd').length > 0 && child.name === 'div'
      ? child.children
      : [child],
  );
  for (const child of children) {
    if (isTag(child) && child.name === 'dt') {
      items.push({ term: collapseSpaces(visibleText([child])), body: [], place: placeOf(child) });
    } else {
      for (const block of blocksOf([child], reader)) (items.at(-1)?.body ?? before).push(block);
    }
  }
  return items.length > 0
    ? [...before, { kind: 'definitions', items, place: placeOf(list) }]
    : before;
}

const STRUCTURE = /^(?:table|dl|pre|h[1-6])$/;

function holdsStructure(node: AnyNode): boolean {
  return isTag(node) && (STRUCTURE.test(node.name) || node.children.some(holdsStructure));
}

/** A table that holds tables, lists or headings only lays out the page, unless it heads events. */
function isLayout(rows: readonly Element[][]): boolean {
  const plain = rows.filter((cells) => !cells.some(holdsStructure));
  if (plain.length === rows.length) return rows.every((cells) => cells.length <= 1);
  return !plain.some((cells) => isEventHeader(cells.map((cell) => visibleText([cell]))));
}

function tableBlocks(table: Element, reader: Reader): Block[] {
  const groups = rowGroups(table);
  const elements = groups.flat().map((row) => childElements(row, 'td', 'th'));
  if (isLayout(elements)) return blocksOf(elements.flat(), reader);
  const readCell = ({ children }: Element): Cell => {
    // Formatting every level of nested tables again would take quadratic time.
    const plain = { ...reader, format: () => ({}) };
    const inner = children.some(holdsStructure) ? blocksOf(children, plain) : [];
    const tables = inner.filter((block) => block.kind === 'table');
    return {
      text: visibleText(children),
      ...reader.format(children),
      ...(tables.length > 0 && { tables }),
    };
  };
  const rows = groups.flatMap((group) => gridOf(spanningRows(group, readCell), reader.spend));
  const caption = collapseSpaces(visibleText(childElements(table, 'caption')));
  return [{ kind: 'table', ...(caption && { caption }), rows, place: placeOf(table) }];
}

function elementBlocks(element: Element, reader: Reader): Block[] {
  const place = placeOf(element);
  const level = /^h([1-6])$/.exec(element.name)?.[1];
  if (level) {
    const text = collapseSpaces(visibleText([element]));
    return text ? [{ kind: 'heading', level: Number(level), text, place }] : [];
  }
  if (element.name === 'dl') return definitionBlocks(element, reader);
  if (element.name === 'table') return tableBlocks(element, reader);
  if (element.name === 'pre') return textBlocks(preformattedText(element), place.line);
  return blocksOf(element.children, reader);
}

function blocksOf(nodes: readonly AnyNode[], reader: Reader): Block[] {
  const parts: Block[][] = [];
  let inline: AnyNode[] = [];
  for (const node of nodes) {
    if (isTag(node) ? !isShown(node) : !isText(node)) continue;
    if (isContainer(node, reader)) {
      parts.push(paragraphBlocks(inline, reader), elementBlocks(node, reader));
      inline = [];
    } else {
      inline.push(node);
    }
  }
  return withIndentsNested([...parts, paragraphBlocks(inline, reader)].flat());
}

/** A page's headings, paragraphs, definition lists and tables. Classes and styles play no part. */
export function htmlBlocks(nodes: readonly AnyNode[], path: string): Block[] {
  const reader = {
    format: createFormatter(),
    spend: createCellBudget(path),
    holdsBlock: new WeakMap(),
  };
  return blocksOf(nodes, reader);
}
