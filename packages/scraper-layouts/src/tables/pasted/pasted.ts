import type { Place, Report, Row } from '@pmudb/scraper-base';

/** Takes what had to be left out or assumed in rebuilding a table from lines of text. */
export type ReportAt = (place: Place, name?: string) => Report;

export function rowOf(texts: readonly string[], place: Place): Row {
  return { cells: texts.map((text) => ({ text })), place };
}
