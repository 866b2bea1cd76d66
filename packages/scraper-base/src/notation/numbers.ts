/** A number that says it is hexadecimal, for use inside a case-insensitive pattern. */
export const MARKED_HEX: string = '(?:0x[0-9a-f]+|[0-9a-f]+h)';

/**
 * Reads 0x2E, 2EH, 2eh and 0x2EH. Digits with no marker are read in the radix `bare`, and refused
 * without one: only the caller knows whether its column is decimal.
 */
export function parseNumber(text: string, bare?: 10 | 16): bigint | undefined {
  const match = /^(0x)?([0-9a-f][0-9a-f_]{0,23})( ?h)?$/i.exec(text.trim());
  const digits = match?.[2]?.replaceAll('_', '');
  if (!match || !digits) return undefined;
  const isHex = match[1] !== undefined || match[3] !== undefined || bare === 16;
  if (!isHex && !(bare === 10 && /^\d+$/.test(digits))) return undefined;
  const value = BigInt(isHex ? `0x${digits}` : digits);
  return value < 2n ** 64n ? value : undefined;
}

/** Reads one number or several: "01H", "{01H,02H}", "0xB7, 0xBB", "B7H or BBH". */
export function parseNumbers(text: string, bare?: 10 | 16): bigint[] | undefined {
  const values = text
    .trim()
    .replace(/^[{[(](.*)[}\])]$/s, '$1')
    .split(/[,/]|\bor\b/i)
    .map((part) => parseNumber(part, bare));
  return values.every((value) => value !== undefined) ? values : undefined;
}
