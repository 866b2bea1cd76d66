import type { Database, Description, Descriptions } from '@pmudb/model';
import type { Difference } from './change.js';
import type { Comparison, Sides } from './comparison.js';

export interface Described {
  descriptions?: Descriptions;
}

function tidy(text: string | undefined): string | null {
  return text?.replace(/\s+/g, ' ').trim() || null;
}

/**
 * Whether a database left out a source's text wholesale, as the baseline does and as a package
 * does where the licence demands it.
 */
function omissionsOf(database: Database): (text: Description) => boolean {
  const items: Described[] = [
    ...database.pmus.flatMap((pmu) => [...pmu.events, ...(pmu.matrix ?? [])]),
    ...database.metrics,
  ];
  const quoted = new Set(
    items.flatMap((item) => Object.values(item.descriptions ?? {}).map(({ source }) => source)),
  );
  const listed = new Set<string | undefined>(database.sources.map(({ id }) => id));
  return ({ source }) => quoted.size === 0 || (listed.has(source) && !quoted.has(source));
}

function compareTexts(language: string, old?: Description, next?: Description): Difference[] {
  // A long text that repeats the brief one says nothing more.
  const partsOf = (text?: Description): (string | null)[] => [
    tidy(text?.brief) ?? tidy(text?.long),
    tidy(text?.long) ?? tidy(text?.brief),
  ];
  const [before, after] = [partsOf(old), partsOf(next)];
  const part = before.findIndex((text, index) => text !== after[index]);
  if (part < 0) return [];
  return [
    { kind: 'description', bump: 'patch', field: language, old: before[part], new: after[part] },
  ];
}

export function descriptionComparison([old, next]: Sides<Database>): Comparison<Described> {
  const [oldOmits, nextOmits] = [omissionsOf(old), omissionsOf(next)];
  return (oldItem, nextItem) => {
    const before = new Map(Object.entries(oldItem.descriptions ?? {}));
    const after = new Map(Object.entries(nextItem.descriptions ?? {}));
    return [...new Set([...before.keys(), ...after.keys()])].flatMap((language) => {
      const [a, b] = [before.get(language), after.get(language)];
      const omitted = (!a && b && oldOmits(b)) || (a && !b && nextOmits(a));
      return omitted ? [] : compareTexts(language, a, b);
    });
  };
}
