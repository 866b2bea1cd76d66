import { escapeMarkdown } from '@pmudb/model';
import { normaliseText } from '@pmudb/scraper-base';
import { isTag, type AnyNode } from 'domhandler';
import { serializeOuter } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import TurndownService from 'turndown';

/** Longer runs are pages, not descriptions. */
const MAX_MARKDOWN_SOURCE = 50_000;
const FORMATTING = new Set('b strong i em code tt kbd ul ol pre'.split(' '));

function isFormatted(node: AnyNode): boolean {
  return isTag(node) && (FORMATTING.has(node.name) || node.children.some(isFormatted));
}

/** The `markdown` key of a cell or paragraph, to be spread into it; nothing for plain text. */
export type Formatter = (nodes: readonly AnyNode[]) => { markdown?: string };

export function createFormatter(): Formatter {
  const turndown = new TurndownService({ bulletListMarker: '-', codeBlockStyle: 'fenced' });
  turndown.escape = escapeMarkdown;
  turndown.remove(['script', 'style']);
  // A saved page's links and images lead nowhere.
  turndown.addRule('unlink', { filter: ['a', 'img'], replacement: (content) => content });
  return (nodes) => {
    if (!nodes.some(isFormatted)) return {};
    const html = nodes.map((node) => serializeOuter(node, { treeAdapter: adapter })).join('');
    if (html.length > MAX_MARKDOWN_SOURCE) return {};
    const markdown = normaliseText(turndown.turndown(html)).trim();
    return markdown ? { markdown } : {};
  };
}
