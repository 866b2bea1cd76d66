import { readdirSync } from 'node:fs';
import { corpusPath } from '@pmudb/testing';
import type { Guide, ReferenceEvent } from './guide.js';
import { corpusText, printedNumbers, recordKeys } from './records.js';

function neoverseEvents(): ReferenceEvent[] {
  const { events } = JSON.parse(corpusText('arm/neoverse-n2.json')) as {
    events: { name?: string; code?: number }[];
  };
  return events.flatMap(({ name, code }) =>
    name === undefined || code === undefined ? [] : { name, fields: { event: code } },
  );
}

/** The architecture's events and the CPU's own. */
function monakaEvents(): ReferenceEvent[] {
  const folder = 'linux-7.1/arm64';
  const own = readdirSync(corpusPath(`${folder}/fujitsu/monaka`)).map(
    (it) => `fujitsu/monaka/${it}`,
  );
  return ['common-and-microarch.json', 'recommended.json', ...own]
    .flatMap((file) => JSON.parse(corpusText(`${folder}/${file}`)) as Record<string, string>[])
    .flatMap(({ EventName: name, EventCode: code }) =>
      name && code ? { name, fields: { event: Number(code) } } : [],
    );
}

export const guides: Guide[] = [
  {
    file: 'pdf/fujitsu-monaka.pdf',
    // The uncore's codes are printed with three digits, and its two units start on these pages.
    printed: (pages) => [
      ...printedNumbers(pages, 'core', /^ *0x(\w{4}),/gm),
      ...printedNumbers(pages.slice(40, 42), 'uncore_mac', /^ *0x(\w{3}),/gm),
      ...printedNumbers(pages.slice(42), 'uncore_pci', /^ *0x(\w{3}),/gm),
    ],
    keysOf: ({ pmu = 'core', fields }) => [`${pmu} ${fields.event}`],
    comparisons: [
      {
        title: 'linux-7.1',
        reference: monakaEvents,
        nameOf: ({ pmu, name }) => (pmu ? undefined : (name ?? undefined)),
      },
    ],
  },
  {
    file: 'pdf/arm-neoverse-n2.pdf',
    // The pages before these hold the contents, which the reader has to pass over.
    printed: (pages) =>
      printedNumbers(
        pages.filter(({ number }) => number >= 28),
        'event',
        /^ *\d+\.\d+\.\d+ +0x(\w+)/gm,
      ),
    keysOf: recordKeys(() => false),
    comparisons: [{ title: 'arm/neoverse-n2.json', reference: neoverseEvents }],
  },
];
