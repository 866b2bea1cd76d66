import type { Diagnostic } from '@pmudb/model';
import { describe, expect, test } from 'vitest';
import { entryReader } from './read-entry.js';

function read(entry: Record<string, unknown>) {
  const diagnostics: Diagnostic[] = [];
  const claim = entryReader(diagnostics)({ EventName: 'A.B', ...entry }, 'a.json:3');
  return { claim, diagnostics, codes: diagnostics.map(({ code }) => code) };
}

const offcore = (event: string, umask: string, address: string) => ({
  fields: { event, umask },
  extra: { address, value: '0x10001' },
});
const RESPONSE = { EventCode: '0xB7', MSRValue: '0x0000010001' };

describe('encodings', () => {
  test.each([
    [
      'any spelling of hex',
      { EventCode: '0XB7', UMask: ' 0x01 ' },
      { event: '0xb7', umask: '0x1' },
    ],
    [
      'a decimal counter mask',
      { EventCode: '0x0E', CounterMask: '16' },
      { event: '0xe', cmask: '0x10' },
    ],
    ['JSON numbers', { EventCode: 128, Invert: 1 }, { event: '0x80', inv: '0x1' }],
    ['keys in any case', { eventcode: '2EH', UMASK: '41h' }, { event: '0x2e', umask: '0x41' }],
    [
      'extensions stay apart',
      { EventCode: '0x1', UMaskExt: '0x80', ExtSel: '1' },
      { event: '0x1', umask_ext: '0x80', event_ext: '0x1' },
    ],
    ['a code of zero that Linux leaves out', { Unit: 'CBOX', Counter: '0,1' }, { event: '0x0' }],
    [
      'all 64 bits of a config',
      { ConfigCode: '0x8000000000000001' },
      { config: '0x8000000000000001' },
    ],
    ['a mesh event', { EventidCode: '0x4', NodeType: '0xa' }, { eventid: '0x4', type: '0xa' }],
    [
      'perf terms',
      { EventCode: '0x35', Filter: 'filter_opc=0x187,filter_nc=1' },
      { event: '0x35', filter_opc: '0x187', filter_nc: '0x1' },
    ],
    [
      'the upper filter register',
      { EventCode: '0x35', Filter: 'Filter1', FILTER_VALUE: '0x40033' },
      { event: '0x35', config1: '0x4003300000000' },
    ],
  ])('%s', (_, entry, fields) => {
    const { claim, codes } = read(entry);
    expect([claim?.fields, claim?.exhaustive, codes]).toEqual([fields, true, []]);
  });

  test.each([
    [
      'codes pair with registers',
      { EventCode: '0xB7, 0xBB', UMask: '0x01', MSRIndex: '0x1a6,0x1a7' },
      [offcore('0xb7', '0x1', '0x1a6'), offcore('0xbb', '0x1', '0x1a7')],
    ],
    [
      'masks pair with registers',
      { UMask: '0x01,0x02', MSRIndex: '0x1a6, 0x1a7' },
      [offcore('0xb7', '0x1', '0x1a6'), offcore('0xb7', '0x2', '0x1a7')],
    ],
    [
      'only the first register',
      { UMask: '0x01,0x02', MSRIndex: '0x1A6' },
      [offcore('0xb7', '0x1', '0x1a6')],
    ],
    [
      'only the second register takes the second mask',
      { UMask: '0x01,0x02', MSRIndex: '0x1a7' },
      [offcore('0xb7', '0x2', '0x1a7')],
    ],
    [
      'a second register with no select of its own is no alternative',
      { UMask: '0x1', MSRIndex: '0x1a6,0x1a7' },
      [offcore('0xb7', '0x1', '0x1a6')],
    ],
  ])('%s', (_, entry, encodings) => {
    const { fields, extra, alternatives = [] } = read({ ...RESPONSE, ...entry }).claim!;
    expect([{ fields, extra }, ...alternatives]).toEqual(encodings);
  });
});

describe('fixed counters are numbered from 0', () => {
  test.each([
    ['as stated', 'TOPDOWN.SLOTS', '0x00', '0x04', 'Fixed counter 3', 'fixed3', '0x4', []],
    ['as a bit of the control register', 'TOPDOWN.X', '0x00', '0x06', '37', 'fixed5', '0x6', []],
    [
      'by the pseudo-code',
      'INST_RETIRED.ANY',
      '0x00',
      '0x01',
      'Fixed counter 1',
      'fixed0',
      '0x1',
      ['fixed-counter-renumbered'],
    ],
    [
      'by the name',
      'CPU_CLK_UNHALTED.REF',
      '0xA',
      '0x0',
      'Fixed counter 3',
      'fixed2',
      '0x3',
      ['fixed-counter-renumbered'],
    ],
  ])('%s', (_, EventName, EventCode, UMask, Counter, counter, umask, expected) => {
    const { claim, codes } = read({ EventName, EventCode, UMask, Counter });
    expect([claim?.counters, claim?.fields, codes]).toEqual([
      [counter],
      { event: '0x0', umask },
      expected,
    ]);
  });
});

describe('attributes', () => {
  test.each([
    ['PEBS', { PEBS: '2', Data_LA: '1' }, { precise: 'required', dataAddress: true }],
    ['Precise', { Precise: '1', CollectPEBSRecord: '2' }, { precise: 'supported' }],
    [
      'a record without a precise address',
      { Precise: '0', CollectPEBSRecord: '2' },
      { precise: 'no' },
    ],
    [
      'counter 0 alone',
      { Counter: '0', CounterHTOff: '0,1' },
      { counters: ['0'], countersSmtOff: ['0', '1'] },
    ],
    [
      'a free-running counter',
      { Unit: 'IIO', Counter: '8', CounterType: 'FREERUN' },
      { pmu: 'uncore_iio', counters: ['free8'] },
    ],
    ['errata', { Errata: 'AB1, AB22' }, { errata: ['AB1', 'AB22'] }],
    ['nothing, spelt three ways', { Errata: 'null', Filter: 'na', BriefDescription: 'tbd' }, {}],
    [
      'named filters',
      { Unit: 'QPI LL', Filter: 'F0[3:0], F1[7:0]' },
      { pmu: 'uncore_qpi', filters: ['F0[3:0]', 'F1[7:0]'] },
    ],
    [
      'a hybrid core',
      { Unit: 'cpu_atom', SampleAfterValue: '100003' },
      { pmu: 'cpu_atom', sampleAfter: 100003 },
    ],
    [
      'a repeated description',
      { BriefDescription: 'Loads', PublicDescription: 'Loads' },
      { descriptions: { en: { brief: 'Loads' } } },
    ],
  ])('%s', (_, entry, attributes) => {
    const base = { name: 'A.B', fields: { event: '0x1' }, exhaustive: true, locator: 'a.json:3' };
    expect(read({ EventCode: '0x1', ...entry }).claim).toEqual({ ...base, ...attributes });
  });
});

describe('what cannot be read is reported', () => {
  test.each([
    ['an unknown field', { Colour: 'red' }, 'unknown-field', 'Colour'],
    ['an unknown flag', { Deprecated: 'soon' }, 'unknown-value', 'Deprecated'],
    ['unknown counters', { Counter: 'some' }, 'unknown-value', 'Counter'],
    ['an inherited key', { constructor: 'one' }, 'unknown-field', 'constructor'],
  ])('%s keeps the event', (_, entry, code, word) => {
    const { claim, diagnostics } = read({ EventCode: '0x1', ...entry });
    expect(claim?.fields).toEqual({ event: '0x1' });
    expect(diagnostics).toEqual([
      {
        severity: 'warning',
        code,
        name: 'A.B',
        locator: 'a.json:3',
        message: expect.stringContaining(word),
      },
    ]);
  });

  test.each([
    ['hex with no marker', { EventCode: 'B7' }, 'EventCode'],
    ['a number past 64 bits', { EventCode: '0x1', MSRValue: '0x10000000000000000' }, 'MSRValue'],
    ['a fraction', { EventCode: 1.5 }, 'EventCode'],
    ['no code', {}, 'no EventCode'],
    ['a misspelt code', { EventCod: '0x3c', UMask: '0x1' }, 'no EventCode'],
    ['a value with no register', RESPONSE, 'MSRIndex'],
    ['lists of two lengths', { EventCode: '1,2', UMask: '1,2,4' }, 'differ in length'],
    ['one unknown register for two codes', { EventCode: '1,2', MSRIndex: '0x3e1' }, '0x3e1'],
    ['a broken filter', { EventCode: '0x1', Filter: 'opc=0x1,nc' }, '"nc"'],
    ['a filter value with no register', { EventCode: '0x1', FILTER_VALUE: '0x3' }, 'FILTER_VALUE'],
  ])('%s leaves it out', (_, entry, words) => {
    const { claim, diagnostics } = read(entry);
    expect(claim).toBeUndefined();
    expect(diagnostics.at(-1)).toMatchObject({
      code: 'unreadable-event',
      name: 'A.B',
      message: expect.stringContaining(words),
    });
  });
});

test.each([
  [{ Counter: '1,' }, { counters: ['1'] }],
  [{ Description: 'Waits.' }, { descriptions: { en: { long: 'Waits.' } } }],
  [{ Unit: 'software' }, { pmu: 'software' }],
])('reads %j, from older and newer tables', (entry, claim) => {
  expect(read({ EventCode: '0x1', ...entry })).toMatchObject({ claim, codes: [] });
});
