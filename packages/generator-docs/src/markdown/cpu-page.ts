import { codeSpan as code, escapeMarkdown as text, markdownTable as table } from '@pmudb/model';
import type { Database, Descriptions, Metric, Pmu, PmuEvent, Provenance } from '@pmudb/model';
import {
  counted,
  countersText,
  encodingText,
  eventCountOf,
  notesOf,
  paragraphsOf,
} from '../wording.js';
import { page, section } from './page.js';

const BREAK = '<br>';

function descriptionCell(descriptions: Descriptions = {}): string {
  return Object.values(descriptions).flatMap(paragraphsOf).map(text).join(BREAK);
}

function sourcesCell(provenance: Provenance[]): string {
  return provenance.map(({ source, locator }) => `${text(source)} ${code(locator)}`).join(BREAK);
}

function eventRow(event: PmuEvent): string[] {
  return [
    [event.name, ...(event.aliases ?? [])].map(code).join(BREAK),
    [event, ...(event.alternatives ?? [])].map((one) => code(encodingText(one))).join(BREAK),
    countersText(event.counters),
    text(notesOf(event).join('; ')),
    descriptionCell(event.descriptions),
    event.standing,
    sourcesCell(event.provenance),
  ];
}

function conflictRows({ name, conflicts = [] }: PmuEvent): string[][] {
  return conflicts.map(({ field, chosen, reason, claims }) => [
    code(name),
    text(field),
    code(chosen),
    text(reason),
    claims.map((claim) => `${code(claim.value)} in ${sourcesCell([claim])}`).join(BREAK),
  ]);
}

function pmuBlocks({ name, counters, layout, events, matrix = [] }: Pmu): string[] {
  const fields = Object.entries(layout?.format ?? {}).map((cells) => cells.map(code));
  const keywords = matrix.map((keyword) => [
    code(keyword.name),
    keyword.kind,
    code(keyword.value),
    descriptionCell(keyword.descriptions),
  ]);
  const columns = ['Event', 'Encoding', 'Counters', 'Notes', 'Description', 'Standing', 'Sources'];
  return [
    `## ${text(name)}`,
    `${counted(events.length, 'event')}.${counters ? ` Counters: ${countersText(counters)}.` : ''}`,
    layout
      ? table(['Field', 'Bits'], fields)
      : 'Its registers are not known: nothing can be encoded.',
    table(columns, events.map(eventRow)),
    ...section('### Offcore keywords', table(['Keyword', 'Kind', 'Bits', 'Description'], keywords)),
    ...section(
      '### Conflicts',
      table(['Event', 'Field', 'Chosen', 'Reason', 'Claims'], events.flatMap(conflictRows)),
    ),
  ];
}

function metricRow(metric: Metric): string[] {
  return [
    code(metric.name),
    code(metric.pmu),
    code(metric.formula),
    text(`${metric.scale ? `× ${metric.scale} ` : ''}${metric.unit ?? ''}`),
    descriptionCell(metric.descriptions),
    sourcesCell(metric.provenance),
  ];
}

export function cpuPage(database: Database): string {
  const { id, name, vendor, architecture, aliases, match, pmus, metrics, sources } = database;
  const facts = [
    [id, ...aliases].map(code).join(', '),
    text(vendor),
    architecture,
    match.map(({ pattern }) => code(pattern)).join(BREAK),
    `${counted(eventCountOf(database), 'event')}, ${counted(metrics.length, 'metric')}`,
  ];
  const profiles = (database.profiles ?? []).map((profile) => [
    text(profile.name),
    profile.events.map(code).join(', '),
  ]);
  const sourceRows = sources.map((source) =>
    [source.id, source.title, source.revision ?? '', source.licence.spdx].map(text),
  );
  return page([
    `# ${text(name)}`,
    table(['Names', 'Vendor', 'Architecture', 'Matches', 'Holds'], [facts]),
    ...pmus.flatMap(pmuBlocks),
    ...section(
      '## Metrics',
      table(['Metric', 'PMU', 'Formula', 'Unit', 'Description', 'Sources'], metrics.map(metricRow)),
    ),
    ...section('## Profiles', table(['Profile', 'Events'], profiles)),
    ...section('## Sources', table(['Source', 'Title', 'Revision', 'Licence'], sourceRows)),
  ]);
}
