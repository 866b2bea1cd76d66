import { parseBitPattern } from './bit-pattern.js';

/** "[15:8]", "{19:16}" or "[21]". */
export const BIT_RANGE: RegExp = /[[{] ?(\d{1,2}) ?(?:: ?(\d{1,2}) ?)?[\]}]/;

export interface BitRange {
  low: number;
  width: number;
}

/** Bits in their places in a register. */
export interface PlacedBits {
  value: bigint;
  /** All the bits that were given, set or not. */
  given: bigint;
}

const REGISTER_WIDTH = 64;
const OWN_RANGE = new RegExp(`^${BIT_RANGE.source}=?`);

export function bitRangesIn(text: string): BitRange[] {
  return [...text.matchAll(new RegExp(BIT_RANGE, 'g'))].map(([, high, low = high]) => ({
    low: Number(low),
    width: Number(high) - Number(low) + 1,
  }));
}

/** A lone digit below 2 is the same in every base. */
export function valueIn(text: string, width: number): bigint | undefined {
  return width > 0 ? parseBitPattern(text.replace(/^[01]$/, '0x$&'), width)?.value : undefined;
}

/** Both, unless they give one bit twice. */
export function joinBits(a: PlacedBits, b: PlacedBits): PlacedBits | undefined {
  return a.given & b.given ? undefined : { value: a.value | b.value, given: a.given | b.given };
}

/** Reads "[12:8]0x1 && [0]0x1", or "0x3,0x1" with one value for each of its header's ranges. */
export function placedBits(text: string, header: readonly BitRange[]): PlacedBits | undefined {
  const parts = text.replace(/\s/g, '').split(/&&|,/);
  let bits: PlacedBits | undefined = { value: 0n, given: 0n };
  for (const [at, part] of parts.entries()) {
    const [own = ''] = OWN_RANGE.exec(part) ?? [];
    const [range = parts.length === header.length ? header[at] : undefined] = bitRangesIn(own);
    const value = range && valueIn(part.slice(own.length), range.width);
    if (!range || value === undefined || range.low + range.width > REGISTER_WIDTH) return undefined;
    const [low, ones] = [BigInt(range.low), (1n << BigInt(range.width)) - 1n];
    bits &&= joinBits(bits, { value: value << low, given: ones << low });
  }
  return bits;
}
