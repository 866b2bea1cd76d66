import type { PmuEvent } from './generated/index.js';

/** For an output that has no aliases: the event, and a deprecated copy under each former name. */
export function underEachName(event: PmuEvent): PmuEvent[] {
  const copies = event.formerNames?.map((name): PmuEvent => ({ ...event, name, deprecated: true }));
  return [event, ...(copies ?? [])];
}
