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

export const guides: Guide[] = [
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
