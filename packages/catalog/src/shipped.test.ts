import { findCpus } from '@pmudb/encoder';
import { findViolations } from '@pmudb/model';
import { shippedCatalogFiles } from '@pmudb/testing';
import { expect, test } from 'vitest';
import { Catalog } from './catalog.js';

const shipped = new Catalog(...shippedCatalogFiles());
const pmuOf = (cpu: string, pmu: string) =>
  shipped.define(cpu).pmus.find(({ name }) => name === pmu);

test('every file is valid', () => {
  for (const { path, content } of shipped.cpuFiles)
    expect(findViolations('cpu-file', content), path).toEqual([]);
  for (const { path, content } of shipped.pmuFiles)
    expect(findViolations('pmu-file', content), path).toEqual([]);
});

test('no name belongs to two CPUs', () => {
  const names = shipped.cpus.flatMap(({ id, aliases }) => [id, ...aliases]);
  // libpfm's name for the Core 2 is the id of the Core Duo.
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual(['core']);
});

test.each([
  ['SPR', 'sapphirerapids'],
  ['adl_grt', 'alderlake'],
  ['amd64_k8_revg', 'amdk8'],
  ['neoverse-v2', 'neoverse-n2-v2'],
  ['constructor', undefined],
])('%s is %s', (name, id) => {
  expect(findCpus(shipped.cpus, name)[0]?.id).toBe(id);
});

test.each([
  ['core2', 'any', undefined],
  ['skylake', 'any', 'config:21'],
  ['icelake', 'any', undefined],
  ['haswell', 'frontend', undefined],
  ['skylake', 'frontend', 'config1:0-23'],
  ['meteorlake', 'umask', 'config:8-15'],
  ['lunarlake', 'umask', 'config:8-15,40-47'],
  ['amdk8', 'event', 'config:0-7'],
  ['amdfam10h', 'event', 'config:0-7,32-35'],
  ['itanium', 'event', 'config:8-14'],
])('%s has %s at %s', (id, field, place) => {
  expect(shipped.define(id).pmus[0]!.layout!.format[field]).toBe(place);
});

test.each([
  ['skylakex', 'uncore_iio', 'fc_mask', 'config:44-46'],
  ['icelakex', 'uncore_iio', 'fc_mask', 'config:48-50'],
  ['sapphirerapids', 'uncore_cha', 'umask', 'config:8-15,32-63'],
  ['ivytown', 'uncore_qpi', 'event', 'config:0-7,21'],
  ['amdzen2', 'amd_df', 'event', 'config:0-7,32-35,59-60'],
  ['amdzen4', 'amd_df', 'event', 'config:0-7,32-37'],
  ['unheard-of', 'arm_cmn', 'eventid', 'config:16-26'],
])('%s %s has %s at %s', (cpu, pmu, field, place) => {
  expect(pmuOf(cpu, pmu)?.layout?.format[field]).toBe(place);
});

test('a unit that no file lists has no layout', () => {
  expect(pmuOf('novalake', 'uncore_imc')).toBeUndefined();
  expect(shipped.define('novalake').otherUnit).toMatchObject({
    kind: 'uncore',
    family: 'intel-uncore',
  });
  expect(shipped.define('novalake').otherUnit.layout).toBeUndefined();
});

test("a unit answers to libpfm's name", () => {
  expect(pmuOf('haswellx', 'uncore_cbox')?.aliases).toEqual(['hswep_unc_cbo']);
});

test("a map file's rules are added, once each, to a copy of the entry", () => {
  const rule = { kind: 'cpuid', pattern: 'GenuineIntel-6-8F' } as const;
  const own = shipped.define('sapphirerapids').match;
  expect(shipped.define('sapphirerapids', { match: [rule, rule] }).match).toEqual([...own, rule]);
  expect(shipped.define('sapphirerapids').match).not.toContainEqual(rule);
});

test.each([
  ['amd-core', 'AMD', 'config:0-7,32-35'],
  ['intel-uncore', 'Intel', 'config:0-7'],
  ['itanium', 'Intel', 'config:8-15'],
  ['arm', 'unknown', 'config:0-15'],
] as const)(
  'an unknown CPU of the family %s gets a layout that is marked as assumed',
  (family, vendor, event) => {
    const cpu = shipped.define('unheard-of', { family });
    expect(cpu.vendor).toBe(vendor);
    expect(cpu.pmus[0]).toMatchObject({ layout: { format: { event } }, layoutAssumed: true });
  },
);

test('an unknown CPU of no family gets no layout', () => {
  expect(shipped.define('mystery').pmus[0]).toEqual({ name: 'cpu', kind: 'core', family: 'other' });
});
