import { expect, test } from 'vitest';
import { fileOf } from '../../samples/files.js';
import { scrapeData } from '../scrape-data.js';

const share = (formula: string) => ({ formula, units: 'percent of slots' });
const claims = scrapeData([
  fileOf({
    product_configuration: {
      ...{ product_name: 'Sample Q1', implementer: '0x41', part_num: '0xd99' },
      ...{ major_revision: '1', minor_revision: '2' },
    },
    events: {
      TICKS: { code: '0x0011', title: 'Ticks', description: 'Every tick.', accesses: ['PMU'] },
      WAITS: { code: '0x8158' },
      TRACED: { code: '0x400d', accesses: ['ETE'] },
    },
    metrics: { stalled: share('WAITS / TICKS * 100'), far: share('WAITS'), rate: { formula: '1' } },
    groups: { metrics: { Top: { metrics: ['stalled', 'far'] }, Rates: { metrics: ['rate'] } } },
    methodologies: {
      topdown_methodology: {
        decision_tree: {
          root_nodes: ['stalled'],
          metrics: [
            { name: 'far', next_items: ['Rates', 'stalled'] },
            { name: 'stalled', next_items: ['far'] },
          ],
        },
      },
    },
  }),
]);

test('events go to the core that the file names, but for those that only the trace unit sees', () => {
  expect(claims).toMatchObject({
    cpus: [{ id: 'sample-q1', match: [{ kind: 'midr', pattern: '0x00000000410fd990' }] }],
    events: [
      { name: 'TICKS', fields: { event: '0x11' }, descriptions: { en: { brief: 'Ticks' } } },
      { name: 'WAITS', fields: { event: '0x8158' } },
    ],
    diagnostics: [{ severity: 'info', code: 'uncountable-event', name: 'TRACED' }],
  });
});

test('the decision tree gives levels and parents, and its groups are no nodes', () => {
  expect(claims.metrics.map((m) => [m.name, m.level, m.parent, m.groups, m.unit])).toEqual([
    ['stalled', 1, undefined, ['Top'], '% of slots'],
    ['far', 2, 'stalled', ['Top'], '% of slots'],
    ['rate', undefined, undefined, ['Rates'], undefined],
  ]);
  expect(claims.metrics[0]?.midr).toBe('0x411fd992');
});
