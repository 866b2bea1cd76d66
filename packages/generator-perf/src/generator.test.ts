import type { Database, Metric, Pmu, PmuEvent } from '@pmudb/model';
import { sampleDatabase, sampleEvent, samplePmu, sampleSource } from '@pmudb/testing';
import { describe, expect, test } from 'vitest';
import { perfGenerator } from './generator.js';

const HOSTILE = 'a */ b " c \\ d ??/ e </script> f | g ` h 命令';

function generate(overrides: Partial<Database>) {
  const { files, diagnostics } = perfGenerator.forCpu(sampleDatabase([], overrides));
  const entries = files
    .filter(({ path }) => path.endsWith('.json'))
    .flatMap(({ content }) => JSON.parse(content));
  return { files, entries, messages: diagnostics.map(({ message }) => message) };
}

describe('events', () => {
  test('a former name is a deprecated event', () => {
    const event = sampleEvent('NEW', { event: '0x7' }, { aliases: ['OLD'], formerNames: ['OLD'] });
    expect(generate({ pmus: [samplePmu([event])] }).entries).toEqual([
      { EventName: 'NEW', EventCode: '0x7' },
      { EventName: 'OLD', EventCode: '0x7', Deprecated: '1' },
    ]);
  });

  const offcore = (address: string) => ({ address, value: '0x10001' });
  test.each<[string, Partial<PmuEvent>, Partial<Pmu>, object]>([
    [
      'masks are hexadecimal and thresholds decimal',
      { fields: { event: '0xa3', umask: '0x14', cmask: '0x14', inv: '0x1' }, precise: 'required' },
      {},
      { EventCode: '0xa3', UMask: '0x14', CounterMask: '20', Invert: '1', PEBS: '2' },
    ],
    [
      'a field with no key of its own goes in Filter',
      { fields: { event: '0x35', filter_opc: '0x182', ch_mask: '0x1' } },
      { name: 'uncore_cha', kind: 'uncore', family: 'intel-uncore' },
      { EventCode: '0x35', PortMask: '0x1', Filter: 'filter_opc=0x182', Unit: 'cha', PerPkg: '1' },
    ],
    [
      'offcore alternatives are lists',
      {
        fields: { event: '0xb7', umask: '0x1' },
        extra: offcore('0x1a6'),
        alternatives: [{ fields: { event: '0xbb', umask: '0x1' }, extra: offcore('0x1a7') }],
      },
      {},
      { EventCode: '0xb7,0xbb', UMask: '0x1', MSRIndex: '0x1a6,0x1a7', MSRValue: '0x10001' },
    ],
    [
      'an extra register that the user fills',
      { extra: { address: '0x1a6' } },
      {},
      { EventCode: '0x1' },
    ],
    [
      'a fixed counter of a hybrid core',
      { fields: { event: '0x0', umask: '0x3' }, counters: ['fixed2'] },
      { name: 'cpu_atom' },
      { EventCode: '0x0', UMask: '0x3', Counter: 'Fixed counter 2', Unit: 'cpu_atom' },
    ],
    [
      "AMD's units have names of their own",
      {},
      { name: 'amd_l3', kind: 'uncore', family: 'amd-uncore' },
      { EventCode: '0x1', Unit: 'L3PMC', PerPkg: '1' },
    ],
    [
      'hostile text stays text',
      { descriptions: { en: { brief: HOSTILE, source: 'sample' } } },
      { layout: undefined },
      { EventCode: '0x1', BriefDescription: HOSTILE },
    ],
  ])('%s', (_, event, pmu, expected) => {
    const pmus = [samplePmu([sampleEvent('E', { event: '0x1' }, event)], pmu)];
    expect(generate({ pmus }).entries).toEqual([{ EventName: 'E', ...expected }]);
  });

  test.each<[Partial<PmuEvent>, string]>([
    [{ needs: ['umask'] }, 'it needs a umask'],
    [{ extra: { value: '0x1' } }, 'the address of its extra register is unknown'],
  ])('an event that is not whole is reported: %j', (event, reason) => {
    const pmus = [samplePmu([sampleEvent('E', { event: '0x1' }, event)])];
    expect(generate({ pmus })).toMatchObject({
      entries: [],
      messages: [`E is left out of perf's tables: ${reason}`],
    });
  });

  test('text goes with its notice, or not at all', () => {
    const descriptions = { en: { brief: 'Some words', source: 'sample' } };
    const pmus = [samplePmu([sampleEvent('E', { event: '0x1' }, { descriptions })])];
    const output = (redistributeText: boolean) => {
      const licence = { spdx: 'ISC', redistributeText, notice: 'A notice' };
      return JSON.stringify(generate({ pmus, sources: [sampleSource({ licence })] }).files);
    };
    expect(output(true)).toMatch(/Some words.*A notice/);
    expect(output(false)).not.toMatch(/Some words|A notice/);
  });
});

test('metrics that perf cannot compute are left out, with those that use them', () => {
  const metric = (name: string, formula: string, more: Partial<Metric> = {}): Metric => ({
    name,
    formula,
    provenance: [{ source: 'sample', locator: 'sample.json:1' }],
    ...more,
  });
  const { entries, messages } = generate({
    metrics: [
      metric('busy', 'A.B:cmask=1 / C', { scale: 100, unit: '%', threshold: '$busy > 0.5' }),
      metric('twice', '2 * $slices'),
      metric('slices', '#chas_per_socket'),
      metric('Two words', 'C'),
    ],
  });
  expect(entries).toEqual([
    {
      MetricName: 'busy',
      MetricExpr: 'A.B@cmask\\=1@ / C',
      MetricThreshold: 'busy > 0.5',
      ScaleUnit: '100%',
    },
  ]);
  expect(messages.map((message) => message.replace(/ is left out of [^:]*/, ''))).toEqual([
    'twice: it uses a metric that is left out',
    'slices: perf has no constant #chas_per_socket',
    'Two words: its name is not an identifier',
  ]);
});

test('a pattern follows those that it gives way to in the map file', () => {
  const cpu = (id: string, pattern: string, except?: string[]) => ({
    id,
    architecture: 'x86' as const,
    match: [{ kind: 'cpuid' as const, pattern, except }],
  });
  const cpus = [
    cpu('a', 'V-1-\\d+', ['V-1-(?:1|2)']),
    cpu('b', 'V-1-(?:1|2)', ['V-1-1']),
    cpu('c', 'V-1-1'),
  ];
  expect(perfGenerator.forAll(cpus)).toEqual([
    {
      path: 'x86/mapfile.csv',
      content:
        'Family-model,Version,Filename,EventType\nV-1-1,v1,c,core\nV-1-(1|2),v1,b,core\nV-1-[0-9]+,v1,a,core\n',
    },
  ]);
});
