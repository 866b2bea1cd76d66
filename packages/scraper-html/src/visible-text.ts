import { collapseSpaces, normaliseText } from '@pmudb/scraper-base';
import { isTag, isText, type AnyNode } from 'domhandler';
import { isBlock, isShown } from './dom.js';

function rawText(node: AnyNode, preformatted: boolean): string {
  if (isText(node)) return preformatted ? node.data : node.data.replaceAll('\n', ' ');
  if (!isTag(node) || !isShown(node)) return '';
  if (node.name === 'br') return '\n';
  const keepsLines = preformatted || node.name === 'pre';
  const inner = node.children.map((child) => rawText(child, keepsLines)).join('');
  // A footnote mark must not become a digit of the code or the name before it.
  if (node.name === 'sup' && /^\s*[[(]?(?:\d{1,2}|[a-z*†‡]+)[\])]?\s*$/.test(inner)) {
    return node.next && isText(node.next) && /\S/.test(node.next.data) ? `^${inner}` : '';
  }
  return isBlock(node) ? `\n${inner}\n` : inner;
}

/** What a browser shows of some nodes, with \n where it starts a new line. */
export function visibleText(nodes: readonly AnyNode[]): string {
  return normaliseText(nodes.map((node) => rawText(node, false)).join(''))
    .split('\n')
    .map(collapseSpaces)
    .filter(Boolean)
    .join('\n');
}

/** The text of a <pre>, with its spacing. */
export function preformattedText(node: AnyNode): string {
  return normaliseText(rawText(node, true)).slice(1, -1);
}
