import type { ReadingOptions } from '@pmudb/scraper-base';
import { shownRadix, statedRadix } from './bases.js';
import { bareDigits, parseCodes, type Radix } from './codes.js';
import { registerOf } from './columns.js';
import { codeCandidates, type Column } from './settle-columns.js';
import { SELECTOR } from './vocabulary.js';

/** How a table writes its numbers. */
export interface Notation {
  /** The base of each column's numbers that do not show their own. */
  event: Radix | undefined;
  umask: Radix | undefined;
  msrAddress: 16 | undefined;
  msrValue: 16 | undefined;
  /** The column whose numbers are those of bits. */
  bits: 'event' | 'umask' | undefined;
  /** How many digits its binary codes have, since two of them may have run together. */
  width: number;
  /** Its codes are hexadecimal with no mark, so a bare 10 elsewhere may be ten or sixteen. */
  bareHex: boolean;
  /** The register whose values a column holds, where its header names one. */
  register: bigint | undefined;
}

const MAX_BIT = 63n;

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

function usualWidth(cells: readonly string[]): number {
  const widths = cells
    .flatMap(bareDigits)
    .map(({ length }) => length)
    .sort((a, b) => a - b);
  // Codes that are not padded grow by a digit or two.
  return (widths[widths.length >> 1] ?? 0) + (widths[0] === widths[widths.length >> 1] ? 0 : 2);
}

/** `peers` are the columns of all the document's tables of events. */
export function notationOf(
  columns: readonly Column[],
  peers: readonly Column[],
  { base }: ReadingOptions,
): Notation {
  const code = columns.find(({ role }) => role === 'event' || role === 'bit');
  const mask = columns.find(({ role }) => role === 'umask');
  const given = base === 'bit' ? undefined : base;
  const shown = (column: Column | undefined): Radix | undefined => {
    if (!column) return undefined;
    const { header, role, cells } = column;
    // A short table takes after the others that have its header.
    const alike = peers.filter((peer) => peer.role === role && peer.header === header);
    return (
      statedRadix(header) ??
      shownRadix(cells, role === 'umask') ??
      shownRadix(
        alike.flatMap((peer) => peer.cells),
        role === 'umask',
      )
    );
  };
  const isBare = (column: Column | undefined): boolean =>
    column?.cells.some((text) => bareDigits(text).length > 0) ?? false;
  const masksAreBits =
    /\bbits?\b/i.test(mask?.header ?? '') && (base === 'bit' || mask?.by === 'user');
  // An option answers for the tables that are in doubt, and leaves the others as they are.
  const isInDoubt =
    isBare(code) || !peers.some((peer) => /^(?:event|bit)$/.test(peer.role ?? '') && isBare(peer));
  const codesAreBits = code?.role === 'bit' ? given === undefined : base === 'bit' && isInDoubt;
  const hasLetters = code?.cells.some((text) => /[a-f]/i.test(bareDigits(text).join('')));
  const bits = masksAreBits ? 'umask' : codesAreBits ? 'event' : undefined;
  // Two columns of bare bytes are in one base, so a letter in either speaks for both.
  const areBytes = [code, mask].every(
    (column) =>
      isBare(column) &&
      column?.cells.every((text) => bareDigits(text).every(({ length }) => length <= 2)),
  );
  const shared = areBytes && shown(mask) === 16 ? 16 : undefined;
  const event = bits === 'event' ? 10 : hasLetters ? 16 : (given ?? shown(code) ?? shared);

  const umask = masksAreBits
    ? 10
    : ((isBare(code) ? undefined : given) ??
      shown(mask) ??
      given ??
      (areBytes && event === 16 ? 16 : undefined));
  const isMarked = [code, mask].some((column) =>
    column?.cells.some((text) => text[1] && parseCodes(text)),
  );
  const bareHex = (event === 16 || umask === 16) && !isMarked;
  const ofColumn = (role: Column['role']): 16 | undefined =>
    bareHex || given === 16 || shown(columns.find((column) => column.role === role)) === 16
      ? 16
      : undefined;
  return {
    msrAddress: ofColumn('msrAddress'),
    msrValue: ofColumn('msrValue'),
    event,
    umask,
    bits,
    width: usualWidth(code?.cells ?? []),
    bareHex,
    register: registerOf(columns.find(({ role }) => role === 'msrValue')?.header ?? ''),
  };
}

/** The values of a cell of codes or masks. */
export function readCodes(
  text: string,
  role: 'event' | 'umask',
  notation: Notation,
): bigint[] | undefined {
  const radix = notation[role];
  if (role === 'event' && radix === 2 && (bareDigits(text)[0]?.length ?? 0) > notation.width)
    return undefined;
  const values = parseCodes(text, radix);
  if (notation.bits !== role) return values;
  return values?.every((bit) => bit <= MAX_BIT) ? values.map((bit) => 1n << bit) : undefined;
}
