import type { Diagnostic, EventClaim } from '@pmudb/model';
import { entryReader, readerOf } from '@pmudb/scraper-data';
import { textOf, type BodyRow } from './body-row.js';

/** Only the tab-separated files have it. Bit 0 marks a deprecated event. */
const STATUS = 'EVENT_STATUS';

/** Intel's tab-separated files head their columns with the keys of its JSON. */
export function isDataKey(header: string): boolean {
  return header === STATUS || readerOf(header) !== undefined;
}

/** Adds a row's keyed cells to its claim, read as the same keys are in a data file. */
export function withDataKeys(
  claim: EventClaim,
  row: BodyRow,
  diagnostics: Diagnostic[],
): EventClaim | undefined {
  const { [STATUS]: status, ...keys } = row.keys;
  const { event = '', umask } = claim.fields;
  const entry = {
    EventName: claim.name ?? claim.title ?? '?',
    EventCode: event,
    ...(umask && { UMask: umask }),
    Unit: textOf(row, 'unit'),
    ...(Number(status) & 1 && { Deprecated: '1' }),
    ...keys,
  };
  const read = entryReader(diagnostics)(entry, claim.locator);
  if (!read) return undefined;
  // Only the table knows whether it has other columns, which were not understood.
  delete read.exhaustive;
  return { ...read, ...claim, fields: { ...claim.fields, ...read.fields } };
}
