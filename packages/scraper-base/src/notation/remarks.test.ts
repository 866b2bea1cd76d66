import { expect, it } from 'vitest';
import { proseRemarks } from './remarks.js';

it.each([
  ['Loads. Counter 0, 1 only', { counters: ['0', '1'] }],
  ['Loads; PMC3 only.', { counters: ['3'] }],
  ['It is only available on PMC1.', { counters: ['1'] }],
  ['読み込み。カウンタ 0 専用。', { counters: ['0'] }],
  ['Like the counter 1 of older parts.', {}],
  ['Loads (Precise Event)', { precise: 'supported' }],
  ['Requires programming MSR 01A6H.', { extra: { address: '0x1a6' } }],
  ['Requires writing MSR 301H with mask = 8H', { extra: { address: '0x301', value: '0x8' } }],
])('%s', (text, remarks) => {
  expect(proseRemarks(text)).toEqual(remarks);
});
