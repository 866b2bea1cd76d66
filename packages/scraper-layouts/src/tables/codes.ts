import { parseNumber, parseNumbers } from '@pmudb/scraper-base';

export type Radix = 2 | 10 | 16;

const MAX_CODE_LENGTH = 80;
const FOOTNOTE = /(?: ?[*†‡]{1,3}| \(note \d\d?\)|(?<=\S) \[\d\d?\])$/i;
/** A mask may carry a label: "MESI 0FH", "00H (Self)". */
const LABEL = /^[A-Z]{4} (?=\w\wH$)|(?<=^\w\wH) \(\w+\)$/;
/** Shorter runs of digits with a b may be hexadecimal. */
const MARKED_BINARY = /^(?:0b(?=.{3})|b(?=.{4})|\d*'b)([01][01_ ]*)$|^([01][01_]{4,})b$/;
const BARE_BINARY = /^[01]+(?:[ _][01]{4})*$/;
/** Verilog's 8'h2E and 8'd46, and an assembler's $2E. */
const OTHER_MARKS = /^(?:\d*'h|\$)([\da-f_]+)$|^\d*'d(\d+)$/i;
/** One number in two bases: "46 (0x2E)", "5 (000_0101)". */
const TWICE = /^(\w+) ?\(([\w ]+)\)$/;

function parseMarked(code: string): bigint | undefined {
  const [, prefixed, bits = prefixed] = MARKED_BINARY.exec(code) ?? [];
  if (bits) return parseBinary(bits);
  const [, hex, decimal] = OTHER_MARKS.exec(code) ?? [];
  if (hex ?? decimal) return parseNumber(hex ?? decimal ?? '', hex ? 16 : 10);
  const [, first, second] = TWICE.exec(code) ?? [];
  if (!first || !second) return undefined;
  const others = [parseMarked(second), parseNumber(second, 10), parseBinary(second)];
  return [parseNumber(first, 10)].find((value) => others.includes(value));
}

function parseBinary(digits: string): bigint | undefined {
  return BARE_BINARY.test(digits) ? parseLong(digits.replace(/[ _]/g, '')) : undefined;
}

function parseLong(bits: string): bigint | undefined {
  return bits.length <= 64 ? BigInt(`0b${bits}`) : undefined;
}

/** The numbers in a cell. Those that do not show their base are read in `radix`, if there is one. */
export function parseCodes(text: string, radix?: Radix): bigint[] | undefined {
  if (text.length > MAX_CODE_LENGTH) return undefined;
  const code = text.replace(FOOTNOTE, '').replace(LABEL, '');
  const value = parseMarked(code) ?? (radix === 2 ? parseBinary(code) : undefined);
  if (value !== undefined) return [value];
  // One digit reads the same in either of the other bases.
  return parseNumbers(code, radix === 2 ? undefined : (radix ?? (code[1] ? undefined : 10)));
}

/** Whether a cell holds a number in some base. Letters alone may spell a word, such as "ADD". */
export function isCode(text: string): boolean {
  return (
    /\d|^[A-F]{1,2}[Hh]?$|^[a-f]{1,2}$/.test(text) &&
    (parseCodes(text, 16) ?? parseCodes(text, 2)) !== undefined
  );
}

/** The numbers in a cell that do not show their base, as printed. */
export function bareDigits(text: string): string[] {
  if (!isCode(text) || (text[1] && parseCodes(text))) return [];
  return (
    text
      .replace(FOOTNOTE, '')
      .replace(/[ _]/g, '')
      .match(/[\da-f]+/gi) ?? []
  );
}
