import {
  PmudbError,
  type Claims,
  type Diagnostic,
  type Manifest,
  type ManifestDocument,
} from '@pmudb/model';
import { DocumentStore, type PinMap } from '@pmudb/sources';
import { unpacked } from '../input/read-input.js';
import { claimCount, parsePages, routeClaims } from '../input/route.js';
import { scrapeFiles } from '../input/scrape-files.js';
import { ClaimCache } from './claim-cache.js';

export interface ScrapeTask {
  manifest: Manifest;
  document: ManifestDocument;
  pins: PinMap;
  /** The cache keys of the document's claims, and of those claims split by CPU. */
  claimsKey: string;
  routedKey: string;
  cache: string;
  mirrors: readonly string[];
}

export interface ScrapedDocument {
  /** For each CPU, the hash of its claims in the cache, and how many they are. */
  shares: { cpu: string; hash: string; size: number }[];
  notice?: string;
  diagnostics: Diagnostic[];
}

function scrape({ manifest, document, pins, cache, mirrors }: ScrapeTask): Promise<Claims> {
  const store = new DocumentStore(cache, mirrors);
  const files = [...pins].map(([path, pin]) => {
    const bytes = store.read(manifest, path, pin);
    if (!bytes)
      throw new PmudbError(
        'no-document',
        `${manifest.folder}/${path}: it went away during the build`,
      );
    return unpacked({ path, bytes });
  });
  return scrapeFiles({ files, context: [] }, `${manifest.folder}/${document.path}`, {
    ...document,
    pages: document.pages && parsePages(document.pages),
  });
}

export async function scrapeDocument(task: ScrapeTask): Promise<ScrapedDocument> {
  const { feeds } = task.document;
  const cache = new ClaimCache(task.cache);
  const claims = (cache.recall(task.claimsKey) as Claims | undefined) ?? (await scrape(task));
  // Feeds change without their document, and a PDF is slow to parse again.
  if (feeds) cache.put(claims, task.claimsKey);
  const { byCpu, diagnostics } = routeClaims(claims, feeds);
  const scraped: ScrapedDocument = {
    shares: [...byCpu].map(([cpu, share]) => ({
      cpu,
      hash: cache.put(share),
      size: claimCount(share),
    })),
    notice: claims.notice,
    diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, source: task.manifest.id })),
  };
  cache.put(scraped, task.routedKey);
  return scraped;
}
