import type { ReadingOptions } from '@pmudb/scraper-base';
import { bareDigits, parseCodes } from './codes.js';
import { MAX_BIT } from './notation.js';
import { codeCandidates, type Column } from './settle-columns.js';
import { SELECTOR } from './vocabulary.js';

/** How an option names a column. */
export function optionKey({ header, number }: Column): string {
  return header || String(number);
}

/** What has to be answered before any row of a table can be read, with the option that does. */
export function questionAbout(
  columns: readonly Column[],
  label: string,
  { base }: ReadingOptions,
): string | undefined {
  const code = columns.find(({ role }) => role === 'event' || role === 'bit');
  if (
    columns.some(
      ({ role }) => role === 'info' || role === 'eventAndUmask' || role === 'fixedCounter',
    )
  )
    return undefined;
  if (!code) {
    const keys = [
      ...codeCandidates(columns),
      ...columns.filter(({ role }) => role === 'serial'),
    ].map(optionKey);
    const [first = 'HEADER'] = keys;
    const choice =
      keys.length > 1
        ? `which of ${keys.map((key) => `"${key}"`).join(', ')} holds the codes`
        : keys[0]
          ? `whether "${first}" holds codes or only counts the rows`
          : 'which column holds the codes';
    return `it does not show ${choice}; say so with --column "${first}=code"`;
  }
  if (base !== undefined || (code.role === 'bit' && (code.by === 'user' || SELECTOR.test(label))))
    return undefined;
  const mayBeBits =
    code.by === 'shape' &&
    !columns.some(({ role }) => role === 'umask') &&
    code.cells.every(
      (text) =>
        !/^0\d/.test(text) &&
        bareDigits(text).length > 0 &&
        (parseCodes(text, 10)?.[0] ?? 64n) <= MAX_BIT,
    );
  return code.role === 'bit' || mayBeBits
    ? `the numbers in column "${optionKey(code)}" may be codes or the bits of a selector; say which with --base 10 or --base bit`
    : undefined;
}
