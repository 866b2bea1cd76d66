import type { Correction } from '@pmudb/model';
import { expect, test } from 'vitest';
import { LINUX, MANUAL, merged, row, says, VENDOR, whole } from '../../samples/inputs.js';

const KEY = { needs: ['key:Wide'] };
const correction = (rest: Partial<Correction>): Correction => ({
  ...{ source: 'vendor', cpus: ['westmereep-sp'], event: 'A.B', expect: { event: '0x1' } },
  ...{ reason: 'a reason', evidence: ['a page'], ...rest },
});
const touched = says(VENDOR, whole('A.B', 'event=1,umask=1', KEY));
const plain = says(VENDOR, whole('A.B', 'event=1,umask=1'));
const copy = says(LINUX, whole('A.B', 'event=1,umask=1'));

test.each([
  ['a copy that agrees', [touched, copy]],
  ['a copy with more bits', [touched, says(LINUX, whole('A.B', 'event=1,umask=1,cmask=1'))]],
  ['a manual', [touched, says(MANUAL, row('A.B', 'event=1,umask=1'))]],
  ['a source of higher rank', [plain, says(LINUX, whole('A.B', 'event=1,umask=1', KEY))]],
])('%s does not make up for an unknown key', (_, inputs) => {
  expect(merged(inputs).events).toMatchObject([KEY]);
});

test.each([
  ['settles it', touched, { settles: ['Wide'] }, undefined],
  ['settles another', touched, { settles: ['Other'] }, ['key:Wide']],
  ['withdraws a field', touched, { needs: ['cmask'] }, ['cmask', 'key:Wide']],
  ['refuses the event', plain, { refuses: true as const }, ['fault:a reason']],
])('a correction that %s', (_, input, rest, needs) => {
  expect(merged([input, copy], undefined, [correction(rest)]).events[0]?.needs).toEqual(needs);
});
