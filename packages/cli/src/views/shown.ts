import { EncodeError, type EncodedEvent } from '@pmudb/encoder';
import { toHex } from '@pmudb/encoder/internal';
import type { Database, Descriptions, Metric, PmuEvent, Provenance } from '@pmudb/model';
import type { FoundEvent } from '../lookup/named.js';
import { colours, columns, plain } from '../terminal.js';
import { lineWidth, spellEncoding, textsIn, verdictOn, wrap } from './prose.js';

const STANDINGS: Record<PmuEvent['standing'], string> = {
  confirmed: 'confirmed: independent sources give this encoding',
  'single-source': 'single-source: no independent source confirms this encoding',
  disputed: 'disputed: sources disagree on this encoding',
  unlisted: "unlisted: absent from the vendor's current list",
};

function section(title: string, rows: readonly (readonly (string | undefined)[])[]): string[] {
  const filled = rows.filter(([, value]) => value).map((row) => row.map((cell) => cell ?? ''));
  if (filled.length === 0) return [];
  return ['', colours.bold(plain(title)), ...columns(filled).map((line) => `  ${line}`)];
}

function heading(
  name: string,
  place: string,
  texts: Descriptions | undefined,
  language?: string,
): string[] {
  const [brief = '', long = ''] = textsIn(texts, language);
  const paragraphs = long.startsWith(brief.replace(/\.$/, '')) ? [long] : [brief, long];
  const lines = paragraphs
    .flatMap((text) => text.split('\n'))
    .filter((text) => text.trim() !== '')
    .flatMap((text) => wrap(text, lineWidth() - 2));
  return [
    `${colours.bold(plain(name))}  ${plain(place)}`,
    ...lines.map((line) => `  ${plain(line)}`),
  ];
}

function programRows(
  event: PmuEvent,
  encoded: EncodedEvent | EncodeError,
): (string | undefined)[][] {
  const { counters, countersSmtOff, precise, deprecated, experimental, takenAlone } = event;
  const notes = [
    deprecated && 'deprecated',
    experimental && 'experimental',
    takenAlone && 'counted alone',
  ];
  return [
    ['fields', spellEncoding(event)],
    ...(event.alternatives ?? []).map((other) => ['or', spellEncoding(other)]),
    ...(encoded instanceof EncodeError
      ? [['not as is', encoded.message]]
      : [
          ['registers', encoded.codes.map(toHex).join(' ')],
          ['perf', encoded.perf.string],
        ]),
    ['counters', counters?.join(', ')],
    ['SMT off', countersSmtOff?.join(', ')],
    ['precise', precise === 'no' ? undefined : precise],
    ['filters', event.filters?.join(', ')],
    ['scale', event.scale],
    ['errata', event.errata?.join(', ')],
    ['aliases', event.aliases?.join(', ')],
    ['notes', notes.filter(Boolean).join(', ')],
  ];
}

function opinionOf(
  { source, locator, states }: Provenance,
  { fields, conflicts = [] }: PmuEvent,
): string {
  const dissent = conflicts.flatMap(({ field, chosen, claims }) =>
    claims
      .filter(
        (claim) => claim.source === source && claim.locator === locator && claim.value !== chosen,
      )
      .map(({ value }) => `${field}=${value}`),
  );
  if (dissent.length > 0) return `says ${dissent.join(',')}`;
  if (states?.length === 0) return 'gives no code';
  const unstated = Object.keys(fields).filter((field) => states && !states.includes(field));
  return unstated.length > 0 ? `silent on ${unstated.join(', ')}` : 'agrees';
}

function remarksOn({ source, name, matchedBy }: Provenance, { sources }: Database): string {
  const lineage = sources.find(({ id }) => id === source)?.lineage ?? source;
  const remarks = [
    name ? `as ${name}` : matchedBy && 'name recovered',
    lineage !== source && `from ${lineage}`,
  ];
  return remarks.filter(Boolean).join('; ');
}

export function describeEvent(
  database: Database,
  { pmu, event }: FoundEvent & { event: PmuEvent },
  encoded: EncodedEvent | EncodeError,
  language?: string,
): string[] {
  const { name, descriptions, standing, provenance, conflicts = [] } = event;
  const opinions = provenance.map((entry) => [
    entry.source,
    opinionOf(entry, event),
    entry.locator,
    remarksOn(entry, database),
  ]);
  const verdicts = conflicts.flatMap((conflict) => wrap(verdictOn(conflict), lineWidth() - 2));
  return [
    ...heading(name, `${database.id}, ${pmu.name}`, descriptions, language),
    ...section('Program', programRows(event, encoded)),
    ...section(`Sources (${STANDINGS[standing]})`, opinions),
    ...verdicts.map((line) => `  ${plain(line)}`),
  ];
}

export function describeMasks({ pmu, masks }: FoundEvent): string[] {
  const rows = masks.map((mask) => [mask.name, spellEncoding(mask), mask.standing]);
  return section(`Unit masks on ${pmu.name}`, rows);
}

export function describeMetric(database: Database, metric: Metric, language?: string): string[] {
  const { name, pmu, descriptions, formula, scale, unit, threshold, groups, level, parent } =
    metric;
  return [
    ...heading(name, `${database.id}, metric${pmu ? ` of ${pmu}` : ''}`, descriptions, language),
    ...section('Compute', [
      ...wrap(formula, lineWidth() - 15).map((line, index) => [index === 0 ? 'formula' : '', line]),
      ['scale', scale?.toString()],
      ['unit', unit],
      ['threshold', threshold],
      ['top-down', level ? `level ${level}${parent ? `, under ${parent}` : ''}` : undefined],
      ['groups', groups?.join(', ')],
    ]),
    ...section(
      'Sources',
      metric.provenance.map((entry) => [
        entry.source,
        entry.locator,
        entry.name && `as ${entry.name}`,
      ]),
    ),
  ];
}
