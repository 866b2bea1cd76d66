import type { Block } from '@pmudb/scraper-base';
import { describe, expect, it } from 'vitest';
import { claimsFromBlocks } from '../read-blocks.js';

const place = { page: 1 };

function read(caption: string, rows: string[], ...below: string[]) {
  const grid = rows.map((row) => ({ cells: row.split('|').map((text) => ({ text })), place }));
  const prose = below.map((text): Block => ({ kind: 'paragraph', text, place }));
  return claimsFromBlocks(
    [{ kind: 'table', caption, rows: grid, place }, ...prose],
    'a.pdf',
    'pdf',
  );
}

it("takes no family from an event that has Arm's name and number", () => {
  const { family, events } = read('Events', ['Event name|Event code', 'CPU_CYCLES|0x11']);
  expect([family, events.length]).toEqual([undefined, 1]);
});

describe("tables in Arm's reference manuals", () => {
  it.each([
    [
      'a row with no mnemonic',
      'PMU events',
      ['Event number|Event mnemonic|Event name', '0xC0|-|Outside request.'],
      ['Outside request'],
    ],
    [
      'no column of names',
      'Performance monitor events',
      ['Event ID|Description', '0x01|Refill. More words.'],
      ['Refill'],
    ],
    [
      'codes under a bare "Event"',
      'Cortex-A9 specific events',
      ['Event|Description', '0x50|Line miss.'],
      ['Line miss'],
    ],
    ['codes of other things', 'Debug events', ['Event ID|Description', '0x01|Halt.'], []],
    [
      'activity monitors',
      'Counters',
      ['Activity monitor counter|Event|Event number', 'C0|GEAR_0|0x300'],
      [],
    ],
  ])('%s', (_, caption, rows, titles) => {
    const { events, diagnostics } = read(caption, rows);
    expect([events.map(({ name, title }) => name ?? title), diagnostics]).toEqual([titles, []]);
  });

  it('leaves out what a core lacks', () => {
    expect(
      read('Common events', [
        'Bit|Event number|Event mnemonic|Description',
        '[18]|0x12|BR_PRED|0 This event is not implemented.',
        '[17]|0x11|CPU_CYCLES|1 This event is implemented.',
      ]),
    ).toMatchObject({
      events: [{ name: 'CPU_CYCLES' }],
      diagnostics: [{ code: 'not-implemented', name: 'BR_PRED' }],
    });
  });
});

describe("tables in other editions of Intel's manual", () => {
  it('applies a note to the event that it names', () => {
    const { events } = read(
      'Events',
      ['Event Name|Event Select|Sub-event|UMask', 'DONE|C0H|ONE|01H', 'DONE|C0H|TWO|01H'],
      'NOTES:',
      '1. Rare. 2. DONE.TWO is configured with cmask = 10 and INV = 1 3. Slow.',
    );
    expect(events.map(({ fields }) => fields)).toEqual([
      { event: '0xc0', umask: '0x1' },
      { event: '0xc0', umask: '0x1', cmask: '0xa', inv: '0x1' },
    ]);
  });

  it.each([
    ['00H|02H|TICKS.ANY|Fixed Counter', 'TICKS.ANY', ['fixed1']],
    ['3CH|01H|TICKS.ANY_P|Like the fixed counter', 'TICKS.ANY_P', undefined],
    ['2AH||BUS_\nWAITS\n(Counter 1)|', 'BUS_WAITS', ['1']],
  ])('%j is %s on %j', (row, name, counters) => {
    const [event] = read('Events', ['Event Num.|Umask Value|Event Name|Comment', row]).events;
    expect([event?.name, event?.counters]).toEqual([name, counters]);
  });
});
