import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractBits, packBits, parseFieldPlace } from './bits.js';

test("AMD's select of twelve bits has its top four at bits 35:32", () => {
  const { ranges, width, mask } = parseFieldPlace('config:0-7,32-35')!;
  expect([width, mask, packBits(ranges, 0x1c7n)]).toEqual([12, 0xf000000ffn, 0x1000000c7n]);
});

test.each(['config:7-0', 'config:64', 'config4:0', 'config:', 'config:0-7,', 'config:0-7,7'])(
  '%s is no place',
  (text) => expect(parseFieldPlace(text)).toBeUndefined(),
);

test('a value comes back from among any other bits', () => {
  const { ranges, mask } = parseFieldPlace('config:40-47,3,8-15')!;
  const property = fc.property(
    fc.bigInt(0n, 0x1ffffn),
    fc.bigInt(0n, 2n ** 64n - 1n),
    (value, others) => extractBits(ranges, packBits(ranges, value) | (others & ~mask)) === value,
  );
  fc.assert(property, { seed: 1 });
});
