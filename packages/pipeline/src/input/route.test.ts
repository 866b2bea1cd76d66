import { emptyClaims } from '@pmudb/model';
import { expect, it } from 'vitest';
import { routeClaims } from './route.js';

const claim = (name: string, more = {}) => ({ name, fields: {}, locator: 'a:1', ...more });
const claims = {
  ...emptyClaims('test'),
  events: [
    claim('A', { section: 'Table 1. Core', page: 3, cpus: ['one'] }),
    claim('B', { section: 'Table 2. Uncore', page: 9 }),
  ],
  metrics: [{ name: 'M', formula: 'A', dialect: 'guide' as const, locator: 'a:2', page: 3 }],
};

it.each([
  ['by what the document says', undefined, { one: 'A' }, ['B', 'M']],
  ['everything to a plain feed', [{ cpus: ['x', 'y'] }], { x: 'A B M', y: 'A B M' }, []],
  ['by caption', [{ cpus: ['x'], section: '^table 2\\.' }], { x: 'B' }, ['A', 'M']],
  ['by page', [{ cpus: ['x'], pages: ['1-3', '8'] }], { x: 'A M' }, ['B']],
  ['by the CPU that the document names', [{ cpus: ['x'], from: 'one' }], { x: 'A' }, ['B', 'M']],
  ['by name', [{ cpus: ['x'], names: ['b'] }], { x: 'B' }, ['A', 'M']],
  ['by kind', [{ cpus: ['x'], only: 'metrics' as const }], { x: 'M' }, ['A', 'B']],
  [
    'once through overlapping feeds',
    [{ cpus: ['x'] }, { cpus: ['x'], pages: ['3'] }],
    { x: 'A B M' },
    [],
  ],
])('routes %s, and reports the rest', (_title, feeds, expected, unrouted) => {
  const { byCpu, diagnostics } = routeClaims(claims, feeds);
  const names = [...byCpu].map(([cpu, { events, metrics }]) => [
    cpu,
    [...events, ...metrics].map(({ name }) => name).join(' '),
  ]);
  expect(Object.fromEntries(names)).toEqual(expected);
  expect(diagnostics.map(({ name }) => name)).toEqual(unrouted);
});

it("gives a feed's PMU only to claims that name none", () => {
  const events = [claim('A'), claim('B', { pmu: 'own' })];
  const { byCpu } = routeClaims({ ...emptyClaims('test'), events }, [
    { cpus: ['x'], pmu: 'uncore' },
  ]);
  expect(byCpu.get('x')!.events.map(({ pmu }) => pmu)).toEqual(['uncore', 'own']);
});

it('refuses a name that the document lacks', () => {
  expect(() => routeClaims(claims, [{ cpus: ['x'], names: ['C'] }])).toThrow('a feed names C');
});

it('marks the events of a feed as deprecated', () => {
  const { byCpu } = routeClaims(claims, [{ cpus: ['x'], deprecated: true }, { cpus: ['y'] }]);
  expect([...byCpu.values()].map(({ events }) => events[0]?.deprecated)).toEqual([true, undefined]);
});
