import type { Claims } from '@pmudb/model';
import {
  decodeText,
  noticeIn,
  withTruncation,
  type Block,
  type InputFile,
  type ReadingOptions,
} from '@pmudb/scraper-base';
import { claimsFromBlocks } from '@pmudb/scraper-layouts';
import { placeOf } from './dom.js';
import { htmlBlocks } from './html-blocks.js';
import { parseHtml } from './parse-html.js';
import { cutOpenEntry } from './truncation.js';

const SAMPLE_LENGTH = 65_536;

/** Whether text is a web page, or a table or list cut out of one. */
export function looksLikeHtml(text: string): boolean {
  const head = text.slice(0, SAMPLE_LENGTH);
  // Data files and prose may quote a tag, so a page either opens with one or says what it is.
  return /^\s*</.test(head)
    ? /<(?:!doctype html|html|head|body|table|dl|pre|h[1-6]|p|div)[\s>]/i.test(head)
    : !/^\s*[{[]/.test(head) && /^\s{0,80}<(?:!doctype html|html|table|dl)[\s>]/im.test(head);
}

/** mandoc copies a page's licence into a comment before the body. */
function headComment(html: string): string {
  const head = html.slice(0, SAMPLE_LENGTH).split(/<body/i, 1)[0] ?? '';
  const comments = head.split('<!--').slice(1);
  return (
    comments.map((part) => part.split('-->', 1)[0] ?? '').find((text) => noticeIn(text).notice) ??
    ''
  );
}

export function pageBlocks(html: string, path: string): Block[] {
  return htmlBlocks(parseHtml(html, path), path);
}

export function scrapeHtml(file: InputFile, options?: ReadingOptions): Claims {
  const { path } = file;
  const html = decodeText(file);
  const nodes = parseHtml(html, path);
  const open = cutOpenEntry(nodes, html);
  const claims = {
    ...claimsFromBlocks(htmlBlocks(nodes, path), path, 'html', options),
    ...noticeIn(headComment(html)),
  };
  if (!open) return claims;
  const cause = `this <${open.name}> never ends, and any unfinished entry in it is left out`;
  return withTruncation(claims, `${path}:${placeOf(open).line}`, cause);
}
