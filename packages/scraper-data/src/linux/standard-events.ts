import { posix } from 'node:path';
import { isObject, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import type { NearbyFiles } from '../nearby-files.js';

function entriesOf({ value }: JsonFile): JsonObject[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

export function nameOf(entry: JsonObject): string | undefined {
  return textOf(entry.EventName ?? entry.MetricName);
}

/** What ArchStdEvent can refer to, by lower-case name: the entries in the folders above a file. */
export function standardEntries(path: string, around: NearbyFiles): Map<string, JsonObject> {
  const entries = around.above(path).flatMap(entriesOf);
  return new Map(entries.map((entry) => [nameOf(entry)?.toLowerCase() ?? '', entry]));
}

/**
 * For a file above CPUs' folders, the lower-case names that those refer to. Its entries are then
 * definitions, not the events of a CPU.
 */
export function referencesTo(path: string, around: NearbyFiles): Set<string> | undefined {
  const below = around.below(path);
  const names = below
    .flatMap(entriesOf)
    .flatMap((entry) => textOf(entry.ArchStdEvent)?.toLowerCase() ?? []);
  const isBesideMap = around.maps.some((map) => posix.dirname(map.path) === posix.dirname(path));
  return names.length > 0 || (isBesideMap && below.length > 0) ? new Set(names) : undefined;
}
