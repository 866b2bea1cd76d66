import { groupBy, type EventClaim } from '@pmudb/model';

const VALID_NAME = /^[!-~]{1,256}$/;
const MAX_PART_LENGTH = 80;
const SIGNS: readonly [RegExp, string][] = [
  [/>=|≥/g, ' GE '],
  [/<=|≤/g, ' LE '],
  [/(?<![-=])>/g, ' GT '],
  [/<(?!-)/g, ' LT '],
  [/['’®™]/g, ''],
];

export function isValidName(name: string): boolean {
  return VALID_NAME.test(name);
}

/** "Retired x87 ops (all)" gives RETIRED_X87_OPS_ALL. It depends on nothing but the title. */
export function nameFromTitle(title: string): string | undefined {
  const spelt = SIGNS.reduce((text, [sign, word]) => text.replace(sign, word), title);
  const letters = spelt.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
  const name = letters.match(/[A-Z0-9]+/g)?.join('_');
  if (name === undefined || name.length <= MAX_PART_LENGTH) return name;
  const cut = name.lastIndexOf('_', MAX_PART_LENGTH);
  return name.slice(0, cut > 0 ? cut : MAX_PART_LENGTH);
}

/** By mask: the event of the same code that it follows. */
function parentsOf(claims: readonly EventClaim[]): Map<EventClaim, EventClaim> {
  const parents = new Map<EventClaim, EventClaim>();
  let parent: EventClaim | undefined;
  for (const claim of claims) {
    const { name, title, fields } = claim;
    if (fields.umask === undefined) parent = claim;
    else if (name === null && title && parent && parent.fields.event === fields.event) {
      parents.set(claim, parent);
    }
  }
  return parents;
}

/** Where titles give different codes one name, each name ends in its code, whatever their order. */
function tellApart(
  names: Map<EventClaim, string>,
  claims: readonly EventClaim[],
  field: string,
): void {
  const keyOf = (claim: EventClaim): string | undefined =>
    names.has(claim) ? `${claim.pmu} ${names.get(claim)}` : undefined;
  for (const same of groupBy(claims, keyOf).values()) {
    if (same.every(({ fields }) => fields[field] === same[0]?.fields[field])) continue;
    for (const claim of same) {
      const code = claim.fields[field]?.slice('0x'.length).toUpperCase();
      if (code) names.set(claim, `${names.get(claim)}_${code}`);
    }
  }
}

/**
 * The name of each claim: its own, or else one from its title, EVENT.MASK for a mask. A title with
 * no code gets no name, since that is how a copy that lost its names looks.
 */
export function namesOf(claims: readonly EventClaim[]): (string | null)[] {
  const isNamed = ({ name }: EventClaim): boolean => name !== null && isValidName(name);
  if (claims.every(isNamed)) return claims.map(({ name }) => name);
  const derived = new Map<EventClaim, string>();
  for (const claim of claims.filter((one) => !isNamed(one))) {
    const name = nameFromTitle(claim.name ?? (claim.fields.event && claim.title) ?? '');
    if (name) derived.set(claim, name);
  }
  const nameOf = (claim: EventClaim): string | null =>
    derived.get(claim) ?? (isNamed(claim) ? claim.name : null);
  const parents = parentsOf(claims);
  tellApart(
    derived,
    claims.filter((claim) => !parents.has(claim)),
    'event',
  );
  for (const [mask, parent] of parents) {
    const [event, own] = [nameOf(parent), derived.get(mask)];
    if (event && own) derived.set(mask, `${event.slice(0, 2 * MAX_PART_LENGTH)}.${own}`);
  }
  tellApart(derived, claims, 'umask');
  return claims.map(nameOf);
}
