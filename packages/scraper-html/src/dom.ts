import type { Place } from '@pmudb/scraper-base';
import { hasChildren, isTag, type AnyNode, type Element } from 'domhandler';

/** A node with the line that it starts in, and whether its end tag was seen. */
export type Located = AnyNode & { line?: number | undefined; isClosed?: true };

export function placeOf(node: AnyNode): Place {
  for (let at: Located | null = node; at; at = at.parent) if (at.line) return { line: at.line };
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
