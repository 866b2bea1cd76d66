import { expect, it } from 'vitest';
import { parseNumber, parseNumbers } from './numbers.js';

it.each([
  ['0x2E', undefined, 46n],
  ['0X2e', 10, 46n],
  ['2EH', undefined, 46n],
  ['2eh', 10, 46n],
  ['2E', 16, 46n],
  ['10', 10, 10n],
  ['10', 16, 16n],
  ['40001A00_00000000H', undefined, 0x40001a0000000000n],
  ['10', undefined, undefined],
  ['2E', 10, undefined],
  ['', 16, undefined],
  ['0x', 16, undefined],
  ['1FFFFFFFFFFFFFFFFH', 16, undefined],
] as const)('reads "%s" with bare radix %s as %s', (text, radix, value) => {
  expect(parseNumber(text, radix)).toBe(value);
});

it.each([
  ['{01H,02H}', [1n, 2n]],
  ['(B7H)', [0xb7n]],
  ['0xB7 or 0xBB', [0xb7n, 0xbbn]],
  ['01H, see below', undefined],
])('reads the list "%s"', (text, values) => {
  expect(parseNumbers(text)).toEqual(values);
});
