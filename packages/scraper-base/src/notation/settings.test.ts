import { expect, it } from 'vitest';
import { proseSettings } from './settings.js';

const STALLS = { inv: '0x1', cmask: '0x1' };

it.each([
  ['a plain setting', 'Idle time. set invert=1, cmask = 1', 'A.IDLE', STALLS],
  ['any letter case', 'SET CMASK=1, INV=1.', 'A.IDLE', STALLS],
  ['a decimal counter mask', 'Set Cmask =16.', 'A.B', { cmask: '0x10' }],
  ['a hexadecimal one', 'Set CounterMask=0x10.', 'A.B', { cmask: '0x10' }],
  ['a setting after Japanese', '待ち時間を数えます。 set invert=1, cmask = 1', 'A.B', STALLS],
  ['advice', 'Set Cmask = 1 to count cycles.', 'A.UOPS', {}],
  ['advice with no space', 'Set Cmask = 1, Inv = 1to count idle time.', 'A.UOPS', {}],
  ['advice that comes first', 'To count cycles, set cmask=1.', 'A.UOPS', {}],
  ['advice in Japanese', '回数をカウントするために edge=1 を設定します。', 'A.CYCLES', {}],
  ['advice half in words', 'Use cmask=1 and invert', 'A.UOPS', {}],
  [
    'a purpose that the name states',
    'Set Cmask=2 to count cycles.',
    'A.CYCLES_X',
    { cmask: '0x2' },
  ],
  ['a purpose that only the prefix states', 'Set Cmask=2 to count cycles.', 'CYCLES.X', {}],
  ['settings that contradict', 'Set cmask=1. Set cmask=2.', 'A.B', {}],
  ['other equations', 'Weights: fused=2, many=1.', 'A.B', {}],
])('%s', (_, text, name, fields) => {
  expect(proseSettings(text, name)).toEqual(fields);
});
