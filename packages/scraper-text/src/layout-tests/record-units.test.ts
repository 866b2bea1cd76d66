import { describe, it } from 'vitest';
import { expectRecords, type Case } from '../../samples/read-records.js';

const coded = (...heads: string[]): string =>
  heads.map((head) => `${head}\nThis event counts widgets.`).join('\n\n');
const bulleted = (name: string): string => `${name}\n• Title: A title\n• Event Code: 0x01`;

describe('the unit of a record', () => {
  it.each<Case>([
    [
      'is named by its section, up to the end of that',
      [
        '2.1 Widget Events (Core)',
        coded('0x0010, _0TURNS', '0x0011, 1TURN_DONE'),
        '2.2 Widget Events\n(Uncore-HUB)',
        coded('0x010, CYCLES'),
        '2.2.1 Read events',
        coded('0x011, HUB_READS'),
        '2.3 Widget Events (PCIe)',
        coded('0x010, CYCLES'),
        '2.4 Other events',
        coded('0x0012, JAMS'),
      ],
      [
        '_0TURNS event=0x10',
        '1TURN_DONE event=0x11',
        'uncore_hub/ CYCLES event=0x10',
        'uncore_hub/ HUB_READS event=0x11',
        'uncore_pcie/ CYCLES event=0x10',
        'JAMS event=0x12',
      ],
    ],
    [
      'is named by a subsection of the uncore, or reported',
      ['3.1 Uncore PMU events', coded('0x01, TICKS'), '3.1.1 DDR events', coded('0x01, DDR_READS')],
      ['uncore/ TICKS event=0x1', 'uncore_ddr/ DDR_READS event=0x1'],
      [/names the unit of 1 of the records/],
    ],
    [
      'is not taken from a heading about the core, its caches or both kinds',
      [
        '4.1 Core and uncore events',
        coded('0x01, TICKS'),
        '4.2 L3 events',
        coded('0x02, L3_READS'),
      ],
      ['TICKS event=0x1', 'L3_READS event=0x2'],
    ],
    [
      "is not the core where a section uses the core's codes again",
      [
        '4.1 Pipeline',
        coded('0x01, ONE', '0x02, TWO', '0x03, THREE'),
        '4.2 Fabric',
        coded('0x00, NIL', '0x01, UNO', '0x02, DUE', '0x03, TRE'),
      ],
      [
        'ONE event=0x1',
        'TWO event=0x2',
        'THREE event=0x3',
        'uncore/ NIL event=0x0',
        'uncore/ UNO event=0x1',
        'uncore/ DUE event=0x2',
        'uncore/ TRE event=0x3',
      ],
      [/4 records from this one on use earlier codes again/],
    ],
    [
      'is each of those that share a list',
      [
        '2.2 The ring',
        'These events are available in the HUB, M2X and\nthe PCIe boxes.',
        '2.2.1 RS Performance Monitor Event List',
        bulleted('HOPS'),
        '2.2.2 HUB Box Performance Monitor Event List',
        bulleted('HITS'),
      ],
      [
        'uncore_hub/ HOPS event=0x1',
        'uncore_m2x/ HOPS event=0x1',
        'uncore_pcie/ HOPS event=0x1',
        'uncore_hub/ HITS event=0x1',
      ],
    ],
  ])('%s', (...row) => expectRecords(...row));
});

describe('a heading with a code', () => {
  it.each<Case>([
    [
      'is reported when it has run into a description, unlike a reference',
      [coded('0x01, TICKS', '0x02, RED_TURNS'), 'See 0x02, RED_TURNS. 0x03, BLUE_TURNS'],
      ['TICKS event=0x1', 'RED_TURNS event=0x2'],
      [/inside the text of another/],
    ],
    [
      'is reported when it has no name',
      [coded('0x01, TICKS'), { bold: '0x02 turns to the left' }, 'This event counts turns.'],
      ['TICKS event=0x1'],
      [/no name follows the code/],
    ],
  ])('%s', (...row) => expectRecords(...row));
});
