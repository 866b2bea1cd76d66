import { describe, it } from 'vitest';
import { expectRecords, sample, type Case } from '../../samples/read-records.js';

const record = (name: string, code = '0x01') =>
  `${name}\n• Title: A title\n• Event Code: ${code}\n• Definition: Words.`;
const HEADER = ['Extension', 'umask\n[15:8]', 'Description'];

describe('bullet records', () => {
  it.each<Case>([
    [
      "Itanium's, with a table that floats past a record",
      [sample('itanium.txt')],
      [
        'WIDGET_TURNS.LEFT event=0x38 umask=0x2 x=0xc on 4,5',
        'WIDGET_JAMS event=0xd on 4,5,6,7 needs umask',
        'WIDGET_JAMS.JAM_SLOT_0 event=0xd umask=0x1 x=0xc on 4,5,6,7',
        'WIDGET_JAMS.HARD_JAM event=0xd umask=0x2 x=0xc on 4,5,6,7',
        'WIDGET_TICKS event=0x12 on 4,5,6,7',
      ],
    ],
    [
      "Itanium 2's, with values that count nothing",
      [
        'SPINS\n• Title: Spins\n• Category: Widgets IAR/DAR/OPC: Y/N/Y\n• Event Code: 0x58, Max. Inc/Cyc: 2',
        [
          ['Extension', 'PMC.umask\n[19:16]', 'Description'],
          ['---', 'bxx00', 'Nothing'],
          ['FAST.LEFT', 'bxx01', ''],
          ['2', 'b0x10', ''],
          ['---', 'b1001-b1111', 'Nothing'],
          ['SOME', 'b0100-b0111', ''],
        ],
      ],
      [
        'SPINS event=0x58 needs umask',
        'SPINS.FAST.LEFT event=0x58 umask=0x1 x=0xc',
        'SPINS.2 event=0x58 umask=0x2 x=0x4',
      ],
      [/not one value of 4 bits: "SOME/],
    ],
    [
      'labels with neither bullets nor colons',
      [
        'SPINS\nTitle Spins\nCategory Widgets\nEvent Code 0x58, Max. Inc/Cyc: 2, MT Capture Type: A',
      ],
      ['SPINS event=0x58'],
    ],
    [
      'a pasted uncore guide, with a continued table and a wrapped name',
      [sample('uncore.txt')],
      [
        'uncore_qpi/ TxL_PARCELS event=0x2 event_ext=0x1 on 0,1 needs umask',
        'uncore_qpi/ TxL_PARCELS.SMALL event=0x2 event_ext=0x1 umask=0x1 x=0xf8 on 0,1',
        'uncore_qpi/ TxL_PARCELS.LARGE_AND_HEAVY event=0x2 event_ext=0x1 umask=0x2 x=0xf8 on 0,1',
        'uncore_qpi/ TxL_PARCELS.ODD event=0x2 event_ext=0x1 umask=0x5 on 0,1',
      ],
    ],
    [
      'a box that is spelt with a hyphen',
      [`2.3.4 C-Box Performance Monitor Event List\n\n${record('HITS')}`],
      ['uncore_cbox/ HITS event=0x1'],
    ],
    [
      "later uncores' further columns",
      [
        record('TOR'),
        [
          ['Extension', 'umask\n[15:8]', 'xtra\n[57:32]', 'Description'],
          ['IA_MISS_DRD_PR\nEF', 'b00000001', '0xC897FE', ''],
          ['ODD', '0x11', 'varies', ''],
        ],
        record('DATA'),
        'Extension umask [15:8] fc_mask [46:44] ch_mask [43:36] Description\nPART0 bxxxxxxx1 b111 0x01 Words\nPART1 bxxxxxxx1 Words',
      ],
      [
        'TOR event=0x1 needs umask',
        'TOR.IA_MISS_DRD_PREF event=0x1 umask=0x1 umask_ext=0xc897fe',
        'TOR.ODD event=0x1 umask=0x11 needs xtra',
        'DATA event=0x1 needs umask',
        'DATA.PART0 event=0x1 umask=0x1 fc_mask=0x7 ch_mask=0x1 x=0xfe',
        'DATA.PART1 event=0x1 umask=0x1 x=0xfe needs bits',
      ],
      [
        /"xtra \[57:32\]" cannot be read/,
        /"\[46:44\]" cannot be read/,
        /"\[43:36\]" cannot be read/,
      ],
    ],
    [
      'bold lines inside records',
      [
        { bold: '2.4.6 Home Agent (HA) Performance Monitor Event List' },
        record('HITS', '0x02, PERF_CTL: 3'),
        { bold: 'NOTE' },
        { bold: 'Table 2-1. Unit Masks for HITS' },
        { bold: 'Extension umask [15:8] Description' },
        'A b00000001',
        { bold: '2.5 The core' },
        { bold: 'PMCx004 [All] (All)' },
        { bold: 'PMCx004' },
        { bold: 'Bits Description' },
        '1 Some.',
      ],
      [
        'uncore_ha/ HITS event=0x2 on 3 needs umask',
        'uncore_ha/ HITS.A event=0x2 umask=0x1 on 3',
        'All event=0x4 needs umask',
        'All.Some event=0x4 umask=0x2',
      ],
    ],
    [
      'a bullet that sets unknown bits',
      [`${record('HITS')}\n• Port Mask: 0x04`],
      ['HITS event=0x1 needs port_mask'],
      [/HITS is incomplete, as "Port Mask" is not known/],
    ],
    [
      'unknown bits beside the code, which its masks lack too',
      [record('HITS', '0x01, Bank: 2, Max. Inc/Cyc: 1'), [HEADER, ['A', 'b1', '']]],
      ['HITS event=0x1 needs umask,bank', 'HITS.A event=0x1 umask=0x1 needs bank'],
      [/"Bank" is not known/],
    ],
    [
      'a paste with a cell a line, in which columns may come whole',
      [
        record('HITS'),
        'Extension\n\numask\n[15:8]\n\nRED\n\nb00000001\n\nGREEN\nBLUE\n\nb00000010\nb00000100',
      ],
      ['HITS event=0x1 needs umask', 'HITS.RED event=0x1 umask=0x1'],
      [/no usable name: "b00000010"/, /no usable name/],
    ],
    [
      'a header on two rows',
      [
        record('HITS'),
        [
          ['', 'umask', ''],
          ['Extension', '[15:8]', 'Description'],
          ['A', 'b00000001', ''],
        ],
      ],
      ['HITS event=0x1 needs umask', 'HITS.A event=0x1 umask=0x1'],
    ],
    [
      'masks in other bits are refused',
      [
        record('HITS'),
        [
          ['Extension', 'umask [15:12]', 'Description'],
          ['A', 'b0001', ''],
        ],
      ],
      ['HITS event=0x1 needs umask'],
      [/not at the unit mask's bits/],
    ],
    [
      'a table of masks in an unknown form',
      [
        record('HITS'),
        {
          caption: 'Table 1. Unit Masks for HITS',
          rows: [
            ['Kind', 'Code'],
            ['A', '1'],
          ],
        },
      ],
      ['HITS event=0x1 needs umask'],
      [/header of a table in HITS is not known: "Kind Code"/],
    ],
    [
      'a caption that names no record',
      [
        record('HITS'),
        { caption: 'Table 1. Unit Masks for NO_SUCH', rows: [HEADER, ['A', 'b1', '']] },
      ],
      ['HITS event=0x1 needs umask'],
      [/no record has this name/],
    ],
    [
      'records with no code, an unmarked code or no name',
      [
        `${record('ONE', 'TBD')}\n${record('TWO', '12')}\n${record('Some words.')}\n\nCUT\n• Title: Cut`,
      ],
      ['"A title" event=0x1'],
      [/no readable event code: "ONE"/, /"TWO"/, /no name stands above/, /"CUT"/],
    ],

    [
      'a table that floats past the next heading, unlike the tables of that section',
      [
        record('HITS'),
        { bold: '2.4 Other things' },
        'Some words.',
        { caption: 'Table 1. Unit Masks for HITS', rows: [HEADER, ['A', 'b1', '']] },
        [HEADER, ['B', 'b10', '']],
      ],
      ['HITS event=0x1 needs umask', 'HITS.A event=0x1 umask=0x1'],
    ],
    [
      'a table whose record is on an earlier page',
      [
        { caption: 'Table 1. Unit Masks for MISSES', rows: [HEADER, ['A', 'b1', '']] },
        record('HITS'),
      ],
      ['HITS event=0x1'],
      [/comes before any record/],
    ],
    [
      'prose that goes on after a table is not a mask',
      [record('HITS'), [HEADER, ['A', 'b1', '']], 'Setting b0011 counts both.'],
      ['HITS event=0x1 needs umask', 'HITS.A event=0x1 umask=0x1'],
    ],
    [
      'a box ends with its section',
      [
        { bold: '2.3.7 CHA Box Performance Monitor Event List' },
        record('HITS'),
        { bold: '2.4 The next box' },
        record('MISSES'),
      ],
      ['uncore_cha/ HITS event=0x1', 'uncore/ MISSES event=0x1'],
      [/names the unit of 1 of the records/],
    ],
    [
      'columns that are named without their bits',
      [
        record('HITS'),
        [
          ['Extension', 'umask [15:8]', 'fc_mask', 'PortMask', 'Usage'],
          ['A', '0b1', '0x7', '0x02', 'Rare'],
        ],
      ],
      ['HITS event=0x1 needs umask', 'HITS.A event=0x1 umask=0x1 fc_mask=0x7 ch_mask=0x2'],
    ],
    [
      'numbers in a column that is not known',
      [
        record('HITS'),
        [
          ['Extension', 'umask [15:8]', 'Lane'],
          ['A', 'b1', '0x7'],
        ],
      ],
      ['HITS event=0x1 needs umask', 'HITS.A event=0x1 umask=0x1 needs lane'],
      [/"Lane" cannot be read/],
    ],
    ['a name with a gap in it', [{ bold: 'Rx R_HITS 2' }, record('')], ['RxR_HITS2 event=0x1']],
    [
      'a floating table of an event with a short name',
      [
        `${record('WQ2')}\n${record('HITS', '0x02')}`,
        { caption: 'Table 1. Unit Masks for WQ2 (Sheet 1 of 2)', rows: [HEADER, ['A', 'b1', '']] },
      ],
      ['WQ2 event=0x1 needs umask', 'WQ2.A event=0x1 umask=0x1', 'HITS event=0x2'],
    ],
    [
      'a column that holds two fields',
      [
        record('DATA'),
        [
          ['Extension', 'umask [15:8]', 'xtra [46:36]', 'Description'],
          ['BOTH', 'b1', 'b101\nbxxxx1xxx', ''],
          ['AS_ONE', 'b1', '0x702', ''],
          ['HALF', 'b1', 'b111', ''],
          ['TURNED', 'b1', 'b00000001\nb111', ''],
        ],
        record('WIDE', '0x02'),
        'Extension umask [15:8] xtra [50:36] Description\nBOTH b1xxxxxxx b111 Words\nb1xxxxxxxxxxx More',
      ],
      [
        'DATA event=0x1 needs umask',
        'DATA.BOTH event=0x1 umask=0x1 fc_mask=0x5 ch_mask=0x8',
        'DATA.AS_ONE event=0x1 umask=0x1 fc_mask=0x7 ch_mask=0x2',
        'DATA.HALF event=0x1 umask=0x1 needs xtra',
        'DATA.TURNED event=0x1 umask=0x1 needs xtra',
        'WIDE event=0x2 needs umask',
        'WIDE.BOTH event=0x2 umask=0x80 fc_mask=0x7 ch_mask=0x800 x=0x7f',
      ],
      [/"HALF/, /"TURNED/],
    ],
    [
      'sub-events in the bits of other registers',
      [
        record('CMD', '[21:19]0x02 && [7]0x1, Max. Inc/Cyc: 1,'),
        [
          ['Extension', 'QUE Dep Bits', 'ARB\n[5:4],[0]', 'Description'],
          ['OPEN', '[12:8]0x3\n&& [0]0x1', '', ''],
          ['OPEN.FAST', '[12:8]0x3', '0x2,0x1', ''],
          ['TWICE', '[3:0]0x1 && [0]0x0', '', ''],
          ['TOO_WIDE', '[1:0]0x4', '', ''],
          ['NOWHERE', '0x4', '', ''],
        ],
      ],
      [
        'CMD config=0x100080 needs que',
        'CMD.OPEN config=0x100080 que=0x301',
        'CMD.OPEN.FAST config=0x100080 que=0x300 arb=0x21',
      ],
      [/"TWICE/, /"TOO_WIDE/, /"NOWHERE/],
    ],
    [
      'masks that have lost their header',
      [record('HITS'), [['A', 'b00000001', '']], `${record('MISSES', '0x02')}\nB b00000010 Words`],
      ['HITS event=0x1 needs umask', 'MISSES event=0x2 needs umask'],
      [/in HITS is not known/, /in MISSES is not known/],
    ],
    [
      'a second header that is not known, and a table of words',
      [
        record('HITS'),
        [HEADER, ['A', 'b1', ''], ['Extension', 'Lane', 'Description'], ['B', 'b10', '']],
        record('MISSES', '0x02'),
        [['State', 'Meaning']],
      ],
      ['HITS event=0x1 needs umask', 'HITS.A event=0x1 umask=0x1', 'MISSES event=0x2'],
      [/"Extension Lane/, /"State Meaning"/],
    ],
    [
      'a record that has run into the one before it',
      [`${record('HITS')} MISSES Event Code: 0x02`, [HEADER, ['A', 'b1', '']]],
      ['HITS event=0x1'],
      [/starts? inside the text of another/],
    ],
  ])('%s', (...row) => expectRecords(...row));
});
