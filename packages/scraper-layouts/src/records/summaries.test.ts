import { describe, expect, it } from 'vitest';
import { withoutSummaries } from './summaries.js';

const claim = (name: string, event: string) => ({ name, fields: { event }, locator: 'sample:1' });

describe('a row of a table beside records', () => {
  it.each([
    ['gives way to its record', 'itanium', claim('Hits', '0x1'), 0, 0],
    ['is reported when its code differs', 'itanium', claim('HITS', '0x2'), 0, 1],
    ['stands when it has no record', 'itanium', claim('MISSES', '0x2'), 1, 0],
    [
      'is reported when it has no record to give its box',
      'intel-uncore',
      claim('MISSES', '0x2'),
      0,
      1,
    ],
  ] as const)('%s', (_, family, row, kept, reported) => {
    const result = withoutSummaries({ events: [row] }, { family, events: [claim('HITS', '0x1')] });
    expect([result.events?.length, result.diagnostics?.length]).toEqual([kept, reported]);
  });
});
