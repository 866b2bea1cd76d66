import type { Pmu } from '@pmudb/model';
import type { Change } from './change.js';
import type { Described } from './descriptions.js';
import { compareEncodings, compareStatedEncodings } from './encodings.js';
import {
  compareProperties,
  statedByBoth,
  type Comparison,
  type Property,
  type Sides,
} from './comparison.js';
import {
  EVENT_FLAGS,
  EVENT_PROPERTIES,
  formatProperties,
  KEYWORD_PROPERTIES,
  PMU_PROPERTIES,
  ruleProperties,
} from './compared-properties.js';
import { changesOf, compareNames, foldCase, pairItems } from './pairing.js';
import { matchRenamedEvents } from './renames.js';

export interface Scope {
  cpu: string;
  /** Two states of one database. Otherwise a side may be silent on a whole kind of fact. */
  sameDatabase: boolean;
  /** Both sides know their processor. A document's registers are only assumed from its family. */
  describesCpus: boolean;
  compareDescriptions: Comparison<Described>;
}

export function comparable<Item>(
  properties: readonly Property<Item>[],
  sides: Sides<readonly Item[]>,
  { sameDatabase }: Scope,
): Comparison<Item> {
  return compareProperties(sameDatabase ? properties : statedByBoth(properties, sides));
}

/** A lone core PMU goes with the core type that has most of its events, whatever the names. */
function matchCores(removed: readonly Pmu[], added: readonly Pmu[]): Sides<Pmu>[] {
  const isCore = ({ kind }: Pmu): boolean => kind === 'core';
  const [olds, nexts] = [removed.filter(isCore), added.filter(isCore)];
  if (Math.min(olds.length, nexts.length) !== 1) return [];
  const shared = ([old, next]: Sides<Pmu>): number => {
    const names = new Set(old.events.map(({ name }) => foldCase(name)));
    return next.events.filter(({ name }) => names.has(foldCase(name))).length;
  };
  return olds
    .flatMap((old) => nexts.map((next): Sides<Pmu> => [old, next]))
    .sort((a, b) => shared(b) - shared(a))
    .slice(0, 1);
}

function contentChanges([old, next]: Sides<Pmu>, scope: Scope): Change[] {
  const { cpu, sameDatabase, compareDescriptions } = scope;
  const events = [old.events, next.events] as const;
  const statesAllFlags = events.every((all) =>
    all.some(({ provenance }) => provenance.some(({ states }) => !states)),
  );
  const keywords = [old.matrix ?? [], next.matrix ?? []] as const;
  return [
    ...changesOf(pairItems(events, matchRenamedEvents), { subject: 'event', cpu, pmu: next.name }, [
      sameDatabase ? compareEncodings : compareStatedEncodings,
      sameDatabase
        ? compareNames
        : (a, b) => compareNames(a, b).filter(({ kind }) => kind !== 'alias'),
      statesAllFlags ? compareProperties(EVENT_FLAGS) : comparable(EVENT_FLAGS, events, scope),
      comparable(EVENT_PROPERTIES, events, scope),
      compareDescriptions,
    ]),
    ...(sameDatabase || keywords.every((all) => all.length > 0)
      ? changesOf(pairItems(keywords), { subject: 'keyword', cpu, pmu: next.name }, [
          compareNames,
          compareProperties(KEYWORD_PROPERTIES),
          compareDescriptions,
        ])
      : []),
  ];
}

export function pmuChanges(sides: Sides<readonly Pmu[]>, scope: Scope): Change[] {
  const pairing = pairItems(sides, matchCores);
  const compareRegisters: Comparison<Pmu> = (old, next) =>
    compareProperties([
      ...PMU_PROPERTIES,
      ...formatProperties([old, next]),
      ...ruleProperties([old, next]),
    ])(old, next);
  return [
    ...changesOf(
      pairing,
      { subject: 'pmu', cpu: scope.cpu },
      scope.describesCpus ? [compareNames, compareRegisters] : [],
    ),
    ...pairing.pairs.flatMap((pair) => contentChanges(pair, scope)),
  ];
}
