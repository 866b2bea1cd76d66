import { parseNumber } from '@pmudb/scraper-base';

export interface BitPattern {
  value: bigint;
  /** The bits printed as x. */
  open: bigint;
}

/**
 * Reads xx11, bxxxxxxx1, 0011 and 0x03 for a field of this width. Digits with no b are bits only
 * when they fill the field, so 0x11 is a pattern in four bits and hexadecimal in eight.
 */
export function parseBitPattern(text: string, width: number): BitPattern | undefined {
  const [, marker, digits = ''] = /^(0?b)?([01x]{1,32})$/.exec(text.toLowerCase()) ?? [];
  const bitsThatAre = (wanted: string): bigint =>
    BigInt(`0b${[...digits].map((digit) => Number(digit === wanted)).join('')}`);
  const isBinary = digits !== '' && (marker !== undefined || digits.length === width);
  const value = isBinary ? bitsThatAre('1') : parseNumber(text);
  if (value === undefined || value >> BigInt(width) > 0n) return undefined;
  return { value, open: isBinary ? BigInt.asUintN(width, bitsThatAre('x')) : 0n };
}
