import { groupBy } from '@pmudb/model';
import type { PmuClaim } from '../pmu-claims/pmu-claim.js';
import { EventRegistry, type JoinedEvent, type NamedClaims } from './joined-event.js';
import { uniteFamilies } from './families.js';
import { nameKey, unitPrefixOf } from './names.js';
import { findRenames } from './renames.js';

/** A source that finds this share of its events by name follows the same naming scheme. */
const SHARED_SCHEME = 0.3;

/** The prefix of most names so far, if this source has it on none: uncore guides leave it off. */
function missingPrefix({ joinedEvents }: EventRegistry, pmuClaims: readonly PmuClaim[]): string {
  if (joinedEvents.length === 0 || pmuClaims.some(({ name }) => unitPrefixOf(name ?? '')))
    return '';
  // A few withdrawn names are no sample of how their source names events.
  if (pmuClaims.every(({ claim }) => claim.deprecated)) return '';
  const byPrefix = groupBy(joinedEvents, ({ name }) => unitPrefixOf(name));
  return [...byPrefix].find(([, { length }]) => 2 * length > joinedEvents.length)?.[0] ?? '';
}

/** Some sources keep the end of the prefix, as CBO_ of UNC_CBO_. */
function withPrefix(prefix: string, name: string): string {
  const unit = prefix.slice(prefix.indexOf('_') + 1);
  return prefix + (nameKey(name).startsWith(nameKey(unit)) ? name.slice(unit.length) : name);
}

/** A name made from a title gives way to one that tools already know. */
function takesOverName({ pmuClaims }: JoinedEvent, [incoming]: readonly PmuClaim[]): boolean {
  return (
    pmuClaims.every(({ claim }) => claim.name === null) &&
    typeof incoming?.claim.name === 'string' &&
    ['vendor-data', 'linux'].includes(incoming.source.kind)
  );
}

function joinSource(registry: EventRegistry, pmuClaims: readonly PmuClaim[]): void {
  const listed = new Set<JoinedEvent>();
  const incomingNames: NamedClaims[] = [];
  const prefix = missingPrefix(registry, pmuClaims);
  const byName = groupBy(pmuClaims, ({ name }) => (name === null ? undefined : nameKey(name)));
  for (const [key, same] of byName) {
    const joined = registry.find(withPrefix(prefix, key)) ?? registry.find(key);
    if (!joined) {
      incomingNames.push({ name: withPrefix(prefix, same[0]?.name ?? key), pmuClaims: same });
      continue;
    }
    listed.add(joined);
    for (const pmuClaim of same) registry.file(joined, pmuClaim);
  }
  const free = registry.joinedEvents.filter((joined) => !listed.has(joined));
  const sharesNames = listed.size >= SHARED_SCHEME * byName.size;
  const renames = free.length > 0 ? findRenames(incomingNames, free, sharesNames) : [];
  const joins = new Map(renames.map((join) => [join.incoming, join]));
  for (const incoming of incomingNames) {
    const join = joins.get(incoming);
    const joined = join?.joined ?? registry.find(incoming.name) ?? registry.open(incoming.name);
    if (join && takesOverName(joined, incoming.pmuClaims)) registry.rename(joined, incoming.name);
    for (const pmuClaim of incoming.pmuClaims) {
      registry.file(joined, pmuClaim, join?.matchedBy);
    }
  }
}

/** Gathers the named claims of one PMU by event. They must be in order of precedence. */
export function joinByEvent(pmuClaims: readonly PmuClaim[]): EventRegistry {
  const registry = new EventRegistry();
  for (const ofSource of groupBy(pmuClaims, ({ source }) => source.id).values()) {
    joinSource(registry, ofSource);
  }
  uniteFamilies(registry);
  // Last, so that an alias never takes the place of a name.
  for (const joined of registry.joinedEvents) {
    for (const { claim, titleAlias } of joined.pmuClaims) {
      if (titleAlias) registry.alias(joined, titleAlias);
      for (const alias of claim.aliases ?? []) registry.alias(joined, alias);
    }
  }
  return registry;
}
