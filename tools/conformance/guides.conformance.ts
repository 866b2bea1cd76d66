// Compares what is read from each vendor guide with poppler's text and an independent data file.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { scrapeInput } from '@pmudb/pipeline';
import { corpusPath } from '@pmudb/testing';
import { reportDifferences } from './exceptions.js';
import { compareFields, compareRows } from './guides/compare.js';
import type { Guide } from './guides/guide.js';
import { run } from './outputs/checks.js';

function printedPages({ file, pages }: Guide): { number: number; text: string }[] {
  if (!file.endsWith('.pdf')) return [{ number: 1, text: readFileSync(corpusPath(file), 'utf8') }];
  const range = pages ? ['-f', String(pages[0]), '-l', String(pages[1])] : [];
  return run('pdftotext', ['-layout', ...range, corpusPath(file), '-'])
    .split('\f')
    .map((text, index) => ({ number: index + (pages?.[0] ?? 1), text }));
}

const folder = new URL('guides/', import.meta.url);
const differences: string[] = [];
for (const name of readdirSync(folder)
  .filter((file) => file.endsWith('.guide.ts'))
  .sort()) {
  const { guides } = (await import(new URL(name, folder).href)) as { guides: Guide[] };
  for (const guide of guides) {
    console.log(guide.file);
    const claims = await scrapeInput(
      corpusPath(guide.file),
      guide.pages && { pages: [guide.pages] },
    );
    const found = [
      ...compareRows(claims.events, guide.printed(printedPages(guide)), guide.keysOf),
      ...guide.comparisons.flatMap((comparison) => compareFields(claims.events, comparison)),
    ];
    differences.push(...found.map((line) => `${basename(guide.file)}: ${line}`));
  }
}
reportDifferences('guides', differences);
