import { describe, it } from 'vitest';
import { expectRecords, sample, type Case } from '../../samples/read-records.js';

describe('headings that start with a code', () => {
  it.each<Case>([
    [
      "Arm's, once each beside the contents and a list",
      [sample('arm.txt')],
      ['WIDGET_CYCLES event=0x11', 'WIDGET_WAITS event=0x4004'],
    ],
    [
      "Arm's without section numbers, and a listed event with no section",
      [
        '• 0x12, LOST, Lost things\n\n0x0001 WIDGET_REFILL, Widget refill, event\n\nCounts refills.',
      ],
      ['WIDGET_REFILL event=0x1'],
      [/no section describes.*LOST/],
    ],
  ])('%s', (...row) => expectRecords(...row));
});
