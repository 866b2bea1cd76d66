import type { PmuDefinition } from '@pmudb/catalog';
import { architecturalFields, countersUnder, RuleSet } from '@pmudb/encoder/internal';
import { groupBy, placesOf, registersOf, type Counter, type PmuEvent } from '@pmudb/model';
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

/** Narrows each event's counters by its PMU's rules, so that every output lists the same ones. */
export function withCountersOfRules(events: PmuEvent[], definition: PmuDefinition): PmuEvent[] {
  const pmu = { ...definition, events };
  const places = placesOf(pmu.layout);
  const rules = new RuleSet(pmu, places);
  if (!pmu.fixedCounters?.counts && !rules.all.some(({ counters }) => counters)) return events;
  return events.map((event) => {
    const registers = registersOf(places, architecturalFields(pmu, event) ?? event.fields);
    const applied = rules.about({ registers });
    const narrowed = (
      listed: Counter[] | undefined,
      present = pmu.counters,
    ): Counter[] | undefined => {
      const left = countersUnder(pmu, applied, registers[0] ?? 0n, listed, present);
      // Linux places it on its own choice, whatever the source says.
      return (
        left?.length === 0
          ? countersUnder(pmu, applied, registers[0] ?? 0n, undefined, present)
          : left
      )?.slice();
    };
    const { countersSmtOff: wider, ...rest } = event;
    const counters = narrowed(event.counters);
    const countersSmtOff = wider && narrowed(wider, pmu.countersSmtOff);
    const differs =
      countersSmtOff?.join() === wider?.join() || countersSmtOff?.join() !== counters?.join();
    return {
      ...rest,
      ...(counters && { counters }),
      ...(countersSmtOff && differs && { countersSmtOff }),
    };
  });
}
