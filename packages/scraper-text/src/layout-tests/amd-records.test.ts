import { describe, it } from 'vitest';
import { expectRecords, sample, type Case } from '../../samples/read-records.js';

describe("AMD's records", () => {
  it.each<Case>([
    [
      "a BKDG's, among references and contents",
      [sample('bkdg.txt')],
      [
        '"Widget Loads" event=0x20 needs umask',
        '"Red widgets" event=0x20 umask=0x1',
        '"Blue widgets of more than 4 bytes" event=0x20 umask=0x10',
        '"Widget Stores" event=0x1e9',
      ],
    ],
    [
      'a value that is a bit number',
      [
        'Event Select 0x065 Requests\n\nValue Unit mask description\n0 Plain\n7 Streaming\n\n4 KB pages count twice.',
      ],
      [
        '"Requests" event=0x65 needs umask',
        '"Plain" event=0x65 umask=0x1',
        '"Streaming" event=0x65 umask=0x80',
      ],
      [/"4 KB pages/],
    ],
    [
      'values that cannot be bit numbers are refused',
      ['Event Select 0x065 Requests\n\nValue Unit mask description\n1 One\n2 Two\n4 Four\n8 Eight'],
      ['"Requests" event=0x65 needs umask'],
      [/"1 One"/, /"2 Two"/, /"4 Four"/, /"8 Eight"/],
    ],
    [
      'a paste with a cell a line, and a section under the table',
      [
        'EventSelect 020h Loads\nUnitMask Description\n01h\n\nRed\n\n02h\n\n04h\n\nGreen\n\n08h Blue\nCache events\nEventSelect 040h Hits',
      ],
      [
        '"Loads" event=0x20 needs umask',
        '"Red" event=0x20 umask=0x1',
        '"Blue" event=0x20 umask=0x8',
        '"Hits" event=0x40',
      ],
      [/"02h"/, /"04h"/],
    ],
    [
      'headings that share a table',
      [
        'EventSelect 0F6h Link 0 Traffic\nEventSelect 1F9h Link 3 Traffic\nUnitMask Description\n02h Data',
      ],
      [
        '"Link 0 Traffic" event=0xf6 needs umask',
        '"Data" event=0xf6 umask=0x2',
        '"Link 3 Traffic" event=0x1f9 needs umask',
        '"Data" event=0x1f9 umask=0x2',
      ],
    ],
    [
      "a later BKDG's, with counters, sets of codes and the northbridge",
      [
        'PMCx0D[F:E] DR[3:2] Matches\nPERF_CTL[5:3]. Words.\n\nNBPMCx4E0 Third-Level Reads',
        [
          ['UnitMask', 'Description'],
          ['7:4', 'CoreSel.\nBits Description\n1h Second core\nEh-8h Reserved\nFh All cores'],
          ['3:1', 'Reserved.'],
          ['0', 'Shared reads.'],
        ],
      ],
      [
        '"DR3 Matches" event=0xdf on 3,4,5',
        '"DR2 Matches" event=0xde on 3,4,5',
        'amd_nb/ "Third-Level Reads" event=0x4e0 needs umask',
        'amd_nb/ "Second core" event=0x4e0 umask=0x10',
        'amd_nb/ "All cores" event=0x4e0 umask=0xf0',
        'amd_nb/ "Shared reads" event=0x4e0 umask=0x1',
      ],
    ],
    [
      "a PPR's, with values in a field and a wrapped heading",
      [sample('ppr.txt')],
      [
        'WgAlloc event=0x41 needs umask',
        'WgAlloc.Spare event=0x41 umask=0x80',
        '"Round Widgets" event=0x41 umask=0x40',
        'amd_l3/ XiWidgets event=0x9a umask=0xff',
      ],
    ],
    [
      'two fields with the same values, and a bit with values of its own',
      [
        'PMCx008 [Ops] (Ops)\nBits Description\n7:4 Vector. Reset: 0h.\nValue Description\n1h Add.\n3:2 Scalar.\nValue Description\n1h Add.\n1 Mode.\nValue Description\n0 Early.\n1 Late.\n0 Any.',
      ],
      [
        'Ops event=0x8 needs umask',
        '"Vector Add" event=0x8 umask=0x10',
        '"Scalar Add" event=0x8 umask=0x4',
        '"Mode Early" event=0x8 umask=0x0',
        '"Mode Late" event=0x8 umask=0x2',
        'Ops.Any event=0x8 umask=0x1',
      ],
    ],
    [
      'a field with no values, a value that overflows its field, and a code that is no number',
      [
        'PMCx004 [All] (All)\nBits Description\n7:4 Types. Reset: 0h.\n3:0 Kinds.\nValue Description\n1Fh Too wide.\n\nDFPMCx0[0...F]1F [Beats] (Beats)\nWords.',
      ],
      ['All event=0x4 needs umask'],
      [
        /"1Fh Too wide/,
        /no values are listed.*"7:4/,
        /no values are listed.*"3:0/,
        /not one event select/,
      ],
    ],
    [
      'a register after the last event is not its table',
      ['PMCx004 [All] (All)\nWords.\n\n2.1.18 Registers\n\nBits Description\n3 Enable.'],
      ['All event=0x4'],
    ],

    [
      'binary masks in groups of digits',
      ['EventSelect 020h Loads\nUnitMask Description\n0001_0000b Red'],
      ['"Loads" event=0x20 needs umask', '"Red" event=0x20 umask=0x10'],
    ],
    [
      'a field that narrows what the bits count',
      [
        'PMCx020 Loads',
        [
          ['UnitMask', 'Description'],
          ['7:4', 'Core\nBits Description\n1h Second core'],
          ['1', 'Red'],
          ['0', 'Blue'],
        ],
      ],
      [
        '"Loads" event=0x20 needs umask',
        '"Second core" event=0x20 umask=0x10 needs umask',
        '"Red" event=0x20 umask=0x2',
        '"Blue" event=0x20 umask=0x1',
      ],
    ],
    [
      'headings that are set as one and share a text, unlike one that has none',
      [
        { bold: 'EventSelect 010h Spills' },
        { bold: 'EventSelect 011h Waits EventSelect 012h Wait Cycles' },
        'Divide EventSelect 012h by EventSelect 011h.\nUnitMask Description\n01h Red',
      ],
      [
        '"Spills" event=0x10',
        '"Waits" event=0x11 needs umask',
        '"Red" event=0x11 umask=0x1',
        '"Wait Cycles" event=0x12 needs umask',
        '"Red" event=0x12 umask=0x1',
      ],
    ],
    [
      'bits that choose between two cases, or that some revisions lack',
      [
        'EventSelect 020h Loads\nUnitMask Description\n01h Size: 0=bytes. 1=lines\n02h Side. 1 = Far, 0 = Near.\n04h Revision A: Reserved. Revision B: Huge pages\n08h Models 10h-1Fh: Reserved.\n10h Loads with Way=1',
      ],
      [
        '"Loads" event=0x20 needs umask',
        '"Size: lines" event=0x20 umask=0x1',
        '"Side: Far" event=0x20 umask=0x2',
        '"Huge pages (Revision B)" event=0x20 umask=0x4',
        '"Loads with Way=1" event=0x20 umask=0x10',
      ],
    ],
    [
      'a table for each revision, one of which counts in its upper bits',
      [
        'EventSelect 020h Loads\nRevision A:\nUnitMask Description\n01h Red\n02h Blue\n10h Way 0\nFor later revisions:\nUnitMask Description\n01h Red\n02h Blue\n00h Way 0\n10h Way 1\n30h Way 3\n70h Any',
      ],
      [
        '"Loads" event=0x20 needs umask',
        '"Red" event=0x20 umask=0x1',
        '"Blue" event=0x20 umask=0x2',
        '"Way 0 (Revision A)" event=0x20 umask=0x10',
        '"Red" event=0x20 umask=0x1',
        '"Blue" event=0x20 umask=0x2',
        '"Way 0 (later revisions)" event=0x20 umask=0x0 needs umask',
        '"Way 1 (later revisions)" event=0x20 umask=0x10 needs umask',
        '"Way 3 (later revisions)" event=0x20 umask=0x30 needs umask',
        '"Any (later revisions)" event=0x20 umask=0x70 needs umask',
      ],
    ],
    [
      'rival tables with nothing to tell them apart',
      [
        'EventSelect 020h Loads\nUnitMask Description\n01h Red\nUnitMask Description\n01h Blue',
        'EventSelect 021h Stores\nUnitMask Description\n01h Green\n01h Grey\n02h Black',
      ],
      [
        '"Loads" event=0x20 needs umask',
        '"Stores" event=0x21 needs umask',
        '"Green" event=0x21 umask=0x1',
      ],
      [/"01h Red"/, /"01h Blue"/, /"01h Grey"/, /"02h Black"/],
    ],
    [
      'keys that may be bits or masks, where no other table tells',
      ['EventSelect 020h Loads\nUnitMask Description\n1 Red\n2 Blue'],
      ['"Loads" event=0x20 needs umask'],
      [/"1 Red"/, /"2 Blue"/],
    ],
    [
      'rows with a second number, and rows with no header',
      [
        'EventSelect 020h Loads',
        [
          ['Bits', 'Description', 'Lane'],
          ['1\n0', 'Red\nBlue', ''],
          ['2', 'Green', '3h'],
        ],
        'EventSelect 021h Stores\n01h Grey',
      ],
      ['"Loads" event=0x20 needs umask', '"Stores" event=0x21 needs umask'],
      [/"1 0 Red/, /"2 Green/, /"01h Grey"/],
    ],
    [
      'a heading that has run into a description',
      ['EventSelect 020h Loads\nCounts loads. EventSelect 021h Stores\nCounts stores.'],
      ['"Loads" event=0x20'],
      [/inside the text of another/],
    ],
  ])('%s', (...row) => expectRecords(...row));
});
