import { groupBy } from '@pmudb/model';
import type { ReadingOptions } from '@pmudb/scraper-base';
import { shownRadix, statedRadix } from './bases.js';
import { bareDigits, parseCodes, type Radix } from './codes.js';
import { registerOf } from './columns.js';
import type { Column } from './settle-columns.js';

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

export const MAX_BIT: bigint = 63n;

function usualWidth(cells: readonly string[]): number {
  const widths = cells
    .flatMap(bareDigits)
    .map(({ length }) => length)
    .sort((a, b) => a - b);
  // Codes that are not padded grow by a digit or two.
  return (widths[widths.length >> 1] ?? 0) + (widths[0] === widths[widths.length >> 1] ? 0 : 2);
}

/** What the columns of all a document's tables of events show together. */
export interface Peers {
  /** By role and header, since a short table takes after the others that are headed alike. */
  radixes: ReadonlyMap<string, Radix | undefined>;
  hasBareCodes: boolean;
}

const kindOf = ({ role, header }: Column): string => `${role} ${header}`;
const isCodeColumn = ({ role }: Column): boolean => role === 'event' || role === 'bit';
const digitsIn = (column: Column | undefined): string[] => column?.cells.flatMap(bareDigits) ?? [];

export function peersOf(columns: readonly Column[]): Peers {
  const kinds = groupBy(
    columns.filter(({ isNumeric }) => isNumeric),
    kindOf,
  );
  const shownBy = (alike: Column[]): Radix | undefined =>
    alike[1] &&
    shownRadix(
      alike.flatMap(({ cells }) => cells),
      alike[1].role === 'umask',
    );
  return {
    radixes: new Map([...kinds].map(([kind, alike]) => [kind, shownBy(alike)])),
    hasBareCodes: columns.some((column) => isCodeColumn(column) && digitsIn(column).length > 0),
  };
}

function radixOf(column: Column | undefined, peers: Peers): Radix | undefined {
  if (!column) return undefined;
  const { header, role, cells } = column;
  return (
    statedRadix(header) ?? shownRadix(cells, role === 'umask') ?? peers.radixes.get(kindOf(column))
  );
}

/** An option answers for the tables that are in doubt, and leaves the others as they are. */
function bitsOf(
  code: Column | undefined,
  mask: Column | undefined,
  peers: Peers,
  base: ReadingOptions['base'],
): Notation['bits'] {
  if (/\bbits?\b/i.test(mask?.header ?? '') && (base === 'bit' || mask?.by === 'user'))
    return 'umask';
  if (base !== 'bit') return code?.role === 'bit' && base === undefined ? 'event' : undefined;
  return digitsIn(code).length > 0 || !peers.hasBareCodes ? 'event' : undefined;
}

export function notationOf(
  columns: readonly Column[],
  peers: Peers,
  { base }: ReadingOptions,
): Notation {
  const withRole = (role: Column['role']): Column | undefined =>
    columns.find((column) => column.role === role);
  const [code, mask] = [columns.find(isCodeColumn), withRole('umask')];
  const [codes, masks] = [digitsIn(code), digitsIn(mask)];
  const given = base === 'bit' ? undefined : base;
  const bits = bitsOf(code, mask, peers, base);
  const ofCodes = codes.some((digits) => /[a-f]/i.test(digits))
    ? 16
    : (given ?? radixOf(code, peers));
  const ofMasks = (codes.length > 0 ? undefined : given) ?? radixOf(mask, peers) ?? given;
  // Two columns of bare bytes are in one base, so a letter in either speaks for both.
  const areBytes = [codes, masks].every((all) => all[0] && all.every(({ length }) => length <= 2));
  const shared = areBytes && (ofCodes === 16 || ofMasks === 16) ? 16 : undefined;
  const event = bits === 'event' ? 10 : (ofCodes ?? shared);
  const umask = bits === 'umask' ? 10 : (ofMasks ?? shared);
  const isMarked = [code, mask].some((column) =>
    column?.cells.some((text) => text[1] && parseCodes(text)),
  );
  const bareHex = (event === 16 || umask === 16) && !isMarked;
  const ofRegister = (role: Column['role']): 16 | undefined =>
    bareHex || given === 16 || radixOf(withRole(role), peers) === 16 ? 16 : undefined;
  return {
    event,
    umask,
    msrAddress: ofRegister('msrAddress'),
    msrValue: ofRegister('msrValue'),
    bits,
    width: usualWidth(code?.cells ?? []),
    bareHex,
    register: registerOf(withRole('msrValue')?.header ?? ''),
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
