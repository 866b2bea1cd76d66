import type { Diagnostic } from '@pmudb/model';
import type { Place, Row, Table } from '@pmudb/scraper-base';

/** Tables rebuilt from lines of text, and what had to be left out or assumed. */
export interface PastedTables {
  tables: Table[];
  diagnostics: Diagnostic[];
}

export const CAPTION: RegExp = /^Table (?:[A-Z]-)?\d[\d-]*(?:\.? |\.?$)/;

export function rowOf(texts: readonly string[], place: Place): Row {
  return { cells: texts.map((text) => ({ text })), place };
}
