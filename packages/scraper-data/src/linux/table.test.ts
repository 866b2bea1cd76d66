import { expect, test } from 'vitest';
import { fileOf, sample } from '../../samples/files.js';
import { scrapeData } from '../scrape-data.js';

test.each(['linux', 'linux/arm64'])('%s resolves standard events and finds its CPUs', (root) => {
  const { events, metrics, cpus, diagnostics } = scrapeData(sample(root));
  expect(events).toMatchObject([
    {
      name: 'TICKS',
      fields: { event: '0x11' },
      cpus: ['core-a'],
      descriptions: { en: { brief: 'Ticks of this core' } },
    },
    { name: 'HICCUPS', locator: expect.stringMatching(/acme\/core-a\/pipeline.json:3$/) },
    { name: 'ddr.reads', pmu: 'imx8_ddr', cpus: ['soc-b'] },
  ]);
  expect(metrics).toMatchObject([{ name: 'pace', cpus: ['core-a'] }]);
  expect(cpus[0]).toEqual({
    id: 'core-a',
    architecture: 'arm64',
    family: 'arm',
    match: [{ kind: 'midr', pattern: '0x00000000410fd990' }],
  });
  expect(diagnostics).toMatchObject([{ code: 'unused-standard-event', name: 'SPARE' }]);
});

test('a lone file says which standard entries it lacks', () => {
  const { events, diagnostics } = scrapeData(sample('linux/arm64/acme/core-a/pipeline.json'));
  expect(events.map(({ name }) => name)).toEqual(['HICCUPS']);
  expect(diagnostics).toMatchObject([
    { code: 'unresolved-standard-event', name: 'ticks', locator: 'pipeline.json:2' },
    { code: 'unresolved-standard-event', name: 'pace', locator: 'pipeline.json:4' },
  ]);
});

test('context resolves them and yields nothing itself', () => {
  const files = sample('linux/arm64');
  const { events, cpus, diagnostics } = scrapeData(
    files.filter(({ path }) => path.includes('core-a')),
    files.filter(({ path }) => !path.includes('/')),
  );
  expect(events.map(({ name }) => name)).toEqual(['TICKS', 'HICCUPS']);
  expect([cpus[0]?.match.length, diagnostics]).toEqual([1, []]);
});

test('the standard events on their own are events', () => {
  const { events } = scrapeData(
    sample('linux/arm64/standard.json'),
    sample('linux/arm64/mapfile.csv'),
  );
  expect(events.map(({ name }) => name)).toEqual(['TICKS', 'SPARE']);
});

test.each([
  ['a key of its hardware', 'intel-core', { EventName: 'A.B', PEBS: '1' }],
  ['its unit', 'amd-core', { EventName: 'l3_things', Unit: 'L3PMC' }],
  ['its unit', 's390', { EventName: 'THINGS', Unit: 'CPU-M-CF' }],
  ['keys that suit any CPU', undefined, { EventName: 'A', SampleAfterValue: '9', Counter: '0' }],
  ["a name like AMD's", undefined, { EventName: 'ex_ret_things' }],
  ["a name like POWER's", undefined, { EventName: 'PM_THINGS' }],
  ["a name like RISC-V's", undefined, { EventName: 'FW_THINGS' }],
  ["one of Arm's names", undefined, { EventName: 'INST_SPEC' }],
])('with no map file, by %s, the family is %s', (_, family, entry) => {
  expect(scrapeData([fileOf([{ ...entry, EventCode: '1' }])]).family).toBe(family);
});

test.each([
  ['arch/powerpc/next/other.json', 'power'],
  ['amdzen9/core.json', 'amd-core'],
  ['amd64/core.json', undefined],
])('by the path %s the family is %s', (path, family) => {
  const file = { ...fileOf([{ EventName: 'THINGS', EventCode: '1' }]), path };
  expect(scrapeData([file]).family).toBe(family);
});
