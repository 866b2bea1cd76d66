import { groupBy, type Provenance } from '@pmudb/model';
import { encodingKey } from '../flat-encoding.js';
import { isUsable } from '../pmu-claims/pmu-claim.js';
import type { JoinedEvent, NamedClaims } from './joined-event.js';
import { pairKeywords } from './keywords.js';
import { areRelated, maskOf, spellingKey } from './names.js';

export interface Join {
  incoming: NamedClaims;
  joined: JoinedEvent;
  matchedBy: NonNullable<Provenance['matchedBy']>;
}

/** Pairs the new names and events that have a key to themselves. */
function pairBy(
  incomingNames: Iterable<NamedClaims>,
  joinedEvents: Iterable<JoinedEvent>,
  keyOf: (named: NamedClaims) => string | undefined,
): [NamedClaims, JoinedEvent][] {
  const wanted = groupBy(incomingNames, keyOf);
  if (wanted.size === 0) return [];
  return [...groupBy(joinedEvents, keyOf)].flatMap(([key, [joined, rival]]) => {
    const [incoming, other] = wanted.get(key) ?? [];
    return incoming && joined && !rival && !other ? [[incoming, joined]] : [];
  });
}

/** An encoding that lacks a field equals only one that lacks it too, and a keyword has none. */
function encodingOf({ name, pmuClaims }: NamedClaims): string | undefined {
  const lead = pmuClaims.find(isUsable);
  if (!lead || (maskOf(name) && !lead.exhaustive && lead.values.umask === undefined))
    return undefined;
  return `${encodingKey(lead.values)} ${lead.claim.needs ?? ''}`;
}

/** Linux gives some masks a second, undotted name, which is no rival for another source's mask. */
function encodingOfMask(named: NamedClaims): string | undefined {
  return maskOf(named.name) && encodingOf(named);
}

/**
 * Finds the events that a source lists under another name. `free` holds the events that it does
 * not list under their own. Where the source mostly shares its names with the others, an equal
 * code under an unlike name is more often a stale or mistyped entry than a rename.
 */
export function findRenames(
  incomingNames: readonly NamedClaims[],
  free: readonly JoinedEvent[],
  sharesNames: boolean,
): Join[] {
  const waiting = new Set(incomingNames);
  const open = new Set(free);
  const joins: Join[] = [];
  const join = (pairs: [NamedClaims, JoinedEvent][], matchedBy: Join['matchedBy']): void => {
    for (const [incoming, joined] of pairs) {
      waiting.delete(incoming);
      open.delete(joined);
      joins.push({ incoming, joined, matchedBy });
    }
  };
  join(
    pairBy(waiting, open, ({ name }) => spellingKey(name)),
    ['name'],
  );
  // Arm's architecture gives a number its meaning, whatever a document calls it.
  const isPlausible = ([{ name, pmuClaims }, joined]: [NamedClaims, JoinedEvent]): boolean =>
    !sharesNames || pmuClaims[0]?.pmu.family === 'arm' || areRelated(name, joined.name);
  // As an alias, a withdrawn name would lose its warning and count what took over its code.
  const isKept = ([incoming, joined]: [NamedClaims, JoinedEvent]): boolean =>
    !incoming.pmuClaims[0]?.claim.deprecated || !!joined.pmuClaims[0]?.claim.deprecated;
  for (const keyOf of [encodingOf, encodingOfMask]) {
    join(pairBy(waiting, open, keyOf).filter(isPlausible).filter(isKept), ['encoding']);
  }
  join(pairKeywords(waiting, open), ['name']);
  return joins;
}
