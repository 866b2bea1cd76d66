import type { Database } from '@pmudb/model';
import type { Sides } from './comparison.js';
import { encodingKey } from './encodings.js';
import { processorsOf } from './match-rules.js';
import { foldCase } from './pairing.js';

/** Cores of one architecture have most of their events in common, so less would be no evidence. */
const MIN_SHARED_EVENTS = 0.9;

function eventsOf({ pmus }: Database): Set<string> {
  return new Set(
    pmus.flatMap(({ events }) =>
      events.map((event) => `${foldCase(event.name)} ${encodingKey(event)}`),
    ),
  );
}

function isSameCpu(old: Database, next: Database): boolean {
  if (old.match.length > 0 && next.match.length > 0) {
    const processors = new Set(old.match.flatMap(processorsOf));
    return next.match.flatMap(processorsOf).some((id) => processors.has(id));
  }
  const [before, after] = [eventsOf(old), eventsOf(next)];
  const shared = [...before].filter((event) => after.has(event)).length;
  return shared > 0 && shared >= MIN_SHARED_EVENTS * Math.max(before.size, after.size);
}

/** CPUs that went and came back under another id. One that was split, or merged, has no pair. */
export function matchRenamedCpus(
  removed: readonly Database[],
  added: readonly Database[],
): Sides<Database>[] {
  const pairs = removed.flatMap((old) =>
    added.filter((next) => isSameCpu(old, next)).map((next): Sides<Database> => [old, next]),
  );
  return pairs.filter(
    (pair) =>
      !pairs.some((other) => other !== pair && (other[0] === pair[0] || other[1] === pair[1])),
  );
}
