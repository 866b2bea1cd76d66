import type { Provenance } from '@pmudb/model';
import type { PmuClaim } from '../pmu-claims/pmu-claim.js';
import { isValidName } from '../pmu-claims/title-names.js';
import { nameKey } from './names.js';

/** One source's claims of one name. */
export interface NamedClaims {
  name: string;
  pmuClaims: PmuClaim[];
}

/** All that sources say of one event. */
export interface JoinedEvent extends NamedClaims {
  /** The other names that lead to it and to no other event. */
  aliases: string[];
}

/** The events of one PMU. A name leads to one event at most. */
export class EventRegistry {
  readonly joinedEvents: JoinedEvent[] = [];
  readonly #byName = new Map<string, JoinedEvent>();

  find(name: string): JoinedEvent | undefined {
    return this.#byName.get(nameKey(name));
  }

  open(name: string): JoinedEvent {
    const joined: JoinedEvent = { name, aliases: [], pmuClaims: [] };
    this.joinedEvents.push(joined);
    this.#byName.set(nameKey(name), joined);
    return joined;
  }

  file(joined: JoinedEvent, pmuClaim: PmuClaim, matchedBy?: Provenance['matchedBy']): void {
    joined.pmuClaims.push(pmuClaim);
    if (matchedBy) pmuClaim.matchedBy = matchedBy;
    if (pmuClaim.name !== null) this.alias(joined, pmuClaim.name);
  }

  /** The old name becomes an alias. Does nothing if the new one is another event's. */
  rename(joined: JoinedEvent, name: string): void {
    const key = nameKey(name);
    if (key === nameKey(joined.name) || !isValidName(name)) return;
    if ((this.#byName.get(key) ?? joined) !== joined) return;
    this.#byName.set(key, joined);
    joined.aliases = [...joined.aliases.filter((alias) => nameKey(alias) !== key), joined.name];
    joined.name = name;
  }

  /** Does nothing if the name is taken. */
  alias(joined: JoinedEvent, name: string): void {
    const key = nameKey(name);
    if (this.#byName.has(key) || !isValidName(name)) return;
    this.#byName.set(key, joined);
    joined.aliases.push(name);
  }
}
