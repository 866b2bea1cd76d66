import { toHex, type EventClaim } from '@pmudb/model';
import { freebsdEvents } from './freebsd-reference.js';
import type { Comparison, Guide } from './guide.js';
import { intelEvents } from './intel-reference.js';

/** NetBurst's tables, which are reported as not read. */
const NETBURST = { first: 413, last: 441 };
const CODE = String.raw`(?<event>[\dA-F]{2})H?(?:/BBH?)?`;
const NAME = String.raw`(?<name>[A-Za-z]\w{2}[\w.]*)`;
/** The first line of a row, in each of the chapter's column orders. */
const ROWS = [
  String.raw`^ *${CODE} +(?<umask>[\dA-F]{2})H? +${NAME}`,
  String.raw`^ *${CODE} +(?:See|Com-|Combin) +${NAME}`,
  String.raw`^ {0,4}(?<event>[\dA-F]{2})H {2,}${NAME}`,
  String.raw`^ *(?<name>[A-Z][A-Z\d]\w[A-Z\d]*_[A-Z\d_]*) {2,}(?<event>[\dA-F]{2})H `,
  String.raw`^[ \w()-]{0,20} (?<event>[\dA-F]{2})H {2,}(?<name>[A-Z][A-Z\d_]{2,})`,
  String.raw`^ +(?<name>OFFCORE_RESPONSE\.\S+)_N +(?<value>[\dA-F]+)H`,
].map((pattern) => new RegExp(pattern));

function printedRow(line: string, page: number): string[] {
  const row = ROWS.map((pattern) => pattern.exec(line)?.groups).find(Boolean);
  if (!row || row.name?.startsWith('Reserved')) return [];
  const numbers = [row.event, row.umask, row.value].flatMap((digits) =>
    digits ? [toHex(BigInt(`0x${digits}`))] : [],
  );
  return [[page, row.name?.replace(/\.$|(?<=RESPONSE)_N$/, ''), ...numbers].join(' ')];
}

/** A row's first line has the start of its name, and in some column orders no unit mask. */
function keysOf({ name, title, fields, extra, page }: EventClaim): string[] {
  const whole = name ?? title ?? '';
  return [...whole].flatMap((_, last) =>
    [fields.event, `${fields.event} ${fields.umask}`, extra?.value].map(
      (numbers) => `${page} ${whole.slice(0, last + 1)} ${numbers}`,
    ),
  );
}

function against(tables: number[], title: string, reference: Comparison['reference']): Comparison {
  const numbers = tables.map((table) => `19-${table}`);
  return {
    title: `${numbers.join(' and ')} against ${title}`,
    reference,
    nameOf: ({ name, section }) =>
      numbers.some((number) => section?.startsWith(`Table ${number}.`))
        ? (name ?? undefined)
        : undefined,
  };
}

function againstIntel(tables: number[], folder: string, file: string): Comparison {
  return against(tables, folder, () => intelEvents(`${folder}/events/${file}.json`));
}

function againstFreebsd(table: number, page: string, prefix: string = ''): Comparison {
  return against([table], `pmc.${page}(3)`, () =>
    freebsdEvents(page).map((event) => ({ ...event, name: prefix + event.name })),
  );
}

export const guides: Guide[] = [
  {
    file: 'pdf/intel-sdm-3b.pdf',
    pages: [255, 460],
    printed: (pages) =>
      pages
        .filter(({ number }) => number < NETBURST.first || number > NETBURST.last)
        .flatMap(({ number, text }) =>
          text.split('\n').flatMap((line) => printedRow(line, number)),
        ),
    keysOf,
    comparisons: [
      againstIntel([2], 'BDW', 'broadwell_core'),
      againstIntel([3, 4], 'HSW', 'haswell_core'),
      againstIntel([6], 'HSX', 'haswellx_core'),
      againstIntel([7], 'IVB', 'ivybridge_core'),
      againstIntel([8], 'IVT', 'ivytown_core'),
      againstIntel([9, 10], 'SNB', 'sandybridge_core'),
      againstIntel([11], 'JKT', 'Jaketown_core'),
      againstIntel([13], 'NHM-EP', 'NehalemEP_core'),
      againstIntel([15], 'WSM-EP-DP', 'WestmereEP-DP_core'),
      againstIntel([20], 'SLM', 'Silvermont_core'),
      againstIntel([21], 'BNL', 'bonnell_core'),
      againstFreebsd(5, 'haswelluc'),
      againstFreebsd(12, 'sandybridgeuc', 'UNC_'),
      againstFreebsd(16, 'westmereuc', 'UNC_'),
      againstFreebsd(19, 'core2'),
      againstFreebsd(22, 'core'),
    ],
  },
];
