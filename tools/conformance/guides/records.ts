import { readFileSync } from 'node:fs';
import { toHex, type EventClaim } from '@pmudb/model';
import { corpusPath } from '@pmudb/testing';
import type { Guide } from './guide.js';

/** The first group of every match in the pages, as a hexadecimal number after a prefix. */
export function printedNumbers(
  pages: readonly { text: string }[],
  prefix: string,
  pattern: RegExp,
  read: (digits: string) => number = (digits) => parseInt(digits, 16),
): string[] {
  return pages.flatMap(({ text }) =>
    [...text.matchAll(pattern)].map(([, digits = '']) => `${prefix} ${toHex(read(digits))}`),
  );
}

/** Keys to match those: "event 0x20" for a record, "mask 0x1" for a row of its table. */
export function recordKeys(isMask: (claim: EventClaim) => boolean): Guide['keysOf'] {
  return (claim) => [isMask(claim) ? `mask ${claim.fields.umask}` : `event ${claim.fields.event}`];
}

export function corpusText(path: string): string {
  return readFileSync(corpusPath(path), 'utf8');
}
