import type { EncodedEvent } from '@pmudb/encoder';
import { fixedCounterFor } from '@pmudb/encoder/internal';
import { isKernelEvent } from '@pmudb/formula';
import { toHex, type Counter, type Pmu } from '@pmudb/model';
import type { KnownEvent } from '../events.js';
import { isGeneral, type Demand } from '../solver/demand.js';
import { GroupRules } from './group-rules.js';
import { watchdogCounters } from './watchdog.js';

export interface Machine {
  /** With SMT off, some CPUs give a thread its sibling's counters. */
  smtOff: boolean;
  /** Linux's NMI watchdog keeps a counter for cycles. */
  watchdog?: boolean;
  /** The number of general counters, in place of the database's. */
  counters?: number;
}

export interface EventDemand extends Demand {
  event: KnownEvent;
}

export function countersOfPmu(
  pmu: Pmu,
  { smtOff, counters }: Machine,
): readonly Counter[] | undefined {
  const listed = (smtOff ? pmu.countersSmtOff : undefined) ?? pmu.counters;
  if (counters === undefined) return listed;
  const general = Array.from({ length: counters }, (_, index) => String(index));
  return [...general, ...(listed ?? []).filter((counter) => !isGeneral(counter))];
}

function registerOf({ extra, alternatives }: EncodedEvent): Demand['register'] {
  if (!extra) return undefined;
  const registers = [extra, ...alternatives.flatMap((other) => other.extra ?? [])];
  const addresses = new Set(registers.map(({ address }) => toHex(BigInt(address))));
  return { addresses: [...addresses], value: toHex(extra.value) };
}

/** What each event of one PMU needs. Left out are those for which no source gives counters. */
export function demandsOn(
  pmu: Pmu,
  events: readonly KnownEvent[],
  machine: Machine,
): EventDemand[] {
  const records = new Map(pmu.events.map((record) => [record.name, record]));
  const present = countersOfPmu(pmu, machine);
  const general = present?.filter(isGeneral);
  const [reserved, ...otherPlaces] = machine.watchdog ? watchdogCounters(pmu, present) : [];
  const rules = new GroupRules(pmu);
  // Only an event under this limit has just these counters.
  const pairs = pmu.layout?.counterLimits?.find(({ paired }) => paired)?.counters.join();
  return events.flatMap((event) => {
    const { encoded } = event;
    if (!encoded) return [];
    const record = records.get(encoded.name);
    const asListed = encoded.counters?.join() === record?.counters?.join();
    const wider = machine.smtOff && asListed ? record?.countersSmtOff : undefined;
    // perf's common names may take a fixed counter as well as the general ones.
    const shortcut =
      isKernelEvent(event.term.name) &&
      encoded.perf.precise_ip === 0 &&
      fixedCounterFor(pmu, encoded.perf.config);
    const own = wider ?? encoded.counters ?? general;
    const listed =
      shortcut && own ? [shortcut, ...own.filter((counter) => counter !== shortcut)] : own;
    // Linux moves the count of cycles to a general counter when the fixed one is taken.
    const allowed =
      reserved && !isGeneral(reserved) && listed?.join() === reserved ? general : listed;
    if (!allowed) return [];
    const exists = (counter: Counter): boolean =>
      !isGeneral(counter) || (general?.includes(counter) ?? true);
    const isFree = (counter: Counter): boolean => counter !== reserved && exists(counter);
    const paired = pairs !== undefined && pairs === encoded.counters?.join();
    // The watchdog makes way for an event that has no other counter, and takes one of the rest.
    const displaces = reserved !== undefined && isGeneral(reserved) && allowed.join() === reserved;
    return {
      name: encoded.name,
      event,
      counters:
        displaces && otherPlaces.length > 0
          ? allowed
          : allowed.filter(
              (counter) => isFree(counter) && (!paired || isFree(String(Number(counter) + 1))),
            ),
      groupLimit: displaces ? 1 : rules.limitOf(encoded, !machine.smtOff),
      paired,
      register: registerOf(encoded),
      shared: rules.sharedBy(encoded),
      takenAlone: record?.takenAlone,
    };
  });
}
