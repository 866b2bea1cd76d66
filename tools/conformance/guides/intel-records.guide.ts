import type { EventClaim } from '@pmudb/model';
import type { Guide, ReferenceEvent } from './guide.js';
import { corpusText, printedNumbers, recordKeys } from './records.js';

const UNIT_PREFIXES = new Map([
  ['uncore_ubox', 'U'],
  ['uncore_cbox', 'C'],
  ['uncore_ha', 'H'],
  ['uncore_imc', 'M'],
  ['uncore_irp', 'I'],
  ['uncore_pcu', 'P'],
  ['uncore_qpi', 'Q'],
  ['uncore_r2pcie', 'R2'],
  ['uncore_r3qpi', 'R3'],
]);

const binary = (digits: string): number => parseInt(digits.replaceAll('x', '0'), 2);
const isMask = ({ title }: EventClaim): boolean => title === undefined;

function ivyTownEvents(): ReferenceEvent[] {
  const file = corpusText('intel-perfmon/IVT/events/ivytown_uncore.json');
  return (JSON.parse(file) as { Events: Record<string, string>[] }).Events.map((event) => ({
    name: event.EventName ?? '',
    fields: {
      event: Number(event.EventCode),
      umask: Number(event.UMask),
      event_ext: Number(event.ExtSel),
    },
  }));
}

/** The saved text comes from another extractor, and this reads it without our layouts. */
function itaniumEvents(): ReferenceEvent[] {
  const record = /^(\S+)\s+• Title:[^]*?• Event Code: (\w+), Umask: (\w+)/gm;
  return [...corpusText('saved-text/itanium-vol4.txt').matchAll(record)].map(
    ([, name = '', code, umask = '']) => ({
      name,
      fields: { event: Number(code), ...(/^[01x]+$/.test(umask) && { umask: binary(umask) }) },
    }),
  );
}

const itanium: Omit<Guide, 'file'> = {
  printed: (pages) => [
    ...printedNumbers(pages, 'event', /Event Code: 0x(\w+)/g),
    ...printedNumbers(
      pages.map(({ text }) => ({ text: text.slice(Math.max(0, text.indexOf('• Title:'))) })),
      'mask',
      /^ *(?:\w+ ){1,3} *([01x]{4}) +[A-Z]/gm,
      binary,
    ),
  ],
  keysOf: recordKeys(isMask),
  comparisons: [
    {
      title: 'the saved text, by a pattern',
      reference: itaniumEvents,
      nameOf: (claim) => (isMask(claim) ? undefined : (claim.name ?? undefined)),
    },
  ],
};

export const guides: Guide[] = [
  { file: 'pdf/itanium-vol4.pdf', pages: [68, 104], ...itanium },
  { file: 'saved-text/itanium-vol4.txt', ...itanium },
  {
    file: 'pdf/intel-ivytown-uncore.pdf',
    pages: [30, 196],
    printed: (pages) => [
      ...printedNumbers(pages, 'event', /Event Code: 0x(\w+)/g),
      ...printedNumbers(pages, 'mask', /^ *\w+ +b([01x]{8})\b/gm, binary),
    ],
    keysOf: recordKeys(({ fields }) => fields.umask !== undefined),
    comparisons: [
      {
        title: 'intel-perfmon IVT',
        reference: ivyTownEvents,
        // Intel's file lists an event that has masks only with them.
        nameOf: (claim) =>
          'needs' in claim ? undefined : `UNC_${UNIT_PREFIXES.get(claim.pmu ?? '')}_${claim.name}`,
      },
    ],
  },
];
