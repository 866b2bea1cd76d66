import { readdirSync } from 'node:fs';
import { findViolations } from '@pmudb/model';
import { records } from '@pmudb/scraper-layouts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, sample, SAMPLES, type Part } from '../../samples/read-records.js';
import { textBlocks } from '../text-blocks.js';

describe('the record layouts', () => {
  it.each<[string, Part]>([
    ['a cover page', 'REPORT\nTitle: On widgets\nCategory: Research'],
    ["another layout's entry", 'WIDGETS\nEvent Code: 0x3C; Mask: 0x01\nCounts widgets.'],
    ['a sentence', 'EventSelect 042h would count them.\nPMCx0C1 [Retired Ops] does too.'],
    ['opcodes', '3.1.1 0x10, READ_PAGE, Read a page\nSends the page to the host.'],
    ['a pasted table', '0x11 CPU_CYCLES Cycle\nCounts cycles.'],
    [
      'a grid',
      [
        ['0x11, CPU_CYCLES, Cycle', 'Counts events'],
        ['EventSelect 020h Loads', 'Words'],
      ],
    ],
  ])('find nothing in %s', (_, part) => {
    expect(read(part)).toMatchObject({ events: [], diagnostics: [] });
  });

  it('keep text, filters, errata and the family', () => {
    const en = (text: object) => ({ descriptions: { en: text } });
    expect(read(sample('itanium.txt')).events[0]).toMatchObject({
      ...en({
        brief: 'Left Turns',
        long: 'Adds one for each turn that a widget makes to the left',
      }),
      locator: 'sample:3',
    });
    expect(read(sample('uncore.txt')).events).toMatchObject([
      en({ long: 'Parcels that left the box.\n\nLetters are not parcels.' }),
      {
        maskKind: 'bit',
        ...en({ brief: 'Small Parcels', long: 'Those that fit through the slot.' }),
      },
      { filters: ['BoxFilter1[15:0]'] },
      {},
    ]);
    expect(read(sample('ppr.txt')).events.slice(0, 2)).toMatchObject([
      en({ long: 'Widgets that were allocated.' }),
      en({ brief: 'Spare Widgets', long: 'Kept in reserve.' }),
    ]);
    expect(read(sample('arm.txt')).events).toMatchObject([
      { errata: ['1234567'], section: '4.1 Widget events' },
      { title: 'Cycles in which a widget waits for another widget' },
    ]);
    expect(
      ['itanium', 'uncore', 'bkdg', 'arm'].map((name) => read(sample(`${name}.txt`)).family),
    ).toEqual(['itanium', 'intel-uncore', 'amd-core', undefined]);
  });

  it.each<[string, Part[]]>([
    ['a mention of Arm', ['Unlike Arm cores.\n\n4.1.1 0x11, CPU_CYCLES, Cycles\n\nCounts cycles.']],
    ['a heading that anyone may write', [{ bold: 'Event 0x20 Loads' }, 'Counts loads.']],
    ['labels that anyone may use', ['LOADS\n• Title: Loads\n• Event Code: 0x20\n• Counters: 0-3']],
  ])('take no family from %s', (_, parts) => {
    const { family, events } = read(...parts);
    expect([family, events.length, events[0]?.pmu]).toEqual([undefined, 1, undefined]);
  });

  it("take the user's base for a code that shows none", () => {
    const blocks = textBlocks('LOADS\n• Title: Loads\n• Event Code: 12');
    const codes = ([undefined, 10, 16] as const).map(
      (base) => records(blocks, { base, locate: () => 'sample:1' }).events?.[0]?.fields.event,
    );
    expect(codes).toEqual([undefined, '0xc', '0x12']);
  });

  it('give valid claims for damaged samples', () => {
    const samples = readdirSync(SAMPLES).map(sample);
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(40),
      fc.nat(),
      fc.nat(40),
      fc.constantFrom(1, 1, 1, 100),
    );
    fc.assert(
      fc.property(fc.constantFrom(...samples), fc.array(edit, { maxLength: 4 }), (text, edits) => {
        const damaged = edits.reduce((sofar, [at, cut, from, length, times]) => {
          const piece = text.substr(from % text.length, length).repeat(times);
          return sofar.slice(0, at % sofar.length) + piece + sofar.slice((at % sofar.length) + cut);
        }, text);
        expect(findViolations('claims', read(damaged))).toEqual([]);
      }),
      { seed: 4, numRuns: 150 },
    );
  });
});
