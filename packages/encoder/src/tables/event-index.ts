import type { EventData, PmuData } from '../cpu.js';
import { NameTable } from './name-table.js';
import type { Program } from './program.js';

export interface ListedEvent {
  readonly event: EventData;
  /** Filled on first use. */
  program: Program | undefined;
  /** The same for an offcore event, with the encoding for each register in front. */
  onRegisters: Program[] | undefined;
}

/** An event in libpfm's sense: what stands before the first dot, with its unit masks. */
export interface Group {
  readonly name: string;
  readonly masks: NameTable<ListedEvent>;
  /** The masks by their own names, without aliases. */
  readonly members: Map<ListedEvent, string>;
  /** The event of this very name, if there is one. */
  bare: ListedEvent | undefined;
  /** What its name alone stands for. Filled on first use. */
  byDefault: Program | undefined;
  /** The most dots in the name of any mask. */
  mostDots: number;
}

/** What the first word of an event string can be. */
export interface Head {
  readonly group: Group;
  /** Set when the word names a mask too. */
  readonly mask: ListedEvent | undefined;
}

export interface EventIndex {
  readonly entries: readonly ListedEvent[];
  readonly heads: NameTable<Head>;
  /** The most colons in any name. Cascade Lake's old offcore names have two. */
  readonly mostColons: number;
}

function emptyGroup(name: string): Group {
  return {
    name,
    masks: new NameTable(),
    members: new Map(),
    bare: undefined,
    byDefault: undefined,
    mostDots: 0,
  };
}

function splitName(name: string, group?: string): [group: string, mask?: string] {
  if (group !== undefined && group !== name) {
    return [group, name.startsWith(group) ? name.slice(group.length).replace(/^[._]/, '') : name];
  }
  const dot = name.indexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot + 1)] : [name];
}

/** Intel lists load latency once for each threshold. Without the number it takes `ldlat=`. */
function openLatencyEvents(events: readonly EventData[]): EventData[] {
  return events.flatMap((event) => {
    const stem =
      event.extra && /^(.+LATENCY(?:_ABOVE_THRESHOLD)?)(?:_GT)?_\d+$/i.exec(event.name)?.[1];
    return stem
      ? [{ ...event, name: stem, aliases: [], extra: { address: event.extra?.address } }]
      : [];
  });
}

export function indexEvents({ events, eventAliases = {} }: PmuData): EventIndex {
  const heads = new NameTable<Head>();
  const groups = new NameTable<Group>();
  const flattened: [Group, string, ListedEvent][] = [];
  let mostColons = 0;

  function add(name: string, entry: ListedEvent, isListed: boolean): void {
    if (heads.get(name)) return;
    const [groupName, mask] = splitName(
      name,
      name === entry.event.name ? entry.event.group : undefined,
    );
    const group = groups.get(groupName) ?? groups.add(groupName, emptyGroup(groupName));
    heads.add(name, { group, mask: mask === undefined ? undefined : entry });
    if (name.includes(':')) mostColons = Math.max(mostColons, name.split(':').length - 1);
    if (mask === undefined) {
      group.bare = entry;
      return;
    }
    group.masks.add(mask, entry);
    if (isListed) group.members.set(entry, mask);
    if (!mask.includes('.')) return;
    group.mostDots = Math.max(group.mostDots, mask.split('.').length - 1);
    flattened.push([group, mask.replaceAll('.', '_'), entry]);
  }

  // The first to claim a name keeps it: listed names come before derived ones and aliases.
  const entryOf = (event: EventData): ListedEvent => ({
    event,
    program: undefined,
    onRegisters: undefined,
  });
  const entries = events.map(entryOf);
  for (const entry of entries) add(entry.event.name, entry, true);
  for (const event of openLatencyEvents(events)) {
    if (heads.get(event.name)) continue;
    const entry = entryOf(event);
    entries.push(entry);
    add(event.name, entry, false);
  }
  for (const entry of entries)
    for (const alias of entry.event.aliases ?? []) add(alias, entry, false);
  // libpfm has no dots within a mask.
  for (const [group, mask, entry] of flattened) group.masks.add(mask, entry);
  for (const group of groups.values()) {
    heads.add(group.name, { group, mask: undefined });
    // libpfm says ANY where vendors say ALL.
    const all = group.masks.get('ALL') ?? group.masks.get('ALL_BRANCHES');
    if (all) group.masks.add('ANY', all);
  }
  for (const [name, vendors = ''] of Object.entries(eventAliases)) {
    const head = heads.get(vendors);
    if (head) heads.add(name, head);
  }
  return { entries, heads, mostColons };
}
