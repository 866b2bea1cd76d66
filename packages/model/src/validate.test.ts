import { sampleDatabase, sampleEvent, samplePmu } from '@pmudb/testing';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { schemas } from './generated/schemas.js';
import { findViolations, validated } from './validate.js';

const loads = (overrides = {}, fields = {}) =>
  sampleEvent('LOADS.ALL', { event: '0xd0', ...fields }, overrides);

describe('database rules', () => {
  it('accepts values that just fit', () => {
    const event = loads(
      { counters: ['3', 'fixed0'], extra: { address: '0x3f6', value: '0xffff' } },
      { cmask: '0xff' },
    );
    expect(findViolations('database', sampleDatabase([event]))).toEqual([]);
  });

  it.each([
    ['a name twice, in another case', [loads(), loads({ name: 'loads.all' })], 'duplicate-name'],
    [
      "an alias that is another's name",
      [loads(), loads({ name: 'X', aliases: ['LOADS.ALL'] })],
      'duplicate-name',
    ],
    ['a value wider than its field', [loads({}, { cmask: '0x100' })], 'value-too-wide'],
    [
      'a wide value in an alternative',
      [loads({ alternatives: [{ fields: { event: '0x1d0' } }] })],
      'value-too-wide',
    ],
    [
      'a wide extra register',
      [loads({ extra: { address: '0x3f6', value: '0x10000' } })],
      'value-too-wide',
    ],
    ['a field that the PMU lacks', [loads({}, { ch_mask: '0x1' })], 'unknown-field'],
    [
      'an extra register that the PMU lacks',
      [loads({ extra: { address: '0x3f7', value: '0x1' } })],
      'unknown-register',
    ],
    ['a counter that the PMU lacks', [loads({ counters: ['4'] })], 'unknown-counter'],
    [
      'a source that is not listed',
      [loads({ provenance: [{ source: 'other', locator: 'a:1' }] })],
      'unknown-source',
    ],
    ['upper-case hex', [loads({}, { umask: '0xFF' })], 'schema/pattern'],
    ['an unknown key', [loads({ colour: 'red' })], 'schema/additionalProperties'],
    ['no provenance', [loads({ provenance: [] })], 'schema/minItems'],
  ])('names the event and the rule for %s', (_title, events, rule) => {
    const violations = findViolations('database', sampleDatabase(events));
    expect(violations.map((violation) => violation.rule)).toEqual([rule]);
    expect(JSON.stringify(violations).toUpperCase()).toContain('LOADS.ALL');
  });

  it('counts the width of a split field', () => {
    const split = (event: string) =>
      sampleDatabase([], {
        pmus: [
          samplePmu([loads({}, { event })], { layout: { format: { event: 'config:0-7,32-35' } } }),
        ],
      });
    expect(findViolations('database', split('0xfff'))).toEqual([]);
    expect(findViolations('database', split('0x1000'))).toMatchObject([{ rule: 'value-too-wide' }]);
  });

  it('refuses a field outside the register', () => {
    const pmus = [samplePmu([], { layout: { format: { event: 'config:60-64' } } })];
    expect(findViolations('database', sampleDatabase([], { pmus }))).toMatchObject([
      { rule: 'bad-layout' },
    ]);
  });

  it('names the file when it throws, and says when a later pmudb wrote it', () => {
    expect(() =>
      validated('database', { ...sampleDatabase([]), schemaVersion: 3 }, 'x.json'),
    ).toThrow(/^x\.json: .*\n.*newer pmudb/);
  });
});

describe('manifests', () => {
  const manifest = (path: string) => ({
    schemaVersion: 1,
    id: 'acme',
    title: 'Acme',
    kind: 'vendor-data',
    licence: { spdx: 'MIT', redistributeText: true },
    folder: 'acme',
    documents: [{ path }],
  });

  it.each(['.', 'a.json', 'a/b c.json', 'a..b'])('accept the path %s', (path) => {
    expect(findViolations('manifest', manifest(path))).toEqual([]);
  });

  it.each(['..', '../a', 'a/../../b', '/etc/a', 'a\\b', 'C:a'])('refuse the path %s', (path) => {
    expect(findViolations('manifest', manifest(path))).toMatchObject([{ rule: 'schema/pattern' }]);
  });
});

it('has schemas that are themselves valid', () => {
  const ajv = new Ajv2020();
  expect(schemas.filter((schema) => !ajv.validateSchema(schema))).toEqual([]);
});
