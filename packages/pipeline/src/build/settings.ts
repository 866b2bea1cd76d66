import type { Catalog } from '@pmudb/catalog';
import type { DocumentStore, SourceFolder } from '@pmudb/sources';

export interface BuildSettings {
  sources: SourceFolder;
  catalog: Catalog;
  /** The `sources/` folders that the catalog was read from, for workers to read it again. */
  catalogFolders: readonly string[];
  store: DocumentStore;
  /** The folder of the committed baseline. */
  baseline: string;
  /** That of the one that pmudb ships, which stands in for inherited sources. */
  shippedBaseline: string;
  /** The npm scope of packages. */
  scope?: string;
  /** The folder that holds the bundled workers and the site's script. */
  bundle: string;
  /** The ids of the CPUs to build. Empty for all. */
  cpus: readonly string[];
  onProgress?: (label: string, done: number, total: number) => void;
}
