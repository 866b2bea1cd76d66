import { join } from 'node:path';
import {
  append,
  canonicalJson,
  PmudbError,
  type Diagnostic,
  type Manifest,
  type ManifestDocument,
  type SourceRef,
} from '@pmudb/model';
import {
  documentsOf,
  pinsOf,
  readBytes,
  sha256,
  type DocumentStore,
  type Source,
} from '@pmudb/sources';
import { sourceRef } from '../input/source-ref.js';
import { runInWorkers } from '../workers/pool.js';
import { checkNames, type Read } from './check-names.js';
import { ClaimCache } from './claim-cache.js';
import { releasedId } from './former-names.js';
import type { ScrapedDocument, ScrapeTask } from './scrape-task.js';
import type { BuildSettings } from './settings.js';
import { uncorrectedCopies } from './uncorrected-copies.js';

/** One document's claims about one CPU, by their hash in the cache. */
export interface Share {
  source: SourceRef;
  hash: string;
  size: number;
}

export interface MissingSource {
  manifest: Manifest;
  /** Set where the rest of the source is at hand. */
  file?: string;
  inherited?: true;
  /** Its address has no revision, and was found to serve something else in the place of each missing file. */
  isWithdrawn?: boolean;
}

export interface Gathered extends Read {
  sharesByCpu: Map<string, Share[]>;
  missing: MissingSource[];
  diagnostics: Diagnostic[];
  documents: { read: number; parsed: number };
}

function mayFeed({ feeds }: ManifestDocument, cpus: readonly string[]): boolean {
  return (
    cpus.length === 0 || !feeds || feeds.some((feed) => feed.cpus.some((cpu) => cpus.includes(cpu)))
  );
}

function taskFor(
  source: Source,
  document: ManifestDocument,
  scraperHash: string,
  store: DocumentStore,
): ScrapeTask {
  const { manifest } = source;
  const pins = pinsOf(source, document);
  if (pins.size === 0) {
    throw new PmudbError(
      'not-pinned',
      `${manifest.folder}/${document.path}: it has no pin; run \`pmudb ${manifest.origin ? 'update' : 'source pin'} ${manifest.id}\``,
    );
  }
  const { feeds, ...reading } = document;
  const claimsKey = sha256(canonicalJson([scraperHash, [...pins], reading]));
  const routedKey = sha256(canonicalJson([claimsKey, manifest.id, feeds ?? null]));
  return {
    manifest,
    document,
    pins,
    claimsKey,
    routedKey,
    cache: store.cache,
    mirrors: store.mirrors,
  };
}

/** Checks each document against its pins. One that lacks a file is left out whole. */
function tasksAtHand(
  sources: readonly Source[],
  unread: readonly string[],
  script: string,
  { store, cpus }: BuildSettings,
): { tasks: ScrapeTask[]; missing: MissingSource[] } {
  const scraperHash = sha256(readBytes(script));
  const missing: MissingSource[] = [];
  const tasks = sources.flatMap((source) => {
    const { manifest, inherited } = source;
    if (unread.includes(manifest.id)) {
      missing.push({ manifest, inherited });
      return [];
    }
    const wanted = documentsOf(source)
      .filter((document) => mayFeed(document, cpus))
      .map((document) => taskFor(source, document, scraperHash, store));
    const pins = new Map(wanted.flatMap((task) => [...task.pins]));
    const absent = new Set(
      [...pins]
        .filter(([path, pin]) => !store.read(source.manifest, path, pin))
        .map(([path]) => path),
    );
    const [file] = absent;
    const isWithdrawn =
      manifest.origin?.revision === undefined &&
      [...absent].every((path) => store.isWithdrawn(pins.get(path) ?? ''));
    if (file !== undefined)
      missing.push({ manifest, inherited, isWithdrawn, ...(absent.size < pins.size && { file }) });
    return wanted.filter((task) => [...task.pins.keys()].every((path) => !absent.has(path)));
  });
  return { tasks, missing };
}

function licenceText({ manifest, pins }: Source, store: DocumentStore): string | undefined {
  const { file, notice } = manifest.licence;
  if (file === undefined) return notice;
  const text = store
    .read(manifest, file, pins.get(file) ?? '')
    ?.toString()
    .trim();
  if (text) return text;
  throw new PmudbError(
    'no-licence',
    `${manifest.folder}/${file}: source ${manifest.id} is at hand, but not this licence file, which packages must carry`,
  );
}

/**
 * Scrapes every document at hand that the cache has not seen, and sorts the claims by CPU. The
 * `unread` sources count as missing.
 */
export async function readDocuments(
  sources: readonly Source[],
  settings: BuildSettings,
  unread: readonly string[],
): Promise<Gathered> {
  const { store, cpus, onProgress } = settings;
  const script = join(settings.bundle, 'scrape-worker.js');
  const { tasks, missing } = tasksAtHand(sources, unread, script, settings);
  const cache = new ClaimCache(store.cache);
  const results = new Map<ScrapeTask, ScrapedDocument>();
  for (const task of tasks) {
    const cached = cache.recall(task.routedKey) as ScrapedDocument | undefined;
    if (cached?.shares.every(({ hash }) => cache.has(hash))) results.set(task, cached);
  }
  // Folders and long manuals start first, so that no core is left alone with one at the end.
  const weight = ({ pins, document }: ScrapeTask): number => pins.size + (document.pages ? 50 : 0);
  const pending = tasks.filter((task) => !results.has(task)).sort((a, b) => weight(b) - weight(a));
  onProgress?.('reading documents', results.size, tasks.length);
  await runInWorkers(script, pending, (result: ScrapedDocument, task) => {
    results.set(task, result);
    onProgress?.(`read ${task.manifest.folder}/${task.document.path}`, results.size, tasks.length);
  });
  cache.prune();

  const sharesByCpu = new Map<string, Share[]>();
  const fed: Read['fed'] = [];
  const renames = settings.sources.renames();
  for (const source of sources) {
    const scraped = tasks.flatMap((task) => {
      const result = task.manifest === source.manifest && results.get(task);
      return result ? { ...result, isByFeeds: task.document.feeds !== undefined } : [];
    });
    const licence = scraped.length > 0 ? licenceText(source, store) : undefined;
    const listed = new Set(
      scraped.flatMap(({ shares }) => shares.flatMap(({ cpu, size }) => (size > 0 ? cpu : []))),
    );
    const idOf = (cpu: string): string => settings.catalog.idOf(releasedId(cpu, listed, renames));
    for (const { shares, notice, isByFeeds } of scraped) {
      fed.push({ source: source.manifest.id, isByFeeds, cpus: shares.map(({ cpu }) => idOf(cpu)) });
      for (const { cpu: name, hash, size } of shares) {
        const cpu = idOf(name);
        if (cpus.length > 0 && !cpus.includes(cpu)) continue;
        append(sharesByCpu, cpu, {
          source: sourceRef(source.manifest, licence ?? notice),
          hash,
          size,
        });
      }
    }
  }
  for (const [cpu, shares] of sharesByCpu)
    if (shares.every(({ size }) => size === 0)) sharesByCpu.delete(cpu);
  const manifests = sources.map(({ manifest }) => manifest);
  return {
    sharesByCpu,
    missing,
    manifests,
    atHand: manifests.filter((each) => !missing.some(({ manifest }) => manifest === each)),
    fed,
    diagnostics: tasks.flatMap((task) => results.get(task)?.diagnostics ?? []),
    documents: { read: tasks.length, parsed: pending.length },
  };
}

/** Reads the documents, and checks the names in the project's files against them. */
export async function gather(
  sources: readonly Source[],
  settings: BuildSettings,
  unread: readonly string[] = [],
): Promise<Gathered> {
  const read = await readDocuments(sources, settings, unread);
  const findings = [...checkNames(read, settings), ...uncorrectedCopies(sources, settings)];
  return { ...read, diagnostics: [...findings, ...read.diagnostics] };
}
