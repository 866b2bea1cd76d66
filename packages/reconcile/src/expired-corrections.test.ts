import type { Correction } from '@pmudb/model';
import { expect, it } from 'vitest';
import { LINUX, says, whole } from '../samples/inputs.js';
import { expiriesOf } from './expired-corrections.js';

const table = (b: string, c: string) => [
  says(LINUX, whole('A.B', `event=24,umask=${b}`), whole('A.C', `event=24,umask=${c}`)),
];
const target = { source: 'linux', cpus: ['core2'], event: 'A.*', expect: { umask: '0x81' } };
const correction: Correction = {
  ...target,
  set: { umask: '0x1' },
  reason: 'a stray bit',
  evidence: ['x'],
};

it.each([
  ['still applies', table('81', '2'), {}, []],
  ['is mended, whatever the events that were never wrong hold', table('1', '2'), {}, [true]],
  ['is not mended by another event that has its value', table('3', '1'), {}, [false]],
  ['is not mended if it does more than set a value', table('1', '2'), { filters: ['F'] }, [false]],
  ['is not mended by the loss of its event', table('1', '2'), { event: 'A.X' }, [false]],
])('a correction %s', (_, inputs, overrides, mended) => {
  const expiries = expiriesOf({ ...correction, ...overrides }, inputs, table('81', '2'));
  expect(expiries.map(({ isMended }) => isMended)).toEqual(mended);
});
