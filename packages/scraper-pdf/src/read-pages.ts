import { PmudbError } from '@pmudb/model';
import type { InputFile, ScrapeOptions } from '@pmudb/scraper-base';
import { hasPictures, openPdf } from './content/open-pdf.js';
import { pageOf, type Page } from './page/page.js';

/** Twice the length of Intel's whole manual in one file. */
export const MAX_PAGES = 10_000;
/** Twenty times a page of small print. */
export const MAX_WORDS_PER_PAGE = 40_000;

/** The wanted pages, each with its ruled tables and the lines around them. */
export async function readPages(file: InputFile, options: ScrapeOptions): Promise<Page[]> {
  const pdf = await openPdf(file);
  try {
    const numbers = pageNumbers(file.path, pdf.pageCount, options.pages);
    const pages: Page[] = [];
    for (const number of numbers) {
      const content = await pdf.read(number);
      if (content.words.length > MAX_WORDS_PER_PAGE) {
        throw new PmudbError(
          'pdf-too-large',
          `${file.path}: page ${number} has ${content.words.length} words, and the limit is ${MAX_WORDS_PER_PAGE}.`,
        );
      }
      pages.push(pageOf(number, content));
      options.onProgress?.(pages.length, numbers.length);
    }
    if (pages.every((page) => page.items.length === 0)) throw noText(file);
    return pages;
  } finally {
    await pdf.close();
  }
}

function noText({ path, bytes }: InputFile): PmudbError {
  return hasPictures(bytes)
    ? new PmudbError(
        'pdf-scanned',
        `${path}: the PDF is scanned: its pages are pictures with no text. Use the vendor's own file, or run OCR on this one.`,
      )
    : new PmudbError('pdf-blank', `${path}: the PDF has no text: its pages are blank or damaged.`);
}

export function pageNumbers(path: string, count: number, ranges: ScrapeOptions['pages']): number[] {
  if (count > MAX_PAGES) {
    throw new PmudbError(
      'pdf-too-large',
      `${path}: the PDF has ${count} pages, and the limit is ${MAX_PAGES}.`,
    );
  }
  for (const [first, last] of ranges ?? []) {
    if (first < 1 || first > last || last > count) {
      throw new PmudbError(
        'pdf-page-range',
        `${path}: cannot read pages ${first}-${last}: the PDF has pages 1-${count}.`,
      );
    }
  }
  return Array.from({ length: count }, (_, index) => index + 1).filter(
    (page) => ranges?.some(([first, last]) => page >= first && page <= last) ?? true,
  );
}
