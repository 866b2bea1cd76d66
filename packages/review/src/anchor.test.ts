import { emptyClaims, type EventClaim } from '@pmudb/model';
import { expect, it } from 'vitest';
import { anchorsOf } from './anchor.js';
import { findingsOf } from './findings.js';

const event = (name: string | null, event: string, umask?: string, title?: string): EventClaim => ({
  name,
  title,
  fields: { event, ...(umask && { umask }) },
  locator: 'x#page=1',
});
const anchors = (lines: string[], events: EventClaim[], reasons: string[] = []) => {
  const unread = reasons.map((reason) => ({ locator: 'x#page=1', reason }));
  return anchorsOf(findingsOf({ ...emptyClaims('pdf'), events, unread }), lines);
};

it.each([
  [
    'a row, and not a mention of its name',
    ['Compare these with GEAR.SLIP now.', '24H 01H GEAR.TURN', '24H 02H GEAR.SLIP'],
    [event('GEAR.TURN', '0x24', '0x1'), event('GEAR.SLIP', '0x24', '0x2')],
    [1, 2],
  ],
  [
    'names that wrap alike',
    ['19H 00H LONG_GEAR_', 'TURN.A', '19H 01H LONG_GEAR_', 'TURN.B'],
    [event('LONG_GEAR_TURN.A', '0x19', '0x0'), event('LONG_GEAR_TURN.B', '0x19', '0x1')],
    [0, 2],
  ],
  [
    'masks that two records share',
    ['GEAR', 'LEFT bxxxxxxx1', 'BELT', 'LEFT bxxxxxxx1'],
    [
      event('GEAR', '0x5'),
      event('GEAR.LEFT', '0x5', '0x1'),
      event('BELT', '0x6'),
      event('BELT.LEFT', '0x6', '0x1'),
    ],
    [0, 1, 2, 3],
  ],
  ['a title', ['Gears', '12 Gear slips'], [event(null, '0xc', undefined, 'Gear slips')], [1]],
  [
    'no line for what the page does not print',
    ['Gears', 'Belts'],
    [event('CHAIN.ANY', '0x7')],
    [undefined],
  ],
])('finds %s', (_, lines, events, expected) => {
  expect(anchors(lines, events)).toEqual(expected);
});

it('finds the row that a reason names', () => {
  const lines = ['21H See below GEAR.TURN', '22H See below GEAR.SLIP'];
  expect(anchors(lines, [], ['GEAR.SLIP is left out: cannot read "See below"'])).toEqual([1]);
});
