import { describe, expect, it } from 'vitest';
import { scrapeText } from '../scrape-text.js';

const scrape = (text: string) => scrapeText({ path: 'page.txt', bytes: Buffer.from(text) });
const summary = (text: string) =>
  scrape(text).events.map(({ name, fields, needs }) =>
    [name ?? '?', ...Object.values(fields), ...(needs ?? [])].join(' '),
  );
const codes = (text: string) => scrape(text).diagnostics.map(({ code }) => code);
const INTRO = 'Performance counter events\nThe following events are supported:\n';

describe('entries with codes', () => {
  it.each([
    ['the usual note', 'A_B.C\n(Event 03H, Umask 02H) Loads.', ['A_B.C 0x3 0x2']],
    ['any letter case', 'a_b.c\n(event 2eh, umask 4fh) Loads.', ['a_b.c 0x2e 0x4f']],
    ['C notation', 'A_B.C\n(Event 0x2E, Unit Mask 0x41) Loads.', ['A_B.C 0x2e 0x41']],
    ['bare codes with a mask', 'A_B.C\n(Event 24, Umask 10) Loads.', ['A_B.C 0x24 0x10']],
    ['decimal codes', 'A_B\n(Event 9) One.\nC_D\n(Event 10) Two.', ['A_B 0x9', 'C_D 0xa']],
    ['an underscore slip', 'A_B.C\n(EVENT_0FH, Umask 01H) Loads.', ['A_B.C 0xf 0x1']],
    ['a name on the same line', 'MUL (Event 12H, Umask 00H) Products.', ['MUL 0x12 0x0']],
    ['a wrapped note', 'A_B.C\n(Event 03H,\nUmask 02H) Loads.', ['A_B.C 0x3 0x2']],
    ['qualifiers in place of a mask', 'L2_X [,core=core]\n(Event 29H) Reads.', ['L2_X 0x29 umask']],
    ['an empty mask', 'A_B.C\n(Event 03H, Umask ) Loads.', ['A_B.C 0x3 umask']],
    ['a mask out of reach', 'A_B\n(Event B7H or BBH, Umask 01H) Reads.', ['A_B 0xb7 umask']],
    ['a setting in the note', 'A_B\n(Event 0EH, Umask 01H, Cmask=2) Idle.', ['A_B 0xe 0x1 0x2']],
    [
      'settings with no sign',
      'A_B\n(Event 0EH, Umask 01H, Cmask 10H, Inv 1) Idle.',
      ['A_B 0xe 0x1 0x10 0x1'],
    ],
    ['a second mask', 'A_B\n(Event B7H, Umask 01H, 02H) Reads.', ['A_B 0xb7 umask']],
    [
      'a dash or colon after the name',
      'A_B - (Event 01H) One.\nC_D: (Event 02H) Two.',
      ['A_B 0x1', 'C_D 0x2'],
    ],
    [
      'labels in place of a note',
      'A_B.C\n\nEvent Code: 0x3C\n\nUmask: 0x01\nCmask: 2\n\nTicks.',
      ['A_B.C 0x3c 0x1 0x2'],
    ],
    ['a setting in prose', 'A.IDLE\n(Event 0EH, Umask 01H) Idle. cmask=1', ['A.IDLE 0xe 0x1 0x1']],
    [
      'one note for several terms',
      'x-bus0\nx-bus1\n(Events F6H and F7H respectively) Traffic.',
      ['x-bus0 0xf6', 'x-bus1 0xf7'],
    ],
    [
      'keywords with and without values',
      'x-fill\n(Event 7EH) Fills, by the following keywords:\ndata\nData.\ncode\n(Umask 02H) Code.',
      ['x-fill 0x7e umask', 'x-fill.data 0x7e umask', 'x-fill.code 0x7e 0x2'],
    ],
  ])('reads %s', (_, text, events) => {
    expect(summary(text)).toEqual(events);
  });

  it.each([
    ['an empty mask', 'A_B.C\n(Event 03H, Umask ) Loads.', 'unreadable-umask'],
    ['a note that is cut', 'A_B.C\n(Event 03H, Umask 0', 'unreadable-code'],
    [
      'a missing note',
      'A_B\n(Event 01H) One.\nC_D\nTwo.\nE_F\n(Event 03H) Three.',
      'unreadable-code',
    ],
  ])('reports %s', (_, text, code) => {
    expect(codes(text)).toEqual([code]);
  });

  it('keeps a Japanese description as ja, and ends it before the closing sections', () => {
    const [event] = scrape(
      'A_B.C\n(Event 03H, Umask 02H) 読み込みの\n回数\n\n歴史\n\n昔の話',
    ).events;
    expect(event?.descriptions).toEqual({ ja: { long: '読み込みの回数' } });
  });

  it('reads a fixed counter', () => {
    const [event] = scrape('CLK.CORE\n(Fixed Function Counter 1) Clocks.').events;
    expect(event).toMatchObject({ name: 'CLK.CORE', counters: ['fixed1'] });
  });
});

describe('entries without codes', () => {
  it('reads names and descriptions', () => {
    const text = `${INTRO}a_b.c\nLoads.\nOFFCORE_RESPONSE:request=RD: response=ANY\nReads.`;
    expect(summary(text)).toEqual(['a_b.c', 'OFFCORE_RESPONSE.RD.ANY']);
  });

  it('reads titles and units', () => {
    const text = `${INTRO}FpOps\nCore::Pmc::FpOps - Float work\n\nAll of it.\n
This event has the following units:\nMulOps\nProducts\nLsAny\nCore::Pmc::LsAny - Loads`;
    expect(summary(text)).toEqual(['FpOps', 'FpOps.MulOps', 'LsAny']);
    expect(scrape(text).events[0]?.descriptions).toEqual({
      en: { brief: 'Float work', long: 'All of it.' },
    });
  });
});

describe('copies that lost their names', () => {
  it.each([
    [
      'with codes',
      '(Event 01H, Umask 02H) One\n(Event 03H, Umask 04H) Two',
      ['? 0x1 0x2', '? 0x3 0x4'],
    ],
    ['with descriptions only', 'Counts loads.\ntbd\nCounts stores.\n\ncpc(3CPC)', ['?', '?', '?']],
  ])('gives entries %s, and says why', (_, list, events) => {
    expect(summary(INTRO + list)).toEqual(events);
    expect(codes(INTRO + list)).toEqual(['names-lost']);
  });

  it('joins a title to its description', () => {
    const list =
      'Float work\n\nAll of it.\n\nThis event has the following units:\n\nProducts\nLoads';
    expect(scrape(INTRO + list).events.map(({ descriptions }) => descriptions?.en)).toEqual([
      { brief: 'Float work', long: 'All of it.' },
      { brief: 'Products' },
      { brief: 'Loads' },
    ]);
  });
});

it.each([
  ['prose that cites an event', 'The PMU may count twice\n(Event 3CH) when it is halted.'],
  ['prose that cites several', 'The PMU stalls\n(events D5h, D6h, and less so D2) overlap.'],
  ['events of another kind', 'The following events are supported:\nmouse_up\nUp.\nkey_up\nUp.'],
  ['a profile', 'A PMU profile. The following events are included:\nA_B.C\nD_E.F\nG_H.I'],
])('finds no events in %s', (_, text) => {
  expect(scrape(text)).toMatchObject({ events: [], diagnostics: [] });
});

it.each(['value', 'strings'])('nests the masks after "the following %s"', (word) => {
  const text = `${INTRO}x-ops [,mask=flags]\nWork. It takes the following ${word}:\nnear-all\nAll.\n`;
  expect(summary(text)).toEqual(['x-ops', 'x-ops.near-all']);
});
