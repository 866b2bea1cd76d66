export interface InputFile {
  /** Relative, with forward slashes. It goes into locators and messages. */
  path: string;
  /** Already unpacked, if the file was gzipped. */
  bytes: Uint8Array;
}

export interface ScrapeOptions {
  /** Inclusive ranges of PDF pages to read. Defaults to all. */
  pages?: [first: number, last: number][];
  onProgress?: (done: number, total: number) => void;
}
