import { matchRenamedCpus, type Change } from '@pmudb/diff';
import { compareText, type Database, type Pmu, type PmuEvent, type Rename } from '@pmudb/model';

function withFormerEventNames(pmu: Pmu, renames: readonly Rename[]): Pmu {
  if (renames.length === 0) return pmu;
  const events = pmu.events.map((event): PmuEvent => ({ ...event }));
  const byName = new Map(
    events.flatMap((event) =>
      [event.name, ...(event.aliases ?? [])].map((name) => [name.toUpperCase(), event]),
    ),
  );
  // The newest first, so that a name which was replaced twice finds its event.
  for (const { old, new: next } of renames.toReversed()) {
    const event = byName.get(next.toUpperCase());
    const holder = byName.get(old.toUpperCase());
    // Upstream may have given the old name to an event again.
    if (!event || (holder && holder !== event) || event.name.toUpperCase() === old.toUpperCase())
      continue;
    if (!holder) event.aliases = [...(event.aliases ?? []), old].sort(compareText);
    event.formerNames = [...new Set([...(event.formerNames ?? []), old])].sort(compareText);
    byName.set(old.toUpperCase(), event);
  }
  return { ...pmu, events };
}

export function renamesOfCpu(id: string, renames: readonly Rename[]): Rename[] {
  return renames.filter(({ cpu, old }) => (cpu ?? old) === id);
}

/** A renamed event answers to its old name too. A renamed CPU keeps its id, and answers to the new. */
export function withFormerNames(database: Database, all: readonly Rename[]): Database {
  const renames = renamesOfCpu(database.id, all);
  const newIds = renames.filter(({ cpu }) => cpu === undefined).map((rename) => rename.new);
  return {
    ...database,
    aliases: [...new Set([...database.aliases, ...newIds])],
    pmus: database.pmus.map((pmu) =>
      withFormerEventNames(
        pmu,
        renames.filter((rename) => rename.pmu === pmu.name),
      ),
    ),
  };
}

/** The id of the CPU that a source calls `listed`. A source that has both names means two CPUs. */
export function releasedId(
  listed: string,
  inSource: ReadonlySet<string>,
  renames: readonly Rename[],
): string {
  const old = renames.findLast((rename) => rename.cpu === undefined && rename.new === listed)?.old;
  return old === undefined || inSource.has(old) ? listed : old;
}

/** The renames that would keep the event names that these changes lose. */
export function eventRenamesIn(changes: readonly Change[]): Rename[] {
  return changes.flatMap(({ subject, kind, bump, cpu, pmu, old, name }) =>
    subject === 'event' && kind === 'renamed' && bump === 'major' && old
      ? { cpu, pmu, old, new: name }
      : [],
  );
}

export function cpuRenamesAmong(
  removed: readonly Database[],
  added: readonly Database[],
): Rename[] {
  return matchRenamedCpus(removed, added).map(([old, next]) => ({ old: old.id, new: next.id }));
}
