import { isTag, type AnyNode, type Element } from 'domhandler';
import type { Located } from './dom.js';

/** The elements that are still open where the page ends, outermost first. */
function openElements(nodes: readonly AnyNode[]): Element[] {
  const open: Element[] = [];
  for (let last = nodes.findLast(isTag); last; last = last.children.findLast(isTag)) {
    if ((last as Located).isClosed) break;
    open.push(last);
  }
  return open;
}

function removeFrom(node: AnyNode | undefined): void {
  node?.parent?.children.splice(node.parent.children.indexOf(node));
}

/**
 * Finds the element that a truncated page stops in, and removes its unfinished row, entry or
 * heading. A page that is merely sloppy still closes its body, or at least its last table.
 */
export function cutOpenEntry(nodes: readonly AnyNode[], html: string): Element | undefined {
  if (/<\/(?:body|html)\s*>/i.test(html)) return undefined;
  const open = openElements(nodes);
  const list = open.find(({ name }) => name === 'dl');
  if (list) {
    const last = list.children.findLast(isTag);
    const isWhole = last?.name === 'dd' && !open.includes(last);
    if (!isWhole) removeFrom(list.children.findLast((node) => isTag(node) && node.name === 'dt'));
    return list;
  }
  const table = open.findLast(({ name }) => name === 'table');
  if (table) {
    removeFrom(open.slice(open.indexOf(table)).find(({ name }) => name === 'tr'));
    return table;
  }
  if (html.trimEnd().endsWith('>') || !/<(?:html|body)\b/i.test(html)) return undefined;
  removeFrom(open.find(({ name }) => /^h[1-6]$/.test(name)));
  return open.at(-1);
}
