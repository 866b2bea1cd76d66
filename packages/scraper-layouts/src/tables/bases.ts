import { bareDigits, parseCodes, type Radix } from './codes.js';

/** So many codes with no letter among them are not hexadecimal. */
const MIN_DECIMAL_CODES = 16;
/** So many codes made of 0 and 1 alone are binary. */
const MIN_BINARY_CODES = 5;
const STATED: readonly [Radix, RegExp][] = [
  [16, /\bhex|十六进制|16進/i],
  [10, /\bde[cz](?:imal)?\b|十进制|10進/i],
  [2, /\bbin(?:ary|är)?\b|二进制|2進/i],
];

export function statedRadix(header: string): Radix | undefined {
  return STATED.find(([, pattern]) => pattern.test(header))?.[0];
}

function areSingleBits(numbers: readonly string[], radix: Radix): boolean {
  return numbers.map((digits) => parseInt(digits, radix)).every((bits) => !(bits & (bits - 1)));
}

/** The base that a column's own cells show for those of them that bear no mark. */
export function shownRadix(cells: readonly string[], holdsMasks: boolean): Radix | undefined {
  const bare = [...new Set(cells.flatMap(bareDigits))];
  const long = bare.filter((digits) => digits.length > 1);
  if (bare.some((digits) => /[a-f]/i.test(digits))) return 16;
  if (long.length > 0 && bare.every((digits) => /^[01]+$/.test(digits))) {
    const isWide = long.every(({ length }) => length > (holdsMasks ? 2 : 4));
    return bare.length >= MIN_BINARY_CODES || (isWide && bare.length > 1) ? 2 : undefined;
  }
  const marked = cells.filter((text) => text[1] && parseCodes(text)).length;
  if (marked > bare.length) return 16;
  const isPadded = long.some((digits) => digits.startsWith('0'));
  const areBytes = long.every(({ length }) => length === 2);
  if (holdsMasks) {
    const fitting = ([10, 16] as const).filter((radix) => areSingleBits(long, radix));
    return fitting.length === 1 ? fitting[0] : isPadded && areBytes ? 16 : undefined;
  }
  // A hexadecimal run would go from 9 to A.
  const values = new Set(bare.map(Number));
  const passesTen = [...values].some(
    (value) => value % 10 === 0 && values.has(value - 1) && values.has(value - 2),
  );
  if (long.length >= MIN_DECIMAL_CODES || (passesTen && !isPadded)) return 10;
  // Padding is a habit of hexadecimal, but proves nothing. Below ten it makes no difference.
  return long.length > 0 && [...values].every((value) => value < 10) ? 16 : undefined;
}
