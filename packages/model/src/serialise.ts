import type { Database, Pmu } from './generated/index.js';
import { compareText } from './order.js';

const LEADING_KEYS: readonly string[] = [
  'schemaVersion',
  'id',
  'name',
  'fields',
  'event',
  'umask',
  'source',
];
const RANK: ReadonlyMap<string, number> = new Map(LEADING_KEYS.map((key, index) => [key, index]));

function compareKeys(a: string, b: string): number {
  return (RANK.get(a) ?? RANK.size) - (RANK.get(b) ?? RANK.size) || compareText(a, b);
}

/** JSON on one line whose bytes do not depend on the order in which keys were set. */
export function canonicalJson(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  return `{${members(value).join(',')}}`;
}

function members(record: object): string[] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => compareKeys(a, b))
    .map(([key, value]) => `${JSON.stringify(key)}:${canonicalJson(value)}`);
}

function list(key: string, lines: string[]): string {
  return lines.length === 0 ? `"${key}":[]` : `"${key}":[\n${lines.join(',\n')}\n]`;
}

function byName<Item extends { name: string }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => compareText(a.name, b.name));
}

function serialisePmu({ events, matrix, ...head }: Pmu): string {
  const keywords = matrix ? [list('matrix', matrix.map(canonicalJson))] : [];
  return `{${[...members(head), ...keywords, list('events', byName(events).map(canonicalJson))].join(',')}}`;
}

/** The stored form: plain JSON with one event a line, so that line diffs and grep work on it. */
export function serialiseDatabase(database: Database): string {
  const { sources, pmus, metrics, profiles, uncoded, ...head } = database;
  const coreFirst = pmus.toSorted(
    (a, b) => compareText(a.kind, b.kind) || compareText(a.name, b.name),
  );
  const sections = [
    members(head).join(','),
    list('sources', sources.map(canonicalJson)),
    list('pmus', coreFirst.map(serialisePmu)),
    list('metrics', byName(metrics).map(canonicalJson)),
    ...(profiles ? [list('profiles', byName(profiles).map(canonicalJson))] : []),
    ...(uncoded ? [list('uncoded', byName(uncoded).map(canonicalJson))] : []),
  ];
  return `{${sections.join(',\n')}}\n`;
}
