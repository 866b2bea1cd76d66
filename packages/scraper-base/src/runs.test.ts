import { expect, it } from 'vitest';
import { runsOf } from './runs.js';

it('cuts by the previous item, or by the first of the run', () => {
  const items = [1, 2, 3, 7];
  expect(runsOf(items, (item, previous) => item - previous < 2)).toEqual([[1, 2, 3], [7]]);
  expect(runsOf(items, (item, _, first) => item - first < 2)).toEqual([[1, 2], [3], [7]]);
  expect(runsOf([], () => true)).toEqual([]);
});
