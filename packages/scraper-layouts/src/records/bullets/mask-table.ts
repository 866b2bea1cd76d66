import type { RecordLine } from '../record-lines.js';

export interface MaskRow {
  line: RecordLine;
  label: string;
  mask: string;
  /** The cells under `columns`. Fewer where a pasted row does not show them. */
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
}

/** "[15:8]", "{19:16}" or "[21]". */
export const BIT_RANGE: RegExp = /[[{] ?(\d{1,2}) ?(?:: ?(\d{1,2}) ?)?[\]}]/;
