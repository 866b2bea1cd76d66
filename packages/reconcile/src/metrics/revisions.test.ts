import { evaluate, parseFormula } from '@pmudb/formula';
import type { MetricClaim } from '@pmudb/model';
import { expect, test } from 'vitest';
import { joinRevisions } from './revisions.js';

const claim = (midr: string, formula: string): MetricClaim => ({
  ...{ name: 'width', dialect: 'perf', locator: 'a:1' },
  ...{ midr, formula },
});

test.each([
  [0x410fd490, 4],
  [0x410fd492, 4],
  [0x410fd493, 5],
  [0x411fd490, 5],
  [0x410fd4f0, 8],
])('the core %d takes the formula %d', (midr, value) => {
  const [joined, ...others] = joinRevisions([
    claim('0x410fd4f1', '8'),
    claim('0x410fd492', '4'),
    claim('0x410fd493', '5'),
    claim('0x410fd492', '4'),
  ]);
  const core = { valueOf: () => midr, sourceCount: () => 1 };
  expect([evaluate(parseFormula(joined!.formula, 'perf'), core), others]).toEqual([value, []]);
});

test('two formulas for one revision stay apart, to be reported', () => {
  expect(joinRevisions([claim('0x410fd492', '4'), claim('0x410fd492', '5')])).toHaveLength(2);
});
