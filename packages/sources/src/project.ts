import { existsSync } from 'node:fs';
import { didYouMean, suggest } from '@pmudb/encoder/internal';
import { PmudbError, type Config } from '@pmudb/model';
import { fitsWildcard } from './documents.js';
import { readValidated } from './json-file.js';
import { SourceFolder } from './source-folder.js';

export interface ProjectFiles {
  configFile: string;
  sources: string;
  /** Where CPU and PMU files are: the shipped `sources/`, then the project's. */
  catalogFolders: readonly string[];
}

export function readConfig(configFile: string): Config {
  return existsSync(configFile) ? readValidated('config', configFile) : {};
}

/** A project's sources, over the shipped ones if its config extends them. */
export function openSources({ configFile, sources, catalogFolders }: ProjectFiles): SourceFolder {
  const { extends: parent, without = [] } = readConfig(configFile);
  const [shipped = sources] = catalogFolders;
  if (parent === undefined || shipped === sources) return new SourceFolder(sources);
  const folder = new SourceFolder(shipped);
  const all = folder.ids();
  const idle = without.find((pattern) => !all.some((id) => fitsWildcard(pattern, id)));
  if (idle !== undefined) {
    const hint = didYouMean(suggest(idle, all));
    throw new PmudbError(
      'unknown-source',
      `${configFile}: no shipped source is called ${idle}${hint}`,
    );
  }
  const ids = all.filter((id) => !without.some((pattern) => fitsWildcard(pattern, id)));
  return new SourceFolder(sources, { folder, ids });
}
