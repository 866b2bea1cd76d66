import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { CpuFile, PmuFile } from '@pmudb/model';
import { repositoryRoot } from './corpus.js';

type Files<Content> = { id: string; path: string; content: Content }[];

function filesIn<Content>(folder: string): Files<Content> {
  return readdirSync(join(repositoryRoot, folder)).map((file) => ({
    id: basename(file, '.json'),
    path: join(folder, file),
    content: JSON.parse(readFileSync(join(repositoryRoot, folder, file), 'utf8')) as Content,
  }));
}

/** What a Catalog of the shipped CPUs is made from. */
export function shippedCatalogFiles(): [Files<CpuFile>, Files<PmuFile>] {
  return [filesIn('sources/cpus'), filesIn('sources/pmus')];
}
