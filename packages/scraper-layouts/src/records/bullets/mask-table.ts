import type { RecordLine } from '../record-lines.js';

export interface MaskRow {
  line: RecordLine;
  label: string;
  mask: string;
  /** The cells under `columns`, with their line breaks. A pasted row may show fewer, or more. */
  numbers: string[];
  filter: string;
  /** With its line breaks. */
  description: string;
}

export interface MaskTable {
  line: RecordLine;
  caption: string;
  /** The header of the mask column, with the bits that it names. */
  header: string;
  /** The headers of further columns, which may hold register bits: "xtra [57:32]". */
  columns: string[];
  rows: MaskRow[];
  /** It is reported, and shows only that its event may need a mask. */
  isUnread?: true;
}
