import type { Database, UncodedEvent } from '@pmudb/model';
import type { Change } from './change.js';
import { compareProperties, type Sides } from './comparison.js';
import { changesOf, foldCase, pairItems } from './pairing.js';

const compareDeprecation = compareProperties<UncodedEvent>([
  { field: 'deprecated', kind: 'deprecated', bump: 'minor', read: (event) => event.deprecated },
]);

/** Events with no code. One that gains or loses its code is among the PMU's own changes instead. */
export function uncodedChanges(sides: Sides<Database>): Change[] {
  const pmus = new Set(sides.flatMap(({ uncoded = [] }) => uncoded.map(({ pmu }) => pmu)));
  if (pmus.size === 0) return [];
  const coded = new Set(
    sides.flatMap(({ pmus }) =>
      pmus.flatMap(({ events }) => events.map(({ name }) => foldCase(name))),
    ),
  );
  return [...pmus].flatMap((pmu) => {
    const eventsOf = ({ uncoded = [] }: Database): UncodedEvent[] =>
      uncoded.filter((event) => event.pmu === pmu && !coded.has(foldCase(event.name)));
    const pairing = pairItems([eventsOf(sides[0]), eventsOf(sides[1])]);
    // No program can have used one, so its removal breaks none.
    return changesOf(pairing, { subject: 'event', cpu: sides[1].id, pmu }, [
      compareDeprecation,
    ]).map((change): Change => ({ ...change, bump: 'minor' }));
  });
}
