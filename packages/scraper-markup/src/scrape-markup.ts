import { concatClaims, type Claims, type Diagnostic } from '@pmudb/model';
import { createCellBudget, reporter, type Block, type ReadingOptions } from '@pmudb/scraper-base';
import { claimsFromBlocks } from '@pmudb/scraper-layouts';
import { checkSize } from './limits.js';
import { markdownBlocks } from './markdown.js';
import type { Markup } from './recognise.js';
import { rstBlocks } from './rst.js';
import type { Reader } from './scan.js';

export async function markupBlocks(
  text: string,
  markup: Markup,
  path: string,
  report: Reader['report'] = () => undefined,
): Promise<Block[]> {
  checkSize(text, path, markup);
  if (markup === 'asciidoc') {
    // Asciidoctor takes longer to load than most documents take to read.
    const { asciidocBlocks } = await import('./asciidoc/asciidoc.js');
    return asciidocBlocks(text, path, report);
  }
  const file = { report, spend: createCellBudget(path) };
  return markup === 'rst' ? rstBlocks(text, file) : markdownBlocks(text, path, file);
}

/** Reads Markdown, reStructuredText or AsciiDoc. No other file is opened. */
export async function scrapeMarkup(
  text: string,
  markup: Markup,
  path: string,
  options?: ReadingOptions,
): Promise<Claims> {
  const diagnostics: Diagnostic[] = [];
  const blocks = await markupBlocks(text, markup, path, (loss, { line }) => {
    reporter(diagnostics, `${path}:${line}`)('unread', 'markup-not-read', loss);
  });
  return concatClaims(markup, [claimsFromBlocks(blocks, path, markup, options), { diagnostics }]);
}
