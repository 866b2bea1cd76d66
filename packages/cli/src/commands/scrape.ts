import type { Claims } from '@pmudb/model';
import { fitsFeed, NoEventsError, scrapeInput, writeReview } from '@pmudb/pipeline';
import { recoverNames } from '@pmudb/reconcile';
import type { Command } from 'commander';
import { cpuId, projectCatalog } from '../cpu-id.js';
import { hasDatabase, openDatabase } from '../databases.js';
import { readingOptions, withDocumentOptions, type DocumentOptions } from '../document-options.js';
import { withProgress } from '../progress.js';
import { bundleFolder } from '../project.js';
import { note, print, printDiagnostics, printJson } from '../terminal.js';
import { scrapedJson, scrapedLines, scrapedSummary } from '../views/scraped.js';

interface ScrapeOptions extends DocumentOptions {
  cpu?: string;
  db?: string;
  json?: boolean;
  review?: string;
}

function narrowed(claims: Claims, section?: string, cpu?: string): Claims {
  const inSection = fitsFeed({ section });
  const keep = (claim: Parameters<typeof inSection>[0]): boolean =>
    inSection(claim) && (cpu === undefined || (claim.cpus?.includes(cpu) ?? true));
  const { events, matrix, metrics, profiles } = claims;
  return {
    ...claims,
    events: events.filter(keep),
    matrix: matrix.filter(keep),
    metrics: metrics.filter(keep),
    profiles: profiles.filter(keep),
  };
}

async function review(
  input: string,
  claims: Claims,
  { review: out, pages }: ScrapeOptions,
): Promise<void> {
  if (out === undefined) return;
  await withProgress((progress) =>
    writeReview(input, claims, out, bundleFolder, {
      pages,
      onProgress: (done, total) => progress('review', done, total),
    }),
  );
  note(`Wrote ${out}.`);
}

async function scrape(input: string, options: ScrapeOptions): Promise<void> {
  const cpu = options.cpu === undefined ? undefined : cpuId(options.cpu);
  // A CPU that was only just added has no database yet, and so no names to recover.
  const isUnbuilt =
    cpu !== undefined && projectCatalog().cpu(cpu) && !hasDatabase({ ...options, cpu });
  const database = cpu === undefined || isUnbuilt ? undefined : openDatabase(options);
  const scraped = await withProgress((progress) =>
    scrapeInput(input, {
      ...readingOptions(options),
      pages: options.pages,
      onProgress: (done, total) => progress('pages', done, total),
    }),
  ).catch(async (error: unknown) => {
    if (error instanceof NoEventsError) await review(input, error.claims, options);
    if (options.json && error instanceof NoEventsError) printJson(scrapedJson(error.claims));
    throw error;
  });
  const kept = narrowed(scraped, options.section, database?.id ?? cpu);
  const claims = database ? recoverNames(kept, database) : kept;
  await review(input, claims, options);
  if (options.json) return printJson(scrapedJson(claims));
  const lines = scrapedLines(claims);
  if (lines.length > 0) print(lines.join('\n'));
  printDiagnostics(claims.diagnostics, '--json lists them all');
  note(scrapedSummary(claims));
}

export function define(program: Command): void {
  withDocumentOptions(
    program
      .command('scrape')
      .description('read the events and metrics in a document, exactly as it prints them')
      .argument(
        '<input>',
        'a PDF, manual page, HTML, text, CSV, markup, JSON or XML file, or a folder of them',
      )
      .option('--cpu <id>', "keep this CPU's entries, and recover lost names from its database")
      .option('--db <dir>', 'the databases that names are recovered from'),
  )
    .option(
      '--review <file.html>',
      'also write a page that shows the document beside what was read',
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  pmudb scrape pmc.westmere.3 --json\n  pmudb scrape manual.pdf --pages 255-460 --section "Table 19-7"\n  pmudb scrape pasted.txt --cpu goldmont',
    )
    .action(scrape);
}
