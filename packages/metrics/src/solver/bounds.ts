import { isGeneral, type Demand } from './demand.js';

/** A number of groups that no plan can go below, and why. */
export interface Bound {
  groups: number;
  reason: string;
}

interface Crowd {
  groups: number;
  users: number;
  places: readonly string[];
}

/** The set of places that is most over-subscribed by users who can go nowhere else. */
function worstCrowd(choices: readonly (readonly string[])[]): Crowd {
  let worst: Crowd = { groups: 0, users: 0, places: [] };
  for (const places of new Map(choices.map((choice) => [choice.join(), choice])).values()) {
    const users = choices.filter((choice) =>
      choice.every((place) => places.includes(place)),
    ).length;
    const groups = Math.ceil(users / places.length);
    if (groups > worst.groups) worst = { groups, users, places };
  }
  return worst;
}

function listOf(kind: string, places: readonly string[]): string {
  return `${kind}${places.length > 1 ? 's' : ''} ${places.join(', ')}`;
}

function sharingBound(demands: readonly Demand[]): Bound {
  const counters = worstCrowd(demands.map((demand) => demand.counters));
  // A value that several events share counts once, with every register that could hold it.
  const values = new Map<string, string[]>();
  for (const { addresses, value } of demands.flatMap(({ register }) => register ?? [])) {
    values.set(value, [...new Set([...(values.get(value) ?? []), ...addresses])]);
  }
  const registers = worstCrowd([...values.values()]);
  const { groups, users, places } = registers.groups > counters.groups ? registers : counters;
  const reason =
    registers.groups > counters.groups
      ? `${users} different values need ${listOf('register', places)}`
      : `${users} events need ${listOf('counter', places)}`;
  return { groups, reason };
}

/** Events with a limit fill groups of that size, and the others need what room is left. */
function limitBound(general: readonly Demand[]): Bound {
  const limits = general.flatMap(({ groupLimit }) => groupLimit ?? []);
  if (limits.length === 0) return { groups: 0, reason: '' };
  const limit = Math.max(...limits);
  const counters = Math.max(limit, new Set(general.flatMap((demand) => demand.counters)).size);
  const small = Math.ceil(limits.length / limit);
  return {
    groups: small + Math.ceil(Math.max(0, general.length - small * limit) / counters),
    reason: `${limits.length} of ${general.length} events limit their group to ${limit} of the general counters`,
  };
}

export function lowerBound(demands: readonly Demand[]): Bound {
  const general = demands.filter(({ counters }) => counters.every(isGeneral));
  const alone = general.filter(({ takenAlone }) => takenAlone).length;
  const others = sharingBound(general.filter(({ takenAlone }) => !takenAlone));
  const [shared, limited] = [sharingBound(demands), limitBound(general)];
  const all = limited.groups > shared.groups ? limited : shared;
  if (alone + others.groups <= all.groups) return all;
  const rest = others.groups > 1 ? `, and ${others.reason}` : '';
  const reason = `${alone === 1 ? '1 event is' : `${alone} events are`} taken alone${rest}`;
  return { groups: alone + others.groups, reason };
}
