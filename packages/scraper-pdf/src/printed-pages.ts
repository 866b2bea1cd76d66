import type { InputFile, ScrapeOptions } from '@pmudb/scraper-base';
import { openPdf } from './content/open-pdf.js';
import { linesOf, splitLine, type TextLine } from './page/lines.js';
import { pageNumbers } from './read-pages.js';

/** A wider gap, in ems, parts two cells. */
const CELL_GAP = 0.8;

export interface PrintedPage {
  number: number;
  width: number;
  height: number;
  rotation: number;
  /** From the top, each as its runs of words. */
  lines: Pick<TextLine, 'text' | 'left' | 'right' | 'baseline' | 'size'>[][];
}

/** Where each page's text stands, before any of it is taken for a table or for furniture. */
export async function printedPages(
  file: InputFile,
  options: ScrapeOptions,
): Promise<PrintedPage[]> {
  const pdf = await openPdf(file);
  try {
    const numbers = pageNumbers(file.path, pdf.pageCount, options.pages);
    const pages: PrintedPage[] = [];
    for (const number of numbers) {
      const { words, height, view = { width: height, rotation: 0 } } = await pdf.read(number);
      const lines = linesOf(words.filter(({ turned }) => !turned)).map((line) =>
        splitLine(line, CELL_GAP).map(({ text, left, right, baseline, size }) => ({
          text,
          left,
          right,
          baseline,
          size,
        })),
      );
      pages.push({ number, height, ...view, lines });
      options.onProgress?.(pages.length, numbers.length);
    }
    return pages;
  } finally {
    await pdf.close();
  }
}
