import type { CpuFile, PmuFacts } from '@pmudb/model';
import { expect, test } from 'vitest';
import { Catalog } from './catalog.js';
import { isMisspelling } from './unknown-name.js';

const head = { schemaVersion: 1, evidence: ['invented'] } as const;
const BASE: PmuFacts = {
  kind: 'core',
  family: 'other',
  counters: ['0', '1'],
  layout: { format: { event: 'config:0-7', umask: 'config:8-15', edge: 'config:18' } },
};

function catalog(cpus: [string, Partial<CpuFile>][], pmus: [string, PmuFacts][] = []) {
  return new Catalog(
    cpus.map(([id, cpu]) => ({
      id,
      path: `cpus/${id}.json`,
      content: { ...head, ...cpu } as CpuFile,
    })),
    [['base', BASE] as const, ...pmus].map(([id, pmu]) => ({
      id,
      path: `pmus/${id}.json`,
      content: { ...head, pmu } as any,
    })),
  );
}

const FIRST: [string, Partial<CpuFile>] = [
  'first',
  { vendor: 'Acme', architecture: 'riscv', aliases: ['f1'], pmus: { cpu: 'base' } },
];

test('a generation states only what it changes', () => {
  const next: PmuFacts = {
    extends: 'base',
    without: ['layout.format.edge'],
    counters: ['0'],
    layout: { format: { umask: 'config:8-19' } },
  };
  const [pmu] = catalog([['second', { pmus: { cpu: 'next' } }]], [['next', next]]).cpu(
    'second',
  )!.pmus;
  expect(pmu).toEqual({
    name: 'cpu',
    kind: 'core',
    family: 'other',
    counters: ['0'],
    layout: { format: { event: 'config:0-7', umask: 'config:8-19' } },
  });
});

test('a CPU that is like another has its PMUs and not its names, and leaves it as it was', () => {
  const both = catalog([FIRST, ['second', { like: 'first', pmus: { cpu: { counters: ['0'] } } }]]);
  expect(both.cpu('second')).toMatchObject({
    name: 'second',
    vendor: 'Acme',
    architecture: 'riscv',
    aliases: [],
    pmus: [{ counters: ['0'], layout: BASE.layout }],
  });
  expect(both.cpu('first')!.pmus[0]!.counters).toEqual(['0', '1']);
});

test('a later file of the same id amends the earlier', () => {
  const amended = catalog(
    [FIRST, ['first', { aliases: ['mine'] }]],
    [['base', { layout: { format: { inv: 'config:23' } } }]],
  ).cpu('first')!;
  expect(amended.aliases).toEqual(['f1', 'mine']);
  expect(Object.keys(amended.pmus[0]!.layout!.format)).toEqual(['event', 'umask', 'edge', 'inv']);
});

test.each<[Partial<CpuFile>, string]>([
  [{ like: 'frist' }, 'cpus/bad.json: no CPU has the id frist; did you mean first?'],
  [{ like: 'f1' }, 'did you mean first?'],
  [{ like: 'bad' }, 'bad → bad goes in a circle'],
  [{ pmus: { cpu: 'bsae' } }, 'cpus/bad.json: cpu: no PMU file is called bsae; did you mean base?'],
  [
    { like: 'first', pmus: { cpu: { without: ['layout.format.egde'] } } },
    'it inherits no egde; did you mean edge?',
  ],
  [
    { like: 'first', pmus: { cpu: { layout: { format: { event: 'config:0-64' } } } } },
    'not within a 64-bit register',
  ],
  [
    { like: 'first', pmus: { cpu: { layout: { format: { event: 'config:0-7,4-9' } } } } },
    'has a bit twice',
  ],
  [
    { like: 'first', pmus: { cpu: { rules: { r: { when: ['umsak=1'], reason: 'x' } } } } },
    'rule r: there is no field umsak; did you mean umask?',
  ],
  [
    { like: 'first', pmus: { cpu: { rules: { r: { when: ['umask>1'], reason: 'x' } } } } },
    'rule r: a rule has "umask>1"',
  ],
  [{ pmus: { cpu: { counters: ['0'] } } }, "must have required property 'kind'"],
])('refuses %j', (file, message) => {
  expect(() => catalog([FIRST, ['bad', file]]).cpus).toThrow(message);
});

test('refuses PMU files that extend each other, though no CPU uses them', () => {
  const circle = catalog(
    [],
    [
      ['a', { extends: 'b' }],
      ['b', { extends: 'a' }],
    ],
  );
  expect(() => circle.cpus).toThrow('a → b → a goes in a circle');
});

test.each([
  ['skylkae', true],
  ['skl', true],
  ['saphirerapid', true],
  ['skylake2', false],
  ['cortex-a7', false],
  ['acme', false],
])('%s is a slip for a known name: %s', (name, expected) => {
  expect(isMisspelling(name, ['skylake', 'skl', 'sapphirerapids', 'cortex-a73', 'atom'])).toBe(
    expected,
  );
});
