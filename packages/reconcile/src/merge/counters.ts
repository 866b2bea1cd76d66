import type { PmuDefinition } from '@pmudb/catalog';
import { groupBy, type Counter, type PmuEvent } from '@pmudb/model';
import type { Report } from '../input.js';
import { ZERO } from '../flat-encoding.js';
import { findingAbout, type PmuClaim } from '../pmu-claims/pmu-claim.js';

/** Leaves out, and reports, the counters that a source names and the PMU lacks. */
export function withKnownCounters(
  event: PmuEvent,
  pmu: PmuDefinition,
  lead: PmuClaim,
  report: Report,
): PmuEvent {
  const exists = (counter: Counter): boolean =>
    (pmu.counters?.includes(counter) ?? true) || (pmu.countersSmtOff?.includes(counter) ?? false);
  const { counters, countersSmtOff } = event;
  if ((counters?.every(exists) ?? true) && (countersSmtOff?.every(exists) ?? true)) return event;
  const unknown = new Set(
    [...(counters ?? []), ...(countersSmtOff ?? [])].filter((c) => !exists(c)),
  );
  const cause = `is given counter ${[...unknown].join(', ')}, which ${pmu.name} lacks`;
  report(findingAbout(lead, 'warning', 'unknown-counter', cause));
  return {
    ...event,
    ...(counters && { counters: counters.filter(exists) }),
    ...(countersSmtOff && { countersSmtOff: countersSmtOff.filter(exists) }),
  };
}

type KeyOf = (event: PmuEvent) => string | undefined;

const selectOf: KeyOf = ({ fields }) => `${fields.event} ${fields.umask}`;
const limitsOf: KeyOf = ({ counters, countersSmtOff }) => `${counters} ${countersSmtOff}`;

/** For each key whose events all have the same counters, one of them. */
function unanimous(
  events: PmuEvent[],
  keyOf: KeyOf,
): Map<string | undefined, PmuEvent | undefined> {
  const agreed = [...groupBy(events, keyOf)].filter(([, kin]) => groupBy(kin, limitsOf).size === 1);
  return new Map(agreed.map(([key, [first]]) => [key, first]));
}

/**
 * Limits go by event code, or by code and mask. An event whose source is silent takes those that
 * all the others with its code and mask have, or else all with its code.
 */
export function withCountersOfKin(events: PmuEvent[]): PmuEvent[] {
  const limited = events.filter(({ counters, fields }) => counters && fields.event !== ZERO);
  if (limited.length === 0 || events.every(({ counters }) => counters)) return events;
  const bySelect = unanimous(limited, selectOf);
  const byCode = unanimous(limited, ({ fields }) => fields.event);
  return events.map((event) => {
    const kin = bySelect.get(selectOf(event)) ?? byCode.get(event.fields.event);
    if (event.counters || !kin) return event;
    const { counters, countersSmtOff } = kin;
    return { ...event, counters, ...(countersSmtOff && { countersSmtOff }) };
  });
}
