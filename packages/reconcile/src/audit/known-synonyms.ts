import { compareText, groupBy, type Id, type KnownSynonyms } from '@pmudb/model';
import { nameKey } from '../join/names.js';
import type { Audit } from './audit.js';
import type { SharedEncoding } from './shared-encodings.js';

/** An entry of the list, for one of its CPUs. */
type OnCpu = Omit<KnownSynonyms, 'cpus'> & { cpu: Id };

interface Check {
  /** Found, and not on the list. */
  new: SharedEncoding[];
  /** On the list, and not found although all their sources were there. */
  gone: OnCpu[];
}

function byCpu(known: readonly KnownSynonyms[]): OnCpu[] {
  return known.flatMap(({ cpus, ...entry }) => cpus.map((cpu) => ({ ...entry, cpu })));
}

function covers(entry: OnCpu, { cpu, names }: SharedEncoding): boolean {
  if (entry.cpu !== cpu) return false;
  const listed = entry.names.map(nameKey);
  return names.every(({ name }) => listed.includes(nameKey(name)));
}

function isGone(entry: OnCpu, { sources, sharedEncodings }: Audit): boolean {
  const fed = sources.get(entry.cpu) ?? [];
  return (
    entry.sources.every((source) => fed.some(({ id }) => id === source)) &&
    !sharedEncodings.some((shared) => covers(entry, shared))
  );
}

export function checkKnownSynonyms(known: readonly KnownSynonyms[], audit: Audit): Check {
  const entries = byCpu(known);
  return {
    new: audit.sharedEncodings.filter((shared) => !entries.some((entry) => covers(entry, shared))),
    gone: entries.filter((entry) => isGone(entry, audit)),
  };
}

/** The findings, each with the list's reason why its names are synonyms, if it has one. */
export function withReasons(known: readonly KnownSynonyms[], audit: Audit): Audit {
  const entries = byCpu(known);
  const sharedEncodings = audit.sharedEncodings.map((shared) => {
    const reason = entries.find((entry) => entry.reason && covers(entry, shared))?.reason;
    return reason ? { ...shared, reason } : shared;
  });
  return { ...audit, sharedEncodings };
}

function entriesFor(found: readonly SharedEncoding[]): OnCpu[] {
  const namesOf = ({ names }: SharedEncoding): string[] =>
    [...new Set(names.map(({ name }) => name))].sort(compareText);
  const groups = groupBy(found, (shared) => nameKey([shared.cpu, ...namesOf(shared)].join()));
  return [...groups.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const sources = [...new Set([first, ...others].map(({ source }) => source))].sort(compareText);
    return { names: namesOf(first), sources, cpu: first.cpu, reason: first.reason };
  });
}

/** The list with new findings added, and those that have gone removed. */
export function updatedKnownSynonyms(
  known: readonly KnownSynonyms[],
  audit: Audit,
): KnownSynonyms[] {
  const entries = [
    ...byCpu(known).filter((entry) => !isGone(entry, audit)),
    ...entriesFor(checkKnownSynonyms(known, audit).new),
  ];
  const alike = groupBy(entries, ({ names, sources, reason }) => `${names} ${sources} ${reason}`);
  return [...alike]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, same]) => {
      const cpus = same.map(({ cpu }) => cpu).sort(compareText);
      return same.slice(0, 1).map(({ names, sources, reason }) => ({
        names,
        cpus,
        sources,
        ...(reason && { reason }),
      }));
    });
}
