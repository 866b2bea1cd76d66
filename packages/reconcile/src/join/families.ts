import { groupBy } from '@pmudb/model';
import { isUsable } from '../pmu-claims/pmu-claim.js';
import type { JoinedEvent, EventRegistry } from './joined-event.js';
import { groupOf, maskOf } from './names.js';

/** The code of an event that a source lists apart from its masks. */
function bareCode({ name, pmuClaims }: JoinedEvent): string | undefined {
  const lead = pmuClaims.find(isUsable);
  const isBare = lead && !lead.exhaustive && !maskOf(name) && lead.values.umask === undefined;
  return isBare ? lead.values.event : undefined;
}

/**
 * Gives an event and its masks one name where they came from sources that call it differently,
 * so that EVENT:MASK finds them all. The name is that of the source which ranks first.
 */
export function uniteFamilies(registry: EventRegistry): void {
  const bare = groupBy(registry.joinedEvents, bareCode);
  if (bare.size === 0) return;
  const rank = new Map(registry.joinedEvents.map((joined, index) => [joined, index]));
  const masksByCode = groupBy(registry.joinedEvents, ({ name, pmuClaims }) =>
    maskOf(name) ? pmuClaims.find(isUsable)?.values.event : undefined,
  );
  for (const [code, [event, rival]] of bare) {
    if (!event || rival) continue;
    const masks = masksByCode.get(code) ?? [];
    const isOwn = (name: string): boolean => registry.find(groupOf(name) ?? '') === event;
    // Dossiers are opened in order of precedence.
    const earlier = masks.filter((mask) => (rank.get(mask) ?? 0) < (rank.get(event) ?? 0));
    const [group, otherGroup] = new Set(earlier.map(({ name }) => groupOf(name)));
    const isSameEvent = earlier.some(({ pmuClaims }) =>
      pmuClaims.some(({ name }) => isOwn(name ?? '')),
    );
    if (group && !otherGroup && isSameEvent) registry.rename(event, group);
    for (const mask of masks) {
      if (isOwn(mask.name)) registry.rename(mask, `${event.name}.${maskOf(mask.name)}`);
    }
  }
}
