import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { PmudbError, type Claims } from '@pmudb/model';
import type { ShownFile } from '@pmudb/review';
import { decodeText, type InputFile, type ScrapeOptions } from '@pmudb/scraper-base';
import { stripTerminalStyling } from '@pmudb/scraper-man';
import { looksLikePdf, printedPages } from '@pmudb/scraper-pdf';
import { readBytes, writeAtomically } from '@pmudb/sources';
import { readInput } from '../input/read-input.js';
import { renderedPieces, sourcePieces } from './pieces.js';

/** A browser is slow to open a longer page. */
const MAX_LINES = 300_000;

const PDFJS_FILES = ['legacy/build/pdf.min.mjs', 'legacy/build/pdf.worker.min.mjs'];

/** Web pages and CSV are shown as their tables, since nobody reads their source. */
async function shownFile(
  file: InputFile,
  formats: string[],
  options: ScrapeOptions,
): Promise<ShownFile> {
  const { path, bytes } = file;
  if (looksLikePdf(bytes))
    return { kind: 'pdf', path, bytes, pages: await printedPages(file, options) };
  const text = decodeText(file);
  const { looksLikeHtml, pageBlocks } = await import('@pmudb/scraper-html');
  const { csvBlocks, markupOf } = await import('@pmudb/scraper-markup');
  const isHtml = formats.includes('html') && looksLikeHtml(text);
  const isCsv = formats.includes('csv') || formats.includes('tsv');
  const blocks =
    !markupOf(text) && (isHtml ? pageBlocks(text, path) : isCsv && csvBlocks(text, path));
  return blocks
    ? { kind: 'rendered', path, pieces: renderedPieces(blocks) }
    : { kind: 'source', path, pieces: sourcePieces(stripTerminalStyling(text)) };
}

/** What the browser needs to draw these PDFs. The character maps are for East Asian fonts. */
function pdfjsAssets(files: readonly ShownFile[]): Map<string, Uint8Array> {
  const pages = files.flatMap((file) => (file.kind === 'pdf' ? file.pages : []));
  if (pages.length === 0) return new Map();
  const root = dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));
  const needsMaps = pages.some(({ lines }) =>
    lines.flat().some(({ text }) => /[\u3000-\ud7a3]/.test(text)),
  );
  const filesIn = (folder: string): string[] =>
    readdirSync(join(root, folder))
      .sort()
      .map((name) => `${folder}/${name}`);
  const paths = [
    ...PDFJS_FILES,
    ...filesIn('standard_fonts'),
    ...(needsMaps ? filesIn('cmaps') : []),
  ];
  return new Map(paths.map((path) => [path, readBytes(join(root, path))]));
}

/** Writes the page that shows `input` beside its claims. `bundle` is the command's folder. */
export async function writeReview(
  input: string,
  claims: Claims,
  out: string,
  bundle: string,
  options: ScrapeOptions,
): Promise<void> {
  if (existsSync(out) && realpathSync(out) === realpathSync(input))
    throw new PmudbError(
      'review-is-input',
      `${out}: the review would replace the document; give --review another name`,
    );
  const files: ShownFile[] = [];
  let lines = 0;
  for (const file of readInput(input).files) {
    const shown = await shownFile(file, claims.format.split(', '), options).catch(
      (error: unknown) => {
        // The claims already say why a folder's file could not be read.
        if (!(error instanceof PmudbError)) throw error;
      },
    );
    if (!shown) continue;
    files.push(shown);
    lines +=
      shown.kind === 'pdf' ? shown.pages.flatMap((page) => page.lines).length : shown.pieces.length;
    if (lines <= MAX_LINES) continue;
    const advice = 'review one file at a time, or fewer --pages';
    throw new PmudbError(
      'input-too-large',
      `${input}: a review shows at most ${MAX_LINES} lines; ${advice}`,
    );
  }
  const { reviewPage } = await import('@pmudb/review');
  const script = readBytes(join(bundle, 'review.js')).toString();
  const name = basename(resolve(input));
  writeAtomically(out, reviewPage({ name, claims, files, script, assets: pdfjsAssets(files) }));
}
