import { basename, resolve } from 'node:path';
import { isMisspelling, unknownCpu, type Catalog } from '@pmudb/catalog';
import {
  compareText,
  PmudbError,
  type Claims,
  type Database,
  type Diagnostic,
  type Feed,
  type SourceRef,
} from '@pmudb/model';
import type { InputFile, ScrapeOptions } from '@pmudb/scraper-base';
import { openSources, sha256, type ProjectFiles } from '@pmudb/sources';
import { assemble } from '../build/assemble.js';
import type { Input } from './read-input.js';
import { claimCount, routeClaims } from './route.js';
import { scrapeFiles } from './scrape-files.js';

export interface DocumentOptions extends ScrapeOptions {
  /** Picks one CPU where the input has several, and names the CPU where it does not say. */
  cpu?: string;
  /** Keeps only what stands under captions or headings that match. */
  section?: string;
  /** Skips a document's formulas, for an output that has no use for them. */
  eventsOnly?: boolean;
  /** The project whose git history has the baseline and whose manifests know pinned documents. */
  project: ProjectFiles;
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/** A manual may describe many CPUs without saying which table is whose. Its manifest does. */
function pinnedFeeds([file, ...others]: InputFile[], project: ProjectFiles): Feed[] | undefined {
  if (!file || others.length > 0) return undefined;
  const hash = sha256(file.bytes);
  const feeds = openSources(project)
    .sources()
    .flatMap(({ manifest, pins }) =>
      manifest.documents.filter(({ path }) => pins.get(path) === hash),
    )
    .flatMap((document) => document.feeds ?? []);
  return feeds.some(({ section, pages }) => section ?? pages) ? feeds : undefined;
}

function idFromPath(path: string): string {
  const stem = basename(resolve(path))
    .toLowerCase()
    .replace(/\.(json|xml|html?|txt|pdf|\d\w*)(\.gz)?$/, '');
  return (
    stem
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'events'
  );
}

function isEmpty({ pmus, metrics }: Database): boolean {
  return metrics.length === 0 && pmus.every(({ events, matrix }) => events.length === 0 && !matrix);
}

/** A document that shows its family may be given a new name, but never a mistyped one. */
function checkCpu(cpu: string, { cpus, family }: Claims, catalog: Catalog): void {
  if (catalog.cpu(cpu) || cpus.some(({ id }) => id === cpu)) return;
  const names = catalog.cpus.flatMap(({ id, aliases }) => [id, ...aliases]);
  if (!family || isMisspelling(cpu, names)) throw unknownCpu(cpu, catalog.cpus, '--cpu');
}

/** Scrapes and reconciles a document on its own, with no manifest. */
export async function databasesFromDocument(
  path: string,
  input: Input,
  catalog: Catalog,
  options: DocumentOptions,
): Promise<Database[]> {
  const { cpu, section, project, onDiagnostic } = options;
  const scraped = await scrapeFiles(input, path, options);
  const claims = options.eventsOnly ? { ...scraped, metrics: [], profiles: [] } : scraped;
  if (cpu !== undefined) checkCpu(cpu, claims, catalog);
  const id = idFromPath(path);
  const feeds =
    section === undefined ? pinnedFeeds(input.files, project) : [{ cpus: [cpu ?? id], section }];
  // With a map file, what it gives to no CPU is reported rather than made into a CPU of its own.
  const fallback =
    claims.cpus.length > 0 && claims.events.some(({ cpus }) => cpus?.length)
      ? undefined
      : (cpu ?? id);
  const { byCpu, diagnostics } = routeClaims(claims, feeds, fallback);
  // The user chose this document, so its text stays in the output. Its licence is theirs to check.
  const licence = {
    spdx: 'NOASSERTION',
    redistributeText: true,
    ...(claims.notice && { notice: claims.notice }),
  };
  const source: SourceRef = {
    id,
    title: basename(resolve(path)),
    kind: 'vendor-data',
    lineage: id,
    licence,
  };
  const assembled = [...byCpu]
    .map(
      ([listed, share]) =>
        [byCpu.has(catalog.idOf(listed)) ? listed : catalog.idOf(listed), share] as const,
    )
    .filter(([cpuId, share]) => (cpu === undefined || cpuId === cpu) && claimCount(share) > 0)
    .sort(([a], [b]) => compareText(a, b))
    .map(([cpuId, share]) => assemble(catalog, cpuId, [{ source, claims: share }]));
  const findings = assembled.flatMap((result) => result.diagnostics);
  for (const diagnostic of [...diagnostics, ...findings]) onDiagnostic?.(diagnostic);
  const databases = assembled.map(({ database }) => database);
  if (databases.length > 0 && databases.every(isEmpty)) {
    const cause = [...diagnostics, ...findings].find(({ severity }) => severity !== 'info');
    throw new PmudbError(
      'no-events',
      `${path}: none of its entries makes a whole event${cause ? `; ${cause.message}` : ''}`,
    );
  }
  return databases;
}
