// Compares what is read from each vendor guide with poppler's text and an independent data file.
// Arguments narrow the run to the guides whose file names contain them.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import type { Claims } from '@pmudb/model';
import { scrapeText } from '@pmudb/scraper-text';
import { scrapePdf } from '@pmudb/scraper-pdf';
import { corpusFile, corpusPath } from '@pmudb/testing';
import { compare, unmatched } from './guides/compare.js';
import type { Comparison, Guide } from './guides/guide.js';

const MIN_COVERAGE = 0.98;

function fail(message: string): void {
  console.log(`  FAIL ${message}`);
  process.exitCode = 1;
}

function printedPages({ file, pages }: Guide): { number: number; text: string }[] {
  if (!file.endsWith('.pdf')) return [{ number: 1, text: readFileSync(corpusPath(file), 'utf8') }];
  const range = pages ? ['-f', String(pages[0]), '-l', String(pages[1])] : [];
  return execFileSync('pdftotext', ['-layout', ...range, corpusPath(file), '-'], {
    maxBuffer: 2 ** 28,
  })
    .toString()
    .split('\f')
    .map((text, index) => ({ number: index + (pages?.[0] ?? 1), text }));
}

function checkCoverage(guide: Guide, claims: Claims): void {
  const printed = guide.printed(printedPages(guide));
  const missing = unmatched(printed, guide.extracted(claims));
  const coverage = 1 - missing.length / printed.length;
  const reports = claims.diagnostics.filter(({ severity }) => severity !== 'info').length;
  console.log(
    `  ${printed.length - missing.length} of ${printed.length} printed rows extracted ` +
      `(${(100 * coverage).toFixed(1)}%); ${claims.events.length} claims, ${reports} warnings`,
  );
  for (const key of missing) console.log(`    not extracted: ${key}`);
  if (!(coverage >= MIN_COVERAGE)) fail(`under ${100 * MIN_COVERAGE}% of the rows are extracted`);
  if (missing.length > reports) fail('rows are missing with no diagnostic');
}

function checkAgreement(comparison: Comparison, claims: Claims): void {
  const { claims: count, found, differences } = compare(claims.events, comparison);
  console.log(
    `  ${comparison.title}: ${found} of ${count} found, ` +
      `${found - differences.length} agreeing, ${differences.length} differing`,
  );
  if (found === 0) fail('nothing was compared');
  const explained = new Set(Object.keys(comparison.explained ?? {}));
  for (const { text, locator } of differences) {
    if (!explained.has(text)) fail(`unexplained: ${text} (${locator})`);
  }
  for (const known of explained) {
    if (!differences.some(({ text }) => text === known)) fail(`no longer differs: ${known}`);
  }
}

const folder = new URL('guides/', import.meta.url);
const wanted = process.argv.slice(2);
for (const name of readdirSync(folder)
  .filter((file) => file.endsWith('.guide.ts'))
  .sort()) {
  const { guides } = (await import(new URL(name, folder).href)) as { guides: Guide[] };
  for (const guide of guides) {
    if (wanted.length > 0 && !wanted.some((part) => guide.file.includes(part))) continue;
    console.log(guide.file);
    const file = corpusFile(guide.file);
    const claims = guide.file.endsWith('.pdf')
      ? await scrapePdf(file, guide.pages && { pages: [guide.pages] })
      : scrapeText(file);
    checkCoverage(guide, claims);
    for (const comparison of guide.comparisons) checkAgreement(comparison, claims);
  }
}
