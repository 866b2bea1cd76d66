import { toHex } from '../bits.js';
import type { EventData } from '../cpu.js';
import { EncodeError } from '../errors.js';
import { obstaclesOf } from '../obstacles.js';
import { either } from '../suggest.js';
import type { ListedEvent, Group } from '../tables/event-index.js';
import { storedNumber } from '../tables/field.js';
import { namesFixedCounter } from '../tables/fixed-counters.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';

/** What vendors call the mask that stands for the whole event; the general counters' first. */
const WHOLE_EVENT_MASKS = ['ANY_P', 'THREAD_P', 'CORE_P', 'ALL_BRANCHES', 'ANY', 'ALL'];

function umaskOf({ fields }: EventData): bigint {
  return storedNumber(fields.umask);
}

function unionOf(events: readonly EventData[]): bigint {
  return events.reduce((bits, event) => bits | umaskOf(event), 0n);
}

function isPart({ needs }: EventData): boolean {
  return needs?.includes('umask') ?? false;
}

function wholeEventMask(group: Group): ListedEvent | undefined {
  for (const name of WHOLE_EVENT_MASKS) {
    const entry = group.masks.get(name);
    if (entry) return entry;
  }
  return undefined;
}

/** A lone mask above 1 suggests that the list leaves its siblings out. */
function loneMask({ pmu }: PmuTable, { masks, members, bare }: Group): ListedEvent | undefined {
  const [only] = members.keys();
  // Intel's uncore guides list each event apart from its masks, so that says nothing there.
  const isListedApart = bare && pmu.family !== 'intel-uncore';
  const isAlone = !isListedApart && masks.values().every((entry) => entry === only);
  return only && isAlone && umaskOf(only.event) <= 1n ? only : undefined;
}

/** For an event that is named without a mask. */
export function defaultMask(table: PmuTable, group: Group): Program {
  if (group.byDefault) return group.byDefault;
  const event = (wholeEventMask(group) ?? loneMask(table, group))?.event;
  if (event) {
    const message = `${group.name} was taken as ${event.name}`;
    return (group.byDefault = table.compile(event, [event], [{ code: 'default', message }]));
  }
  const choice =
    either(group.members.size > 0 ? [...group.members.values()] : group.masks.keys()) ||
    'give one as a number, such as 0x1';
  throw new EncodeError('missing-mask', `${group.name} needs a unit mask: ${choice}`);
}

/** Everything in an encoding but its unit mask. */
function restOf({ fields, extra }: EventData): string {
  const others = Object.entries(fields).filter(([name]) => name !== 'umask');
  return [...others.map((field) => field.join('=')).sort(), extra?.address, extra?.value].join();
}

/** The counters that all of these events can use, where any says. */
function sharedCounters(events: readonly EventData[]): readonly string[] | undefined {
  const lists = events.flatMap(({ counters }) => (counters ? [counters] : []));
  return lists[0]?.filter((counter) => lists.every((list) => list.includes(counter)));
}

/** `EVENT:0x3`. The event code has to be beyond doubt. */
export function numericMask(table: PmuTable, group: Group, umask: bigint): Program {
  const general = [...(group.bare ? [group.bare] : group.members.keys())]
    .map(({ event }) => event)
    .filter((event) => !namesFixedCounter(table.pmu, event.fields));
  const codes = [...new Set(general.map(({ fields }) => fields.event ?? '0x0'))];
  const code = codes.length > 1 ? wholeEventMask(group)?.event.fields.event : codes[0];
  if (code === undefined || !codes.includes(code)) {
    const message = `the masks of ${group.name} have no one event code: use event= and umask=`;
    throw new EncodeError('incompatible-masks', message);
  }
  if (!table.layout.fields.has('umask')) {
    throw new EncodeError('unknown-mask', `${table.title} has no unit masks`);
  }
  const family = general.filter(({ fields }) => fields.event === code);
  // What all its masks set besides, such as an uncore event's extension bit, is part of the event.
  const shared = Object.entries(family[0]?.fields ?? {}).filter(([name, value]) =>
    family.every(({ fields }) => fields[name] === value),
  );
  const readers = family.filter((event) => umaskOf(event) === umask);
  const event: EventData = {
    name: `${group.name}:${toHex(umask)}`,
    fields: { ...Object.fromEntries(shared), umask: toHex(umask) },
    counters: sharedCounters(family),
    needs: obstaclesOf(family[0] ?? {}).filter((need) =>
      family.every(({ needs }) => needs?.includes(need)),
    ),
    extra:
      readers[0] && readers.every(({ extra }) => extra)
        ? { address: readers[0].extra?.address }
        : undefined,
  };
  const unlisted = family.some(({ fields }) => fields.umask) ? umask & ~unionOf(family) : 0n;
  const message = `no listed mask of ${group.name} has bits ${toHex(unlisted)}: they may be reserved`;
  return table.compile(event, [event], unlisted ? [{ code: 'unlisted', message }] : []);
}

/** Parts count nothing until they make up a listed mask, and mean nothing inside a wider one. */
function whyPartsFail({ members }: Group, events: readonly EventData[]): string | undefined {
  const parts = events.filter(isPart);
  if (parts.length === 0) return undefined;
  const whole = unionOf(events.filter((event) => !isPart(event)));
  const lost = parts.find((part) => (umaskOf(part) & ~whole) === 0n);
  if (lost) return `the bits of ${lost.name} are set already; give the mask as a number`;
  const union = unionOf(events);
  const isMadeUp = [...members.keys()].some(
    ({ event }) => !isPart(event) && umaskOf(event) !== 0n && (umaskOf(event) & ~union) === 0n,
  );
  return isMadeUp ? undefined : 'they are parts, and make up no listed mask';
}

/**
 * Where no source says that masks are bits, they count as bits only if each is made of masks that
 * are listed as a single bit. Others are values, or products such as request by result.
 */
function whyNotCombinable(
  table: PmuTable,
  group: Group,
  events: readonly EventData[],
): string | undefined {
  const rule = events
    .map((event) => table.compile(event).encoding)
    .flatMap(({ config, others }) => table.rules.about({ registers: [config, ...others] }))
    .find(({ masksAreValues }) => masksAreValues);
  if (rule) return rule.reason;
  const rest = new Set(events.map(restOf));
  if (rest.size > 1) return 'they differ in more than the unit mask';
  const singleBits = [...group.members.keys()]
    .filter(({ event }) => rest.has(restOf(event)))
    .map(({ event }) => umaskOf(event))
    .reduce((bits, umask) => ((umask & (umask - 1n)) === 0n ? bits | umask : bits), 0n);
  const value = events.find((event) => {
    if (event.maskKind) return event.maskKind !== 'bit';
    return (
      namesFixedCounter(table.pmu, event.fields) ||
      umaskOf(event) === 0n ||
      (umaskOf(event) & ~singleBits) !== 0n
    );
  });
  if (value) return `${value.name} is a value, not a set of bits`;
  return sharedCounters(events)?.length === 0 ? 'no counter can count them all' : undefined;
}

/** `EVENT:MASK1:MASK2`. */
export function combineMasks(
  table: PmuTable,
  group: Group,
  masks: readonly ListedEvent[],
): Program {
  const sorted = masks.toSorted((a, b) => Number(umaskOf(a.event) - umaskOf(b.event)));
  const events = sorted.map(({ event }) => event);
  const cause = whyNotCombinable(table, group, events) ?? whyPartsFail(group, events);
  if (cause) {
    const names = events.map(({ name }) => name).join(' and ');
    throw new EncodeError('incompatible-masks', `${names} cannot be combined: ${cause}`);
  }
  const maskNames = sorted.map(
    (entry) =>
      group.members.get(entry) ?? group.masks.keys().find((key) => group.masks.get(key) === entry),
  );
  const event: EventData = {
    name: [group.name, ...maskNames].join(':'),
    fields: {
      ...events[0]?.fields,
      umask: toHex(unionOf(events)),
    },
    extra: events[0]?.extra,
    counters: sharedCounters(events),
    precise: events.some(({ precise }) => precise === 'no')
      ? 'no'
      : events.find(({ precise }) => precise === 'required')?.precise,
    filters: events.find(({ filters }) => filters)?.filters,
  };
  return table.compile(event, events);
}
