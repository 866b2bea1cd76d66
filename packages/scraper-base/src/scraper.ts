import type { ManifestDocument } from '@pmudb/model';

export interface InputFile {
  /** Relative, with forward slashes. It goes into locators and messages. */
  path: string;
  /** Already unpacked, if the file was gzipped. */
  bytes: Uint8Array;
}

/** The user's answers to what a document leaves in doubt. */
export type ReadingOptions = Pick<ManifestDocument, 'base' | 'columns' | 'pmu'>;

export interface ScrapeOptions extends ReadingOptions {
  /** Inclusive ranges of PDF pages to read. Defaults to all. */
  pages?: [first: number, last: number][];
  onProgress?: (done: number, total: number) => void;
}
