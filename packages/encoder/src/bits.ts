/** Inclusive bit ranges. The low bits of a value fill the first. */
export type BitRanges = readonly (readonly [low: number, high: number])[];

export interface FieldPlace {
  /** 0 for perf's config, 1 for config1, and so on. */
  readonly register: number;
  readonly ranges: BitRanges;
  readonly width: number;
  /** All its bits, in their place. */
  readonly mask: bigint;
}

export const REGISTER_NAMES: readonly string[] = ['config', 'config1', 'config2', 'config3'];

export function toHex(value: bigint | number): string {
  return `0x${value.toString(16)}`;
}

/** Spreads a value over the ranges. Bits that do not fit are dropped. */
export function packBits(ranges: BitRanges, value: bigint): bigint {
  let [bits, rest] = [0n, value];
  for (const [low, high] of ranges) {
    bits |= BigInt.asUintN(high - low + 1, rest) << BigInt(low);
    rest >>= BigInt(high - low + 1);
  }
  return bits;
}

export function extractBits(ranges: BitRanges, register: bigint): bigint {
  return ranges.reduceRight(
    (value, [low, high]) =>
      (value << BigInt(high - low + 1)) | BigInt.asUintN(high - low + 1, register >> BigInt(low)),
    0n,
  );
}

/** Reads a place as sysfs gives it: `config:0-7,32-35`. Undefined if no register has such bits. */
export function parseFieldPlace(text: string): FieldPlace | undefined {
  const [, name = '', bits = ''] = /^(\w+):(\d+(?:-\d+)?(?:,\d+(?:-\d+)?)*)$/.exec(text) ?? [];
  const register = REGISTER_NAMES.indexOf(name);
  const ranges = bits.split(',').map((range) => {
    const [low = 0, high = low] = range.split('-').map(Number);
    return [low, high] as const;
  });
  if (register < 0 || ranges.some(([low, high]) => low > high || high > 63)) return undefined;
  const width = ranges.reduce((sum, [low, high]) => sum + high - low + 1, 0);
  const mask = packBits(ranges, -1n);
  const isEachBitOnce = mask.toString(2).replaceAll('0', '').length === width;
  return isEachBitOnce ? { register, ranges, width, mask } : undefined;
}
