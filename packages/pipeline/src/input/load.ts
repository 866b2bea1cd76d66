import { existsSync } from 'node:fs';
import { unknownCpu } from '@pmudb/catalog';
import { findCpus } from '@pmudb/encoder';
import { concatClaims, PmudbError, type Claims, type Database } from '@pmudb/model';
import { claimsFromDatabase } from '@pmudb/reconcile';
import type { ScrapeOptions } from '@pmudb/scraper-base';
import { readCatalog } from '@pmudb/sources';
import { databasesAtRevision } from './git-revision.js';
import { databasesFromDocument, type DocumentOptions } from './lone-document.js';
import { isFolder, readInput, type Input } from './read-input.js';
import { scrapeFiles } from './scrape-files.js';
import { databaseInFile, databasesInFolder, upgraded } from './stored-databases.js';

export interface LoadOptions extends DocumentOptions {
  /** Reads only these files of a folder. */
  members?: string[];
}

/** What a path holds: databases, or else a document's files. */
function open(path: string, members?: string[]): Database[] | Input {
  if (isFolder(path)) {
    const databases = databasesInFolder(path);
    return databases.length > 0 ? databases : readInput(path, members);
  }
  const input = readInput(path);
  const databases = input.files.flatMap((file) => databaseInFile(file, path) ?? []);
  return databases.length > 0 ? databases : input;
}

/** What any file or folder claims, recognised by its content. */
export async function scrapeInput(path: string, options: ScrapeOptions = {}): Promise<Claims> {
  const content = open(path);
  if (!Array.isArray(content)) return scrapeFiles(content, path, options);
  return concatClaims(
    'pmudb database',
    content.flatMap((database) => claimsFromDatabase(database).map(({ claims }) => claims)),
  );
}

/** The databases in a file, a folder, a package, its tarball, a git revision or a document. */
export async function loadDatabases(path: string, options: LoadOptions): Promise<Database[]> {
  const { cpu, project } = options;
  const catalog = readCatalog(project.catalogFolders);
  const atRevision = existsSync(path) ? undefined : databasesAtRevision(path, project.configFile);
  const content = atRevision ?? open(path, options.members);
  const found = Array.isArray(content)
    ? (cpu === undefined ? content : findCpus(content, cpu)).map((stored) =>
        upgraded(stored, catalog),
      )
    : await databasesFromDocument(path, content, catalog, options);
  if (found.length > 0) return found;
  if (cpu !== undefined && !catalog.cpu(cpu)) throw unknownCpu(cpu, catalog.cpus, '--cpu');
  throw new PmudbError('no-cpu', `${path}: it holds nothing for ${cpu ?? 'any CPU'}`);
}
