import type { EventClaim } from '@pmudb/model';

/** An event as an independent data file gives it. Fields that it leaves out are not compared. */
export interface ReferenceEvent {
  name: string;
  fields: Record<string, number | bigint>;
}

export interface Comparison {
  /** Names the data file. */
  title: string;
  reference: () => ReferenceEvent[];
  /** The name to look a claim up by, in any case; undefined leaves it out. Defaults to its own. */
  nameOf?: (claim: EventClaim) => string | undefined;
}

/** A `*.guide.ts` file in this folder exports `guides: Guide[]`. */
export interface Guide {
  /** In the corpus: a PDF, or a file of text. */
  file: string;
  pages?: [first: number, last: number];
  /**
   * A key for each row or record that prints a name and a code, found without our reader: in the
   * pages of `pdftotext -layout`, or in the saved text as one page.
   */
  printed: (pages: readonly { number: number; text: string }[]) => string[];
  /** The keys under which a claim's row may be printed. */
  keysOf: (claim: EventClaim) => string[];
  comparisons: Comparison[];
}
