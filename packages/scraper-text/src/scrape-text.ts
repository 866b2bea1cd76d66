import type { Claims } from '@pmudb/model';
import {
  decodeText,
  isManualPageHeader,
  withTruncation,
  type InputFile,
  type ReadingOptions,
} from '@pmudb/scraper-base';
import { claimsFromBlocks, closesList } from '@pmudb/scraper-layouts';
import { textBlocks } from './text-blocks.js';

const MAX_LINES_IN_ENTRY = 30;

/**
 * An excerpt may stop anywhere. But a page that has its header, and nothing that closes its list
 * after line `lastEntry`, should not stop in mid-sentence.
 */
function isCutPage(text: string, lastEntry: number): boolean {
  const hasHeader = text.slice(0, 2000).split('\n').some(isManualPageHeader);
  if (!hasHeader || /[\n.。)]/.test(text.at(-1) ?? '')) return false;
  const lines = text.split('\n').map((line) => line.trim());
  const after = lines.slice(lastEntry || -1);
  return after.length <= MAX_LINES_IN_ENTRY && !after.some(closesList);
}

/** The claims of text that is already decoded. */
export function claimsFromText(
  text: string,
  path: string,
  format: string,
  options?: ReadingOptions,
): Claims {
  const claims = claimsFromBlocks(textBlocks(text), path, format, options);
  const last = claims.events.at(-1);
  if (!isCutPage(text, Number(last?.locator.split(':').at(-1)))) return claims;
  const cause = `it stops in mid-sentence${last ? ', and this last entry is left out' : ''}`;
  return withTruncation(
    { ...claims, events: claims.events.slice(0, -1) },
    last?.locator ?? path,
    cause,
  );
}

/** Reads text that was pasted or saved from a browser, a terminal or a PDF viewer. */
export function scrapeText(file: InputFile, options?: ReadingOptions): Claims {
  return claimsFromText(decodeText(file), file.path, 'text', options);
}
