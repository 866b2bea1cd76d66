// The Nehalem analysis guide, and the appendix of the Optimization Manual that was made from it.
import type { Comparison, Guide } from './guide.js';
import { intelEvents } from './intel-reference.js';

/** A name, or a part of one, at the start of a line. */
const NAME = /^ *([A-Z_][A-Z\d_.]+)(?=\s|$)/;
const ENDS_IN_NUMBER = /\S .* [\dA-F]{1,16} *$/;

const comparisons: Comparison[] = [
  { title: 'NHM-EP', reference: () => intelEvents('NHM-EP/events/NehalemEP_core.json') },
];

/** The whole name of each row in the tables of events. A name may wrap, even within a word. */
function printedRows(pages: readonly { text: string }[]): string[] {
  const lines = pages
    .map(({ text }) => text)
    .join('\n')
    .replace(/^\s*\d+\s+Performance Analysis Guide\s*\n/gm, '')
    .split(/^ *Table \d+ *$/m)
    .filter((table) => /Umas/i.test(table.slice(0, 400)) || /Fixed\s.*Ctr/.test(table))
    .flatMap((table) => table.split('\n'));
  const rows: { name: string; hasNumbers: boolean }[] = [];
  for (const line of lines) {
    const name = NAME.exec(line.replace(/(?<=\w) _/, '_'))?.[1];
    if (!name) continue;
    const last = rows.at(-1);
    const isCut = last && !last.hasNumbers && last.name.includes('_');
    const continues =
      name.startsWith('_') || (isCut && (/_$|^\w+\.$/.test(last.name) || !/[_.]/.test(name)));
    const start = continues ? rows.pop() : undefined;
    rows.push({
      name: (start?.name ?? '') + name,
      hasNumbers: start?.hasNumbers || ENDS_IN_NUMBER.test(line),
    });
  }
  return rows.flatMap(({ name, hasNumbers }) => (hasNumbers ? name : []));
}

const analysisGuide: Omit<Guide, 'file'> = {
  printed: printedRows,
  keysOf: ({ name }) => [name ?? ''],
  comparisons,
};

export const guides: Guide[] = [
  { file: 'pdf/nehalem-analysis-guide.pdf', ...analysisGuide },
  { file: 'saved-text/nehalem-analysis-guide.txt', ...analysisGuide },
  {
    file: 'saved-text/intel-optimization-manual.txt',
    // A unit mask on a line of its own, and the event code on the next.
    printed: ([page]) =>
      [...(page?.text ?? '').matchAll(/^([\dA-F]{1,2})H\r?\n([\dA-F]{2})H\r?$/gm)].map(
        ([, umask, event]) => `${Number(`0x${event}`)} ${Number(`0x${umask}`)}`,
      ),
    keysOf: ({ fields }) => [`${Number(fields.event)} ${Number(fields.umask)}`],
    comparisons,
  },
];
