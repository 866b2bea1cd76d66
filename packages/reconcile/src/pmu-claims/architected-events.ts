import type { CpuDefinition } from '@pmudb/catalog';
import type { Input } from '../input.js';
import { nameKey } from '../join/names.js';

/**
 * Adds the standard events that a core is known to have and that its table does not repeat. Most
 * standard events are optional, so the core's PMU file says which.
 */
export function withArchitectedEvents(input: Input, { pmus }: CpuDefinition): Input {
  const { events, standardEvents = [] } = input.claims;
  const wanted = pmus.find(({ kind }) => kind === 'core')?.architectedEvents ?? [];
  if (wanted.length === 0 || standardEvents.length === 0) return input;
  const own = events.filter(({ pmu }) => pmu === undefined);
  if (own.length === 0) return input;
  const names = new Set(own.map(({ name }) => nameKey(name ?? '')));
  const added = standardEvents.filter(
    ({ name }) => name !== null && wanted.includes(name) && !names.has(nameKey(name)),
  );
  return { ...input, claims: { ...input.claims, events: [...events, ...added] } };
}
