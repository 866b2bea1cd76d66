import type { Claims } from '@pmudb/model';
import { scrapeData } from '@pmudb/scraper-data';
import { scrapeText } from '@pmudb/scraper-text';
import { describe, expect, it } from 'vitest';
import { scrapeHtml } from './scrape-html.js';

const file = (text: string) => ({ path: 'sample', bytes: Buffer.from(text) });
const rowOf = (cells: string[]) => `<tr>${cells.map((cell) => `<td>${cell}`).join('')}`;
const table = (cells: Record<string, string>) =>
  scrapeHtml(file(`<table>${rowOf(Object.keys(cells))}${rowOf(Object.values(cells))}</table>`));
const inIntelsNotation = (list: string) => list.replace(/0x(\w+)/g, '$1H').toUpperCase();

describe('codes, masks and registers', () => {
  const forms: Record<string, (code: string, umask: string, msr: string) => Claims> = {
    JSON: (EventCode, UMask, MSRIndex) =>
      scrapeData([
        file(JSON.stringify([{ EventName: 'FAR.ANY', EventCode, UMask, MSRIndex, MSRValue: '1' }])),
      ]),
    'a table': (Code, UMask, MSR) => table({ Name: 'FAR.ANY', Code, UMask, MSR }),
    'a comment': (Code, UMask, msr) =>
      table({ Name: 'FAR.ANY', Code, UMask, Comment: `Requires MSR ${msr.replace(',', '/')}` }),
    'a paste': (...lists) =>
      scrapeText(file(`Event Name\tEvent Code\tUMask\tMSR\nFAR.ANY\t${lists.join('\t')}\n`)),
    'Additional Info': (...lists) => {
      const [code, umask, msr] = lists.map(inIntelsNotation);
      const info = `EventSel={${code}} UMask={${umask}} MSR_OFFCORE_RSPx{${msr}}=1H`;
      return table({ 'Event Name': 'FAR.ANY', 'Additional Info': info });
    },
  };

  describe.each(Object.entries(forms))('in %s', (_, read) => {
    it.each([
      ['0xb7', '0x01,0x02', '0x1a6,0x1a7', ['0xb7 0x1 0x1a6', '0xb7 0x2 0x1a7']],
      ['0xb7,0xbb', '0x01', '0x1a6,0x1a7', ['0xb7 0x1 0x1a6', '0xbb 0x1 0x1a7']],
      ['0xb7', '0x01,0x02', '0x1a6', ['0xb7 0x1 0x1a6']],
      ['0xb7', '0x01,0x02', '0x1a7', ['0xb7 0x2 0x1a7']],
      ['0xb7,0xbb', '0x01', '0x1a7', ['0xbb 0x1 0x1a7']],
      ['0xb7', '0x01', '0x1a6,0x1a7', ['0xb7 0x1 0x1a6']],
      ['0xb7', '0x02', '0x1a6,0x1a7', ['0xb7 0x2 0x1a7']],
      ['0xbb', '0x01', '0x1a6,0x1a7', ['0xbb 0x1 0x1a7']],
      ['0xb7', '0x01,0x02', '0x3f6', []],
      ['0xb7', '0x01,0x02,0x04', '0x1a7', []],
      ['0xb7', '0x01,0x02,0x04', '0x1a6,0x1a7', []],
    ])('%s, %s and %s give %j', (code, umask, msr, expected) => {
      const { events, diagnostics } = read(code, umask, msr);
      const encodings = events.flatMap((event) => [event, ...(event.alternatives ?? [])]);
      expect(
        encodings.map(({ fields, extra }) => `${fields.event} ${fields.umask} ${extra?.address}`),
      ).toEqual(expected);
      expect(diagnostics).toHaveLength(expected.length > 0 ? 0 : 1);
    });
  });
});

describe('remarks', () => {
  const row = { Name: 'GEARS.ANY', Code: '0x21', UMask: '0x01' };
  const paste = (text: string) => scrapeText(file(text));
  const forms: Record<string, (prose: string) => Claims> = {
    'a list': (prose) => paste(`GEARS.ANY\n(Event 21H, Umask 01H) ${prose}\n`),
    "a list with Intel's settings": (prose) =>
      scrapeHtml(file(`<dl><dt>GEARS.ANY<dd>${prose} EventSel=21H UMask=01H</dl>`)),
    'a description': (Description) => table({ ...row, Description }),
    'a description beside a comment': (Description) => table({ ...row, Description, Comment: '' }),
    'a comment': (Comment) => table({ ...row, Description: 'Gears.', Comment }),
    'a bullet record': (prose) =>
      paste(`GEARS\n• Title: Gears\n• Event Code: 0x21\n• Definition: ${prose}\n`),
    "AMD's record": (prose) => paste(`EventSelect 021h Gears\n${prose}\n`),
    'a code heading': (prose) => paste(`4.1.1 0x21, GEARS, Gear events\n\n${prose}\n`),
  };

  describe.each(Object.entries(forms))('in %s', (_, read) => {
    it.each([
      ['Turns. Counter 0/1 only.', { counters: ['0', '1'] }],
      ['Turns. Counter 0, 1 only', { counters: ['0', '1'] }],
      ['Turns. Counters 0-2 only.', { counters: ['0', '1', '2'] }],
      ['Turns; PMC3 only.', { counters: ['3'] }],
      ['Turns. Only available on counter 2.', { counters: ['2'] }],
      ['Turns. 回転。カウンタ 0 専用。', { counters: ['0'] }],
      ['Turns like the counter 1 of older parts.', {}],
      ['Turns (Precise Event)', { precise: 'supported' }],
      ['Turns. Supports PEBS.', { precise: 'supported' }],
      ['Turns, unlike any precise event.', {}],
      ['Turns. Requires programming MSR 01A6H.', { extra: { address: '0x1a6' } }],
      ['Turns. Requires MSR_OFFCORE_RESP1.', { extra: { address: '0x1a7' } }],
      ['Requires writing MSR 301H with mask = 8H', { extra: { address: '0x301', value: '0x8' } }],
    ])('%s', (prose, expected) => {
      const { events } = read(prose);
      expect(events.map(({ counters, precise, extra }) => ({ counters, precise, extra }))).toEqual([
        expected,
      ]);
    });
  });
});
