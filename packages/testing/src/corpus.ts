import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repositoryRoot: string = fileURLToPath(new URL('../../..', import.meta.url));

/** This repository, as a project. */
export const REPOSITORY: { configFile: string; sources: string; catalogFolders: string[] } = {
  configFile: join(repositoryRoot, 'pmudb.config.json'),
  sources: join(repositoryRoot, 'sources'),
  catalogFolders: [join(repositoryRoot, 'sources')],
};

export function corpusPath(path: string = '.'): string {
  return join(repositoryRoot, '../shared/corpus', path);
}

/** For `describe.skipIf(!hasCorpus)`. Where the corpus is required, its absence fails the tests. */
export const hasCorpus: boolean =
  existsSync(corpusPath()) || Boolean(process.env.PMUDB_REQUIRE_CORPUS);

/** A corpus file, in the form that scrapers take. */
export function corpusFile(path: string): { path: string; bytes: Uint8Array } {
  return { path: basename(path), bytes: readFileSync(corpusPath(path)) };
}
