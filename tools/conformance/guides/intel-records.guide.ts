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
  ['uncore_cha', 'CHA'],
  ['uncore_iio', 'IIO'],
  ['uncore_upi', 'UPI'],
  ['uncore_m2m', 'M2M'],
  ['uncore_m3upi', 'M3UPI'],
]);

const binary = (digits: string): number => parseInt(digits.replace(/x/gi, '0'), 2);
const isMask = ({ title }: EventClaim): boolean => title === undefined;

function uncoreEvents(...files: string[]): ReferenceEvent[] {
  return files
    .flatMap(
      (file) =>
        (JSON.parse(corpusText(`intel-perfmon/${file}`)) as { Events: Record<string, string>[] })
          .Events,
    )
    .map((event) => ({
      name: event.EventName ?? '',
      fields: {
        event: Number(event.EventCode),
        umask: Number(event.UMask),
        event_ext: Number(event.ExtSel ?? 0),
        umask_ext: Number(event.UMaskExt ?? 0),
        ch_mask: Number(event.PortMask ?? 0),
        fc_mask: Number(event.FCMask ?? 0),
      },
    }));
}

/** Intel's files list an event that has masks only with them. */
function nameInFile(claim: EventClaim): string | undefined {
  return 'needs' in claim ? undefined : `UNC_${UNIT_PREFIXES.get(claim.pmu ?? '')}_${claim.name}`;
}

const printedRecords: Guide['printed'] = (pages) => [
  ...printedNumbers(pages, 'event', /Event Code: 0x(\w+)/g),
  ...printedNumbers(pages, 'mask', /^ *\w[\w.]* +b([01xX]{1,8})\b/gm, binary),
];
const uncoreKeys = recordKeys(({ fields }) => fields.umask !== undefined);

/** The mesh's events are printed once for three units. */
const printedForSkylake: Guide['printed'] = (pages) => {
  const whole = pages.map(({ text }) => text).join('\n');
  const [, shared = ''] = /CMS Performance Monitor Event List([^]*?)\n *2\.2\.4 /.exec(whole) ?? [];
  return printedRecords([whole, shared, shared].map((text) => ({ number: 0, text })));
};

/** The M-Box's sub-events set other registers, so they are counted by name, less a footnote's mark. */
const printedForE7: Guide['printed'] = (pages) => {
  const ofMBox = pages.filter(({ number }) => number >= 132 && number <= 145);
  const text = ofMBox
    .map((page) => page.text)
    .join('')
    .replace(/^[^]*Event List/, '');
  return [
    ...printedRecords(pages.filter(({ number }) => number < 107 || number > 114)),
    ...[...text.matchAll(/Event Code: \[/g)].map(() => 'event undefined'),
    ...[...text.matchAll(/^ *([A-Z][\w.{}]+?)a? +(?:\[[\d:]+\])?0x/gm)].map(
      ([, name]) => `sub-event ${name}`,
    ),
  ];
};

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
    printed: printedRecords,
    keysOf: uncoreKeys,
    comparisons: [
      {
        title: 'intel-perfmon IVT',
        reference: () => uncoreEvents('IVT/events/ivytown_uncore.json'),
        nameOf: nameInFile,
      },
    ],
  },
  {
    file: 'pdf/intel-skylakex-uncore.pdf',
    pages: [34, 227],
    printed: printedForSkylake,
    keysOf: uncoreKeys,
    comparisons: [
      {
        title: 'intel-perfmon SKX',
        reference: () =>
          uncoreEvents(
            'SKX/events/skylakex_uncore.json',
            'SKX/events/skylakex_uncore_experimental.json',
          ),
        nameOf: nameInFile,
      },
    ],
  },
  {
    file: 'pdf/intel-e7-uncore.pdf',
    printed: printedForE7,
    keysOf: (claim) =>
      claim.pmu === 'uncore_mbox' && isMask(claim)
        ? [`sub-event ${claim.name?.replace(/^\w+\./, '')}`]
        : uncoreKeys(claim),
    comparisons: [],
  },
];
