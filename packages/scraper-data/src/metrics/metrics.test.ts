import { describe, expect, test } from 'vitest';
import { readIntelMetrics } from './intel-metrics.js';
import { readLinuxMetric } from './linux-metric.js';

describe('readLinuxMetric', () => {
  const read = (entry: object) =>
    readLinuxMetric({ MetricName: 'm', MetricExpr: 'A / B', ...entry }, 'f:1').metrics?.[0];

  test.each([
    [{ ScaleUnit: '100%' }, { scale: 100, unit: '%' }],
    [{ ScaleUnit: '1e3per_1k_instr' }, { scale: 1000, unit: 'per_1k_instr' }],
    [{ ScaleUnit: '1percent of slots' }, { unit: '% of slots' }],
    [{ Unit: 'cpu_atom' }, { pmu: 'cpu_atom' }],
    [{ Unit: 'iMC' }, {}],
    [
      { MetricGroup: 'TopdownL2;tma_L2_group;tma_top_group' },
      { groups: ['TopdownL2', 'tma_L2_group', 'tma_top_group'], level: 2, parent: 'tma_top' },
    ],
  ])('reads %j', (entry, keys) => {
    expect(read(entry)).toEqual({
      name: 'm',
      formula: 'A / B',
      dialect: 'perf',
      locator: 'f:1',
      ...keys,
    });
  });

  test('passes over an event and reports half a metric', () => {
    expect(readLinuxMetric({ EventName: 'A' }, 'f:1')).toEqual({});
    expect(readLinuxMetric({ MetricName: 'm', MetricExpr: 4 }, 'f:1').diagnostics).toMatchObject([
      { code: 'incomplete-metric' },
    ]);
  });
});

describe('readIntelMetrics', () => {
  const entry = {
    MetricName: 'Slow_Fetch',
    LegacyName: 'metric_TMA_..Slow_Fetch(%)',
    Category: 'TMA',
    Level: 2,
    ParentCategory: 'Frontend_Bound',
    UnitOfMeasure: 'percent',
    Events: [
      { Name: 'A.B:c1', Alias: 'a' },
      { Name: 'C', Alias: 'b' },
    ],
    Formula: '100 * ( a / ( b ) )',
  };
  const read = (keys: object) => readIntelMetrics({ Metrics: [{ ...entry, ...keys }] }, 'f');

  test('spells aliases out and keeps a percentage as a share', () => {
    expect(read({}).metrics).toMatchObject([
      {
        name: 'Slow_Fetch',
        commonName: 'tma_slow_fetch',
        formula: 'A.B:cmask=1 / C',
        scale: 100,
        unit: '%',
        level: 2,
        parent: 'tma_frontend_bound',
      },
    ]);
  });

  test.each([
    [
      { Formula: 'a > 10', ThresholdMetrics: [{ Alias: 'a', Value: entry.LegacyName }] },
      '100 * $tma_slow_fetch > 10',
    ],
    [{ Formula: `${entry.LegacyName} >0.10` }, '$tma_slow_fetch > 0.1'],
  ])('reads the threshold %j', (Threshold, expected) => {
    expect(read({ Threshold }).metrics?.[0]?.threshold).toBe(expected);
  });

  test.each([
    [{ Formula: 'a / z' }, 0, 'unreadable-formula'],
    [{ Events: 7 }, 0, 'unreadable-formula'],
    [{ MetricName: null }, 0, 'unreadable-formula'],
    [{ Threshold: { Formula: 'a >' } }, 1, 'unreadable-threshold'],
  ])('reports %j', (keys, count, code) => {
    expect(read(keys).metrics).toHaveLength(count);
    expect(read(keys).diagnostics).toMatchObject([{ code, locator: 'f:1' }]);
  });
});
