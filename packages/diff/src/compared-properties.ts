import {
  canonicalJson,
  placesOf,
  toHex,
  type Database,
  type Hex,
  type MatrixEntry,
  type Metric,
  type Pmu,
  type PmuEvent,
  type Profile,
} from '@pmudb/model';
import type { ChangeKind, Difference } from './change.js';
import type { Property } from './comparison.js';

type Value = ReturnType<Property<unknown>['read']>;
type PlainKey<Item> = { [Key in keyof Item]-?: Item[Key] extends Value ? Key : never }[keyof Item];

function plain<Item>(
  kind: ChangeKind,
  bump: Difference['bump'],
  ...keys: (PlainKey<Item> & string)[]
): Property<Item>[] {
  return keys.map((field) => ({ field, kind, bump, read: (item) => item[field] as Value }));
}

/** A fact that goes into registers: a new one is an addition, a lost or changed one breaks. */
function encoding<Item>(field: string, read: Property<Item>['read']): Property<Item> {
  return { field, kind: 'encoding', bump: 'minor', whenLost: 'major', read };
}

function hexMembers(values: Record<string, Hex | undefined> = {}): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${toHex(BigInt(value))}`,
  );
}

/** Facts that a source which states everything denies by leaving them out. */
export const EVENT_FLAGS: readonly Property<PmuEvent>[] = [
  ...plain<PmuEvent>('deprecated', 'minor', 'deprecated'),
  ...plain<PmuEvent>('counters', 'minor', 'takenAlone'),
  ...plain<PmuEvent>('precision', 'minor', 'dataAddress'),
  ...plain<PmuEvent>('errata', 'patch', 'errata'),
];

export const EVENT_PROPERTIES: readonly Property<PmuEvent>[] = [
  ...plain<PmuEvent>('counters', 'minor', 'counters', 'countersSmtOff'),
  ...plain<PmuEvent>('precision', 'minor', 'precise', 'preciseCounters'),
  ...plain<PmuEvent>('attribute', 'minor', 'group', 'maskKind', 'filters', 'scale'),
  // A name that now needs a value no longer encodes.
  { field: 'needs', kind: 'attribute', bump: 'major', whenLost: 'minor', read: (e) => e.needs },
  ...plain<PmuEvent>('attribute', 'patch', 'sampleAfter', 'experimental'),
  { field: 'dontCare', kind: 'attribute', bump: 'patch', read: (e) => hexMembers(e.dontCare) },
];

export const KEYWORD_PROPERTIES: readonly Property<MatrixEntry>[] = [
  encoding('value', ({ value }) => toHex(BigInt(value))),
  encoding('kind', ({ kind }) => kind),
  encoding('registers', ({ registers = [0, 1] }) => registers.map(String)),
];

export const PMU_PROPERTIES: readonly Property<Pmu>[] = [
  ...plain<Pmu>('counters', 'minor', 'counters', 'countersSmtOff'),
  { ...encoding<Pmu>('coreType', ({ coreType }) => hexMembers(coreType)), kind: 'match' },
  {
    field: 'counterLimits',
    kind: 'counters',
    bump: 'minor',
    read: ({ layout }) => layout?.counterLimits?.map(canonicalJson),
  },
  encoding('control', ({ layout }) => hexMembers(layout?.control)),
  encoding('extraRegisters', ({ layout }) => layout?.extraRegisters?.map(canonicalJson)),
];

/** One property for each rule and each common name. A rule's wording is no change. */
export function ruleProperties(pmus: readonly Pmu[]): Property<Pmu>[] {
  const rules = pmus.flatMap((pmu) => Object.entries(pmu.rules ?? {}));
  const breaking = rules.filter(
    ([, { adds, moves, refuses, masksAreValues }]) => adds ?? moves ?? refuses ?? masksAreValues,
  );
  const names = new Set(pmus.flatMap(({ commonEvents }) => Object.keys(commonEvents ?? {})));
  return [
    ...[...new Map(rules).keys()].map((name): Property<Pmu> => ({
      field: `rules.${name}`,
      kind: 'rule',
      bump: breaking.some(([other]) => other === name) ? 'major' : 'minor',
      read: (pmu) => pmu.rules?.[name] && canonicalJson({ ...pmu.rules[name], reason: undefined }),
    })),
    ...[...names].map((name) =>
      encoding<Pmu>(`commonEvents.${name}`, ({ commonEvents }) => commonEvents?.[name]),
    ),
  ];
}

/** One property for each field that any of these PMUs has in its registers. */
export function formatProperties(pmus: readonly Pmu[]): Property<Pmu>[] {
  const fields = new Set(pmus.flatMap(({ layout }) => Object.keys(layout?.format ?? {})));
  return [...fields].map((field) =>
    encoding(`format.${field}`, ({ layout }) => {
      const place = placesOf(layout).get(field);
      const bits = place?.ranges.map((range) => [...new Set(range)].join('-')).join(',');
      return place && `config${place.register || ''}:${bits}`;
    }),
  );
}

export const METRIC_PROPERTIES: readonly Property<Metric>[] = [
  ...plain<Metric>('formula', 'minor', 'formula', 'scale', 'threshold'),
  ...plain<Metric>('attribute', 'minor', 'unit', 'parent', 'level', 'groups'),
];

export const PROFILE_PROPERTIES: readonly Property<Profile>[] = plain(
  'attribute',
  'minor',
  'events',
);

export const CPU_PROPERTIES: readonly Property<Database>[] = plain(
  'description',
  'patch',
  'name',
  'vendor',
);
