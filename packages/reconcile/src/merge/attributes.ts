import type { PmuEvent } from '@pmudb/model';
import type { PmuClaim } from '../pmu-claims/pmu-claim.js';

/** What is said of an event besides its encoding, names and text. */
const ATTRIBUTES = [
  'dontCare',
  'group',
  'maskKind',
  'counters',
  'countersSmtOff',
  'precise',
  'preciseCounters',
  'dataAddress',
  'takenAlone',
  'deprecated',
  'experimental',
  'errata',
  'sampleAfter',
  'filters',
  'scale',
] as const;

type Attribute = (typeof ATTRIBUTES)[number];
type Attributes = Pick<PmuEvent, Attribute>;

/** They hold for one source's name or code, and for nobody else's. */
const LOCAL: readonly Attribute[] = ['group', 'dontCare'];
/** A source that lists everything denies these by leaving them out. */
const FLAGS: readonly Attribute[] = ['deprecated', 'experimental', 'takenAlone', 'dataAddress'];
/** Each of these qualifies another, so it comes from the same source or not at all. */
const QUALIFIES: ReadonlyMap<Attribute, Attribute> = new Map([
  ['countersSmtOff', 'counters'],
  ['preciseCounters', 'precise'],
]);

export function attributesOf(item: Attributes): Attributes {
  const attributes: Record<string, unknown> = {};
  for (const key of ATTRIBUTES) if (item[key] !== undefined) attributes[key] = item[key];
  return attributes;
}

/** Each attribute comes from the first claim that has it. */
export function mergeAttributes(pmuClaims: readonly PmuClaim[]): Attributes {
  const merged = attributesOf(pmuClaims[0]?.claim ?? {});
  let isClosed = pmuClaims[0]?.exhaustive;
  for (const { claim, exhaustive } of pmuClaims.slice(1)) {
    const offered = ATTRIBUTES.filter(
      (key) =>
        claim[key] !== undefined &&
        merged[key] === undefined &&
        merged[QUALIFIES.get(key) ?? key] === undefined &&
        !LOCAL.includes(key) &&
        !(isClosed && FLAGS.includes(key)),
    );
    for (const key of offered) Object.assign(merged, { [key]: claim[key] });
    isClosed ||= exhaustive;
  }
  return merged;
}
