import type { EventClaim } from '@pmudb/model';
import type { Comparison, Guide, ReferenceEvent } from './guide.js';
import { corpusText, printedNumbers, recordKeys } from './records.js';

interface IllumosEvent {
  name: string;
  code: string;
  units?: {
    name: string;
    bit?: number;
    'bit-range'?: string;
    values?: { value: string; description: string }[];
  }[];
}

/** Titles differ in case and punctuation from one source to the next. */
const plain = (title: string): string => title.replace(/\W/g, '');

function codeXlEvents(file: string): ReferenceEvent[] {
  const attribute = (tag: string, name: string): string =>
    new RegExp(`\\b${name}="([^"]*)"`).exec(tag)?.[1] ?? '';
  return [...corpusText(file).matchAll(/<event\b([^>]*)>((?:(?!<event\b)[^])*)/g)].flatMap(
    ([, tag = '', body = '']) => {
      const event = parseInt(attribute(tag, 'value'), 16);
      const masks = [...body.matchAll(/<mask\b[^>]*>/g)].map(([mask]) => ({
        name: attribute(mask, 'name'),
        umask: 2 ** Number(attribute(mask, 'value')),
      }));
      return [
        { name: plain(attribute(tag, 'name')), fields: { event } },
        { name: `${event}`, fields: { event } },
        ...masks.flatMap(({ name, umask }) => [
          { name: `${event}.${plain(name)}`, fields: { event, umask } },
          { name: `${event}.${umask}`, fields: { event, umask } },
        ]),
      ];
    },
  );
}

const byNumber = ({ fields }: EventClaim): string => Object.values(fields).map(Number).join('.');

/** By title, to find a wrong number; and by number, since many titles are worded otherwise. */
function codeXlComparisons(file: string): Comparison[] {
  const reference = (): ReferenceEvent[] => codeXlEvents(file);
  const byTitle = ({ fields, title = '' }: EventClaim): string =>
    fields.umask ? `${Number(fields.event)}.${plain(title)}` : plain(title);
  return [
    { title: `${file}, by title`, reference, nameOf: byTitle },
    { title: `${file}, by number`, reference, nameOf: byNumber },
  ];
}

function zen3Events(): ReferenceEvent[] {
  const events = JSON.parse(corpusText('illumos/f19h_zen3_core.json')) as IllumosEvent[];
  return events.flatMap(({ name, code, units = [] }) => {
    const event = Number(code);
    const masks = units.flatMap((unit): [string, number][] => {
      if (unit.bit !== undefined) return [[unit.name, 2 ** unit.bit]];
      const low = Number(unit['bit-range']?.split(':')[1]);
      return (unit.values ?? []).map((it) => [plain(it.description), Number(it.value) << low]);
    });
    return [
      { name, fields: { event } },
      ...masks.map(([mask, umask]) => ({ name: `${name}.${mask}`, fields: { event, umask } })),
    ];
  });
}

/** By number alone: libpfm's names are its own. It lists the masks of every revision. */
function libpfmNumbers(file: string): ReferenceEvent[] {
  const text = corpusText(file);
  const masksIn = (array: string): number[] => {
    const [body = ''] = new RegExp(`${array}\\[\\] ?= ?\\{[^]*?\\n\\};`).exec(text) ?? [];
    return [...body.matchAll(/\.ucode *= *(\w+)/g)].map(([, code]) => Number(code));
  };
  return [...text.matchAll(/\.code *= *(\w+),([^}]*)/g)].flatMap(([, code, rest = '']) => {
    const [event, array] = [Number(code), /\.umasks *= *(\w+)/.exec(rest)?.[1]];
    return [
      { name: `${event}`, fields: { event } },
      ...(array ? masksIn(array) : []).map((umask) => ({
        name: `${event}.${umask}`,
        fields: { event, umask },
      })),
    ];
  });
}

const hasMask = ({ fields }: EventClaim): boolean => fields.umask !== undefined;
const bit = (digits: string): number => 2 ** Number(digits);

export const guides: Guide[] = [
  {
    file: 'saved-text/amd-k8-codeanalyst.txt',
    printed: (pages) => [
      ...printedNumbers(pages, 'event', /^Event Select 0x(\w+)/gm),
      ...printedNumbers(pages, 'mask', /^(\d) (?!0x)/gm, bit),
    ],
    keysOf: recordKeys(hasMask),
    comparisons: codeXlComparisons('amd-codexl/0xf.xml'),
  },
  {
    file: 'pdf/amd-fam10h-bkdg.pdf',
    pages: [441, 467],
    printed: (pages) => [
      ...printedNumbers(pages, 'event', /^EventSelect (\w+)h [A-Z]/gm),
      ...printedNumbers(pages, 'mask', /^ +(\w\w)h +(?! |Reserved)/gm),
    ],
    keysOf: recordKeys(hasMask),
    comparisons: [
      ...codeXlComparisons('amd-codexl/0x10.xml'),
      {
        title: 'libpfm, by number',
        reference: () => libpfmNumbers('libpfm/amd64_events_fam10h.h'),
        nameOf: byNumber,
      },
    ],
  },
  {
    file: 'pdf/amd-fam11h-bkdg.pdf',
    pages: [242, 261],
    printed: (pages) => [
      ...printedNumbers(pages, 'event', /^EventSelect (\w+)h [A-Z]/gm),
      ...printedNumbers(pages, 'mask', /^ +(\w\w)h +(?! |Reserved)/gm),
    ],
    keysOf: recordKeys(hasMask),
    comparisons: codeXlComparisons('amd-codexl/0x11.xml'),
  },
  {
    file: 'pdf/amd-zen3-ppr.pdf',
    pages: [213, 226],
    printed: (pages) => [
      ...printedNumbers(pages, 'event', /^ *(?:L3)?PMCx(\w+) \[/gm),
      ...printedNumbers(pages, 'mask', /^ +(\d) +(?! |Reserved)[a-zA-Z]/gm, bit),
      // Every field of several bits in this manual starts at bit 0.
      ...printedNumbers(pages, 'mask', /^ +([0-9A-F]{1,2})h +(?! |Reserved)[A-Z]/gm),
    ],
    keysOf: recordKeys(({ name }) => name === null || name.includes('.')),
    comparisons: [
      {
        title: 'illumos/f19h_zen3_core.json',
        reference: zen3Events,
        nameOf: ({ name, section, title = '' }) => name ?? `${section}.${plain(title)}`,
      },
    ],
  },
];
