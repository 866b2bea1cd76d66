import { expect, test } from 'vitest';
import { LINUX, merged, says, VENDOR, whole } from '../../samples/inputs.js';

const WITHDRAWN = { deprecated: true } as const;

test.each([
  ['stays apart from the event that has its code now', {}, ['NEW', 'OLD']],
  ['joins another spelling that is withdrawn too', WITHDRAWN, ['NEW']],
])('a withdrawn name %s', (_, rest, names) => {
  const { events } = merged([
    says(VENDOR, whole('NEW', 'event=1', rest)),
    says(LINUX, whole('OLD', 'event=1', WITHDRAWN)),
  ]);
  expect(events.map(({ name }) => name)).toEqual(names);
});
