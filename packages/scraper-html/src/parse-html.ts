import { PmudbError } from '@pmudb/model';
import { Element, isTag, isText, type AnyNode, type ParentNode } from 'domhandler';
import { Parser } from 'parse5';
import { adapter, type Htmlparser2TreeAdapterMap } from 'parse5-htmlparser2-tree-adapter';
import { isShown, placeOf, type Located } from './dom.js';

/** Real pages nest some 30 deep; old ones that never close <font> reach a few hundred. */
const MAX_DEPTH = 1000;
/** Intel's longest event page is under 2 MB, and has under 100,000 elements. */
const MAX_HTML_LENGTH = 32 * 2 ** 20;
const MAX_ELEMENTS = 250_000;
/** Of what is shown. Most of a long page is its scripts, styles and pictures. */
const MAX_TEXT_LENGTH = 8 * 2 ** 20;
const MAX_LINES = 300_000;
const MAX_ATTRIBUTES = 2000;
/** The parser holds back the words that stand in a table but in no cell. */
const MAX_STRAY_WORDS = 100_000;
const CHUNK_LENGTH = 2 ** 18;

const TOO_MANY_ELEMENTS = `the page has more than ${MAX_ELEMENTS} elements`;
const READ_ATTRIBUTES = new Set(['rowspan', 'colspan', 'start']);
const NO_ATTRIBUTES = Object.freeze({});

const tooLarge = (place: string, cause: string): PmudbError =>
  new PmudbError('input-too-large', `${place}: ${cause}`);

/** Before parsing: a tree of too many tags exhausts memory, and attributes take quadratic time. */
function checkSize(html: string, path: string): void {
  if (html.length > MAX_HTML_LENGTH)
    throw tooLarge(path, `an HTML page may be at most ${MAX_HTML_LENGTH / 2 ** 20} MiB`);
  let tags = 0;
  for (const { 0: tag, index } of html.matchAll(/<[a-z!?][^<>]*/gi)) {
    if (++tags > MAX_ELEMENTS) throw tooLarge(path, TOO_MANY_ELEMENTS);
    if (tag.length < MAX_ATTRIBUTES || !/^<[a-z]/i.test(tag)) continue;
    const names = tag.replace(/"[^"]*"|'[^']*'/g, '').split(/\s+/, MAX_ATTRIBUTES + 1);
    if (names.length <= MAX_ATTRIBUTES) continue;
    const line = html.slice(0, index).split('\n', MAX_LINES).length;
    throw tooLarge(`${path}:${line}`, `a tag has more than ${MAX_ATTRIBUTES} attributes`);
  }
  let lines = 0;
  for (let at = html.indexOf('\n'); at >= 0; at = html.indexOf('\n', at + 1)) lines++;
  if (lines > MAX_LINES) throw tooLarge(path, `the page has more than ${MAX_LINES} lines`);
}

/**
 * Builds a tree with only what is read: a node's line, and a cell's spans. Elements
 * are counted as they open, since the parser takes quadratic time on deep nesting.
 */
function leanAdapter(path: string, growing: Set<AnyNode>): typeof adapter {
  let [depth, elements, length] = [0, 0, 0];
  return {
    ...adapter,
    createElement: (name, namespace, attributes) => {
      if (++elements > MAX_ELEMENTS) throw tooLarge(path, TOO_MANY_ELEMENTS);
      const read = attributes.filter((attribute) => READ_ATTRIBUTES.has(attribute.name));
      const entries = read.map((attribute) => [attribute.name, attribute.value] as const);
      const element = new Element(name, read.length ? Object.fromEntries(entries) : NO_ATTRIBUTES);
      element.namespace = namespace;
      return element;
    },
    adoptAttributes: () => undefined,
    insertText: (parent, parsed) => {
      const text = isTag(parent) && !isShown(parent) ? '' : parsed;
      if ((length += text.length) > MAX_TEXT_LENGTH)
        throw tooLarge(path, `the page has more than ${MAX_TEXT_LENGTH / 2 ** 20} MiB of text`);
      adapter.insertText(parent, text);
      growing.add(parent.children.at(-1) ?? parent);
    },
    setNodeSourceCodeLocation: (node: Located, location) => {
      node.line ??= location?.startLine;
    },
    getNodeSourceCodeLocation: (node: Located) => (node.line ? ({} as never) : undefined),
    updateNodeSourceCodeLocation: (node: Located, { endTag }) => {
      if (endTag) node.isClosed = true;
    },
    onItemPush: (node) => {
      if (++depth <= MAX_DEPTH) return;
      const message = `${path}:${placeOf(node).line}: elements are nested more than ${MAX_DEPTH} deep`;
      throw new PmudbError('input-too-deep', message);
    },
    onItemPop: (node: ParentNode) => {
      depth--;
      // An array that grew by pushing has room for sixteen more.
      node.children = node.children.slice();
    },
  };
}

/** V8 keeps a string that grew by appending as a chain of 32 bytes a link, until it is searched. */
function compact(holder: object | null | undefined): void {
  for (const value of Object.values(holder ?? {})) if (typeof value === 'string') /^/.test(value);
}

/** The page as a browser would parse it, with each node's line. */
export function parseHtml(html: string, path: string): AnyNode[] {
  checkSize(html, path);
  const growing = new Set<AnyNode>();
  const options = { sourceCodeLocationInfo: true, treeAdapter: leanAdapter(path, growing) };
  const parser = new Parser<Htmlparser2TreeAdapterMap>(options);
  for (let at = 0; at < html.length; at += CHUNK_LENGTH) {
    parser.tokenizer.write(html.slice(at, at + CHUNK_LENGTH), at + CHUNK_LENGTH >= html.length);
    if (parser.pendingCharacterTokens.length > MAX_STRAY_WORDS)
      throw tooLarge(path, `a table has more than ${MAX_STRAY_WORDS / 2} words outside its cells`);
    // The tokenizer builds its current word, comment or attribute a character at a time.
    for (const part of Object.values(parser.tokenizer)) if (typeof part === 'object') compact(part);
    for (const node of growing) if (isText(node)) compact(node);
    growing.clear();
  }
  return parser.document.children;
}
