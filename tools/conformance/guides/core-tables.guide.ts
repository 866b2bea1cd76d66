// Tables that are read by their shape: titles or names beside numbers, in several bases.
import { readdirSync } from 'node:fs';
import { toHex, type EventClaim } from '@pmudb/model';
import { corpusPath } from '@pmudb/testing';
import type { Comparison, Guide } from './guide.js';
import { corpusText } from './records.js';

const NO_EVENT = /^(?:reserved|noEvent|Register holds)/i;

function keyOf(words: string, code: string | undefined): string {
  return `${code} ${/\w+/.exec(words)?.[0]}`;
}

/** A row is known by its code and its first word. */
function guideTo(
  file: string,
  row: RegExp,
  valueOf: (digits: string, above: string) => number,
  rest: Partial<Guide> & { on?: number[] } = {},
): Guide {
  return {
    file,
    printed: (pages) =>
      pages
        .filter(({ number }) => rest.on?.includes(number) ?? true)
        .flatMap(({ text }) =>
          [...text.matchAll(row)].flatMap(({ 1: digits = '', 2: words = '', index }) =>
            NO_EVENT.test(words) ? [] : keyOf(words, toHex(valueOf(digits, text.slice(0, index)))),
          ),
        ),
    keysOf: ({ name, title, fields }: EventClaim) => [keyOf(name ?? title ?? '', fields.event)],
    comparisons: [],
    ...rest,
  };
}

/** These manuals print no names, so a data file can only confirm that each code is an event. */
function byCode(title: string, codes: () => number[]): Comparison {
  return {
    title,
    reference: () => codes().map((code) => ({ name: toHex(code), fields: { event: code } })),
    nameOf: ({ fields }) => fields.event,
  };
}

function inLinux(folder: string): Comparison {
  const path = `linux-7.1/riscv/${folder}`;
  return byCode(path, () =>
    readdirSync(corpusPath(path))
      .flatMap((file) => JSON.parse(corpusText(`${path}/${file}`)) as { EventCode?: string }[])
      .flatMap(({ EventCode }) => (EventCode ? Number(EventCode) : [])),
  );
}

const inArm = byCode('arm/cortex-a7.json', () =>
  (JSON.parse(corpusText('arm/cortex-a7.json')) as { events: { code?: number }[] }).events.flatMap(
    ({ code }) => code ?? [],
  ),
);
const bit = (digits: string): number => 2 ** Number(digits);
const classAbove = (text: string): number => Number([...text.matchAll(/\]=(0x\d)/g)].at(-1)?.[1]);

export const guides: Guide[] = [
  guideTo('pdf/arm-cortex-a7.pdf', /^ *(0x[\dA-F]{2}) +(?:-|\[\d+\]) +(.*)/gm, Number, {
    on: [243, 244],
    comparisons: [inArm],
  }),
  guideTo(
    'pdf/sifive-e31.pdf',
    /^ +(\d\d?) {4,}([A-Z].*)/gm,
    (digits, above) => bit(digits) + classAbove(above),
    { on: [38], comparisons: [inLinux('sifive/bullet')] },
  ),
  guideTo(
    'pdf/powerpc-mpc750.pdf',
    /^ *([01]{1,3} ?[01]{4}) +(R.*|N.*)/gm,
    (digits) => parseInt(digits.replace(' ', ''), 2),
    { on: [95, 96, 97, 379, 380, 381] },
  ),
  guideTo('pdf/xuantie-c910.pdf', /^ *mhpmevent\d+ +(0x\w+) +(.*)/gm, Number, {
    pages: [110, 125],
    comparisons: [inLinux('thead/c900-legacy')],
  }),
  guideTo('riscv/cv32e40p.rst', /^ +\| (\d+) +\| ([A-Z_]+)/gm, bit),
  guideTo('riscv/cva6.rst', /^\| +(\d+) +\| +(\w.*?) +\|/gm, Number),
  guideTo('riscv/neorv32-cpu_csr.adoc', /^\| (\d) +\| `(HPMCNT_\w+)/gm, bit),
  guideTo('riscv/xiangshan-en.md', /^\| (\d+) +\| (\w.*?) +\|$/gm, Number),
];
