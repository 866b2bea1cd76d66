import { PmudbError } from '@pmudb/model';
import { load } from 'cheerio';
import { hasChildren, isTag, type AnyNode, type Element } from 'domhandler';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import type { Place } from '@pmudb/scraper-base';

/** Real pages nest some 30 deep; old ones that never close <font> reach a few hundred. */
const MAX_DEPTH = 1000;
/** Intel's longest event page is under 2 MB. */
const MAX_HTML_LENGTH = 32 * 2 ** 20;

/** A page of that size has under 100,000. */
const MAX_ELEMENTS = 1_000_000;

const MAX_ATTRIBUTES = 2000;

const TOO_MANY_ELEMENTS = `the page has more than ${MAX_ELEMENTS} elements`;

/** Before parsing: a tree of too many tags exhausts memory, and attributes take quadratic time. */
function checkTags(html: string, path: string): void {
  let tags = 0;
  for (const { 0: tag, index } of html.matchAll(/<[a-z][^<>]*/gi)) {
    if (++tags > MAX_ELEMENTS)
      throw new PmudbError('input-too-large', `${path}: ${TOO_MANY_ELEMENTS}`);
    if (tag.length < MAX_ATTRIBUTES) continue;
    if (tag.replace(/"[^"]*"|'[^']*'/g, '').split(/\s+/).length <= MAX_ATTRIBUTES) continue;
    const line = html.slice(0, index).split('\n').length;
    const message = `${path}:${line}: a tag has more than ${MAX_ATTRIBUTES} attributes`;
    throw new PmudbError('input-too-large', message);
  }
}

/** Counts elements as the parser opens them, since it takes quadratic time on deep nesting. */
function limitedAdapter(path: string): typeof adapter {
  let [depth, elements] = [0, 0];
  const refuse = (node: AnyNode, code: string, cause: string): never => {
    throw new PmudbError(code, `${path}:${placeOf(node).line}: ${cause}`);
  };
  return {
    ...adapter,
    onItemPush: (node) => {
      if (++depth > MAX_DEPTH)
        refuse(node, 'input-too-deep', `elements are nested more than ${MAX_DEPTH} deep`);
      if (++elements > MAX_ELEMENTS) refuse(node, 'input-too-large', TOO_MANY_ELEMENTS);
    },
    onItemPop: () => void depth--,
  };
}

/** The page as a browser would parse it, with each node's line. */
export function parseHtml(html: string, path: string): AnyNode[] {
  if (html.length > MAX_HTML_LENGTH) {
    const limit = `${MAX_HTML_LENGTH / 2 ** 20} MiB`;
    throw new PmudbError('input-too-large', `${path}: an HTML page may be at most ${limit}`);
  }
  checkTags(html, path);
  const options = { sourceCodeLocationInfo: true, treeAdapter: limitedAdapter(path) };
  return load(html, options).root().contents().toArray();
}

export function placeOf(node: AnyNode): Place {
  for (let at: AnyNode | null = node; at; at = at.parent) {
    if (at.sourceCodeLocation) return { line: at.sourceCodeLocation.startLine };
  }
  return { line: 1 };
}

export function childElements(node: AnyNode, ...names: string[]): Element[] {
  if (!hasChildren(node)) return [];
  return node.children.filter(isTag).filter(({ name }) => names.includes(name));
}

const NEVER_SHOWN = new Set(
  'head script style template noscript svg select button iframe object'.split(' '),
);

/** Collapsed sections count as shown: a click opens them, and they often hold the events. */
export function isShown({ name }: Element): boolean {
  return !NEVER_SHOWN.has(name);
}

const BLOCK_ELEMENTS = new Set(
  `address article aside blockquote body caption center dd details div dl dt fieldset figcaption
  figure footer form h1 h2 h3 h4 h5 h6 header hr html li main nav ol p pre section summary table
  td th tr ul`.split(/\s+/),
);

export function isBlock({ name }: Element): boolean {
  return BLOCK_ELEMENTS.has(name);
}
