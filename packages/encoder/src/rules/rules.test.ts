import { describe, expect, test } from 'vitest';
import { parseFieldPlace } from '../bits.js';
import type { PmuData, RuleData } from '../cpu.js';
import { createEncoder } from '../encoder.js';
import { holds, parseCondition } from './condition.js';
import { RuleSet } from './rule-set.js';

const FORMAT = {
  event: 'config:0-7',
  umask: 'config:8-15',
  on: 'config:19',
  inv: 'config:23',
  other: 'config:30',
  thread: 'config1:0-3',
};

function encoderWith(rules: Record<string, RuleData>) {
  const pmu: PmuData = {
    name: 'cpu',
    kind: 'core',
    family: 'other',
    counters: ['0', '1', '2'],
    layout: { format: FORMAT },
    rules,
    events: [
      { name: 'A.ONE', fields: { event: '0x10', umask: '0x1' }, precise: 'no' },
      { name: 'A.TWO', fields: { event: '0x10', umask: '0x2' }, counters: ['1', '2'] },
      { name: 'B', fields: { event: '0x20' }, precise: 'required' },
    ],
  };
  return createEncoder({ schemaVersion: 2, id: 'sample', pmus: [pmu] });
}

describe('a condition', () => {
  const fields = new Map(
    Object.entries(FORMAT).map(([name, text]) => [name, parseFieldPlace(text)!]),
  );

  test.each([
    ['event=0x10', true],
    ['event=1,0xf-0x11 umask', true],
    ['event=0x10 inv', false],
    ['umask&0x4', true],
    ['umask&~0x7', false],
    ['config&0xff00=0x600', true],
    ['thread', true],
    ['thread=1-15', false],
    ['absent=0', true],
    ['precise=2 modes=0', true],
  ])('%s is %s', (text, expected) => {
    const request = { registers: [0x610n], given: ['thread'], precise: 2 };
    expect(holds(parseCondition(text, fields), request)).toBe(expected);
  });

  test.each(['', 'event==1', 'event=1-', 'event=1  umask'])('"%s" is refused', (text) => {
    expect(() => parseCondition(text, fields)).toThrow('where a test such as');
  });
});

test('added bits join those of the field, and the canonical name gives them again', () => {
  const encoder = encoderWith({
    enable: { when: ['thread'], adds: { on: '0x1' }, reason: 'needed' },
    half: {
      when: ['event=0x10 umask&0xf0=0'],
      adds: { umask: '0xa0' },
      warns: 'default',
      reason: 'given',
    },
  });
  const encoded = encoder.encode('A.ONE:thread=0');
  expect(encoded.perf.string).toBe('cpu/event=0x10,umask=0xa1,on=1,thread=0/');
  expect(encoded.warnings).toEqual([{ code: 'default', message: 'A.ONE: given' }]);
  expect(encoder.encode(encoded.canonical).codes).toEqual([0x8a110n, 0n]);
  expect(encoder.encode('cpu/event=0x20,thread=0/').perf.config).toBe(0x80020n);
  expect(() => encoder.encode('B:thread=1:on=0')).toThrow('cannot take on=0: needed');
});

test('one string leaves nothing behind for the next', () => {
  const encoder = encoderWith({
    move: { when: ['event=0x20'], moves: { inv: 'other' }, reason: 'its own' },
  });
  const configs = ['B', 'B:i', 'B', 'A.ONE:i'].map((text) => encoder.encode(text).perf.config);
  expect(configs).toEqual([0x20n, 0x40000020n, 0x20n, 0x800110n]);
});

test('counters are those that the source and every rule allow', () => {
  const encoder = encoderWith({
    low: { when: ['event=0x10'], counters: ['0', '1'], reason: 'low' },
    first: { when: ['precise'], counters: ['0'], reason: 'the first alone samples' },
  });
  expect(['A.ONE', 'A.TWO', 'r310', 'B:p'].map((text) => encoder.encode(text).counters)).toEqual([
    ['0', '1'],
    ['1'],
    ['0', '1'],
    ['0'],
  ]);
  expect(() => encoder.encode('A.TWO:p')).toThrow('the first alone samples');
});

test("a rule overrides a source's word on precision, and on masks", () => {
  expect(() => encoderWith({}).encode('A.ONE:p')).toThrow('cannot be sampled precisely');
  expect(encoderWith({}).encode('A:ONE:TWO').perf.config).toBe(0x310n);
  const encoder = encoderWith({ all: { isPrecise: true, masksAreValues: true, reason: 'values' } });
  expect(encoder.encode('A.ONE:p').perf.precise_ip).toBe(1);
  expect(() => encoder.encode('A:ONE:TWO')).toThrow('cannot be combined: values');
});

test('a filter that the event does not read is reported', () => {
  const encoder = encoderWith({
    filter: { when: ['event=0x20'], shares: ['thread'], reason: 'one' },
  });
  expect(encoder.encode('A.ONE:thread=1').warnings).toEqual([
    { code: 'linux-differs', message: 'Linux drops thread for this event' },
  ]);
  expect(encoder.encode('B:p:thread=1').warnings).toEqual([]);
});

test('a modifier is ruled on only where a rule reads its bits', () => {
  const fields = new Map(
    Object.entries(FORMAT).map(([name, text]) => [name, parseFieldPlace(text)!]),
  );
  const rule = { when: ['config&0x8ffff=0x110'], counters: ['0'], reason: 'r' };
  const rules = new RuleSet({ rules: { rule } } as never, fields);
  const read = [...fields].filter(([, place]) => rules.reads(place)).map(([name]) => name);
  expect(read).toEqual(['event', 'umask', 'on']);
});
