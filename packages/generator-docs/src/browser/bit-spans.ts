import type { DecodedField } from '@pmudb/encoder';
import { packBits } from '@pmudb/encoder/internal';

/** Bits to a row on a phone. A wider screen sets two rows side by side. */
const WORD_BITS = 16;
const HALF_BITS = 32;

/** Neighbouring bits of one field, or of none. */
export interface Span {
  field: DecodedField | undefined;
  high: number;
  /** From the highest down. */
  bits: boolean[];
}

/** Where fields overlap, a bit goes to one that is in use, and then to the narrowest. */
function ownersOf(fields: DecodedField[]): Map<number, DecodedField> {
  const positionsOf = ({ ranges }: DecodedField): number[] =>
    ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, at) => low + at));
  const weakestFirst = fields.toSorted(
    (a, b) =>
      Number(a.value > 0n) - Number(b.value > 0n) || positionsOf(b).length - positionsOf(a).length,
  );
  return new Map(weakestFirst.flatMap((field) => positionsOf(field).map((at) => [at, field])));
}

export function registerValue(fields: DecodedField[]): bigint {
  return fields.reduce((register, { ranges, value }) => register | packBits(ranges, value), 0n);
}

/** A register as rows of spans, highest bit first. An upper half that is zero is left out. */
export function wordsOf(fields: DecodedField[], value: bigint): Span[][] {
  const owners = ownersOf(fields);
  const words: Span[][] = [];
  for (let at = (value >> BigInt(HALF_BITS) ? 2 : 1) * HALF_BITS - 1; at >= 0; at--) {
    if (at % WORD_BITS === WORD_BITS - 1) words.push([]);
    const [word = [], field] = [words.at(-1), owners.get(at)];
    if (word.length === 0 || word.at(-1)?.field !== field) word.push({ field, high: at, bits: [] });
    word.at(-1)?.bits.push(((value >> BigInt(at)) & 1n) === 1n);
  }
  return words;
}
