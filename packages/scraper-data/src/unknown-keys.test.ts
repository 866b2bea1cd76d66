import { describe, expect, test } from 'vitest';
import { fileOf } from '../samples/files.js';
import { scrapeData } from './scrape-data.js';

const scrape = (content: unknown) => scrapeData([fileOf(content)]);
const intel = (more: object) => ({
  Events: [{ EventName: 'A.B', EventCode: '0x35', UMask: '0x1', ...more }],
});
const xml = (source: string, event: string, mask: string, child: string = '') =>
  `<cpu_events><source unit="DC" ${source}><event name="Loads" value="40" ${event}>` +
  `<mask value="0" name="Near" ${mask}/><mask value="1" name="Far"/>${child}</event></source></cpu_events>`;
const illumos = (event: object, unit: object, value: object) => [
  {
    ...{ mnemonic: 'Core::Loads', name: 'Loads', code: '0x40', ...event },
    units: [
      { name: 'Kind', 'bit-range': '3:2', values: [{ value: '0x1', ...value }], ...unit },
      { name: 'Far', bit: 0 },
    ],
  },
];

describe('an unknown key', () => {
  test.each([
    ...['0x1f', '0X1F', 'C001FF', '1Fh', 'bxx01', '12', 12, true, '7:4', '0x0, 0x2', 'eq=1'],
    ...[[[0, 2]], { low: '0x4' }],
  ])('that holds %j leaves the event incomplete', (value) => {
    expect(scrape(intel({ Wide: value }))).toMatchObject({
      events: [{ needs: ['key:Wide'] }],
      unread: [{ reason: expect.stringContaining('"Wide"') }],
    });
  });

  test.each(['0', '0x00', 0, false, null, '', 'null', 'Counts 2 loads', 1.5, '3.97', '0,0'])(
    'that holds %j is only reported',
    (value) => {
      const { events, diagnostics, unread } = scrape(intel({ Wide: value }));
      expect([events[0]?.needs, diagnostics[0]?.code, unread]).toEqual([
        undefined,
        'unknown-field',
        [],
      ]);
    },
  );

  test.each([
    ["Linux's table", [{ EventName: 'A', EventCode: '0x1', Wide: '0x2' }], [true]],
    ["Arm's file", { _type: 'Events', events: [{ code: 1, Wide: 2 }, { code: 2 }] }, [true, false]],
    [
      "Arm's telemetry",
      { product_configuration: {}, events: { A: { code: '0x1', Wide: '0x2' } } },
      [true],
    ],
    ["illumos's event", illumos({ Wide: 1 }, {}, {}), [true, true, true]],
    ["illumos's unit", illumos({}, { Wide: 1 }, {}), [false, true, false]],
    ["illumos's value", illumos({}, {}, { Wide: 1 }), [false, true, false]],
    ["AMD's source", xml('Wide="1"', '', ''), [true, true, true]],
    ["AMD's event", xml('', 'Wide="f"', ''), [true, true, true]],
    ["AMD's mask", xml('', '', 'Wide="1"'), [false, true, false]],
    ["an element of AMD's", xml('', '', '', '<wide value="1"/>'), [true, true, true]],
  ])('in %s touches all that stands under it', (_, content, touched) => {
    const { events } = scrape(content);
    expect(events.map(({ needs = [] }) => needs.some((n) => /^key:wide$/i.test(n)))).toEqual(
      touched,
    );
  });

  test('leaves an offcore keyword out', () => {
    const keyword = { MATRIX_REQUEST: 'RFO', MATRIX_RESPONSE: 'Null', MATRIX_VALUE: '0x2' };
    const { matrix, unread } = scrape({ Events: [{ ...keyword, MATRIX_HIGH: '0x1' }] });
    expect(matrix).toEqual([]);
    expect(unread.at(-1)?.reason).toContain('"MATRIX_HIGH"');
  });
});

describe('UMask2', () => {
  test.each([{ UMask2: '0xc8' }, { UMask2: '0xc8', UMaskExt: '0xC8' }])('is read in %j', (keys) => {
    expect(scrape(intel(keys))).toMatchObject({
      events: [{ fields: { umask_ext: '0xc8' } }],
      diagnostics: [],
    });
  });

  test('may not contradict UMaskExt', () => {
    expect(scrape(intel({ UMask2: '0x1', UMaskExt: '0x2' }))).toMatchObject({
      events: [],
      unread: [{ reason: expect.stringContaining('both 0x1 and 0x2') }],
    });
  });
});

test.each([
  ['a measured latency', { RetirementLatencyMean: 3.97 }],
  ['a misspelt description', { BriefDescript6ion: 'Loads' }],
])('%s is no finding', (_, keys) => {
  expect(scrape(intel(keys)).diagnostics).toEqual([]);
});
