import { posix } from 'node:path';
import { concatClaims, type Claims } from '@pmudb/model';
import { entryReader } from '../entries/read-entry.js';
import { isObject, objectsIn, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import { cpuIdOf, type Placement } from '../maps/map-file.js';
import { mappedPlacement, place } from '../maps/place.js';
import { readLinuxMetric } from '../metrics/linux-metric.js';
import type { JsonReader } from '../reader.js';
import { reporter } from '../report.js';
import type { NearbyFiles } from '../nearby-files.js';
import { familyOfTable } from './family.js';
import { nameOf, referencesTo, standardEntries } from './standard-events.js';

const FORMAT = 'linux-perf';
const TELLING_KEY = /^(?:EventName|EventCode|ArchStdEvent|MetricName|CountersNumGeneric)$/i;

/** Beside the architectures, perf keeps its generic events and the samples of its own tests. */
const PERFS_OWN = /(?:^|\/)(?:common\/common\/|test\/(?:test_soc\/|arch-std-events\.json$))/;

function isPerfsOwn(entry: JsonObject): boolean {
  return 'LegacyConfigCode' in entry || ['software', 'tool'].includes(textOf(entry.Unit) ?? '');
}

/** A folder is a CPU. The devices in its `sys` folder belong to it. */
function placementOf(path: string, { maps }: NearbyFiles): Placement {
  const folder = posix.dirname(path).replace(/\/sys$/, '');
  const id = cpuIdOf(posix.basename(folder));
  return mappedPlacement(maps, folder) ?? { cpus: id ? [id] : [] };
}

function reportUnused(entries: JsonObject[], file: JsonFile, references: Set<string>): void {
  for (const entry of entries) {
    const name = nameOf(entry);
    if (references.has(name?.toLowerCase() ?? '')) continue;
    const report = reporter(file.diagnostics, file.locate(entry), name);
    report('info', 'unused-standard-event', 'no CPU refers to this standard entry');
  }
}

function readEntries(entries: JsonObject[], file: JsonFile, around: NearbyFiles): Claims {
  let standard: Map<string, JsonObject> | undefined;
  const readEvent = entryReader(file.diagnostics);
  const events: Claims['events'] = [];
  const metrics: Partial<Claims>[] = [];
  for (const own of entries) {
    const locator = file.locate(own);
    const reference = textOf(own.ArchStdEvent);
    const base =
      reference && (standard ??= standardEntries(file.path, around)).get(reference.toLowerCase());
    const entry = base ? { ...base, ...own } : own;
    if (reference && !base) {
      const message = `the standard entry ${reference} is not at hand: scrape the folder that holds mapfile.csv`;
      reporter(file.diagnostics, locator, reference)('error', 'unresolved-standard-event', message);
      continue;
    }
    const isMetric = 'MetricName' in entry || 'MetricExpr' in entry;
    if (isMetric) metrics.push(readLinuxMetric(entry, locator));
    if (isMetric ? !('EventCode' in entry) : 'CountersNumGeneric' in entry) continue;
    const event = readEvent(entry, locator);
    if (event) events.push(event);
  }
  return { ...concatClaims(FORMAT, metrics), events };
}

export const linuxTable: JsonReader = {
  format: FORMAT,
  recognises: (value) =>
    Array.isArray(value) &&
    value.some(
      (entry) => isObject(entry) && Object.keys(entry).some((key) => TELLING_KEY.test(key)),
    ),
  read(file, around) {
    const entries = objectsIn(file, file.value);
    if (PERFS_OWN.test(file.path) || entries.some(isPerfsOwn)) {
      const report = reporter(file.diagnostics, `${file.path}:1`);
      report('info', 'not-events', `${entries.length} entries are perf's own, and describe no CPU`);
      return {};
    }
    const references = referencesTo(file.path, around);
    if (references) {
      reportUnused(entries, file, references);
      return { standardEvents: readEntries(entries, { ...file, diagnostics: [] }, around).events };
    }
    const units = entries.filter((entry) => 'CountersNumGeneric' in entry).length;
    if (units > 0) {
      const report = reporter(file.diagnostics, `${file.path}:1`);
      report('info', 'not-events', `${units} entries give the number of counters in a unit`);
    }
    const claims = readEntries(entries, file, around);
    return place(claims, placementOf(file.path, around), familyOfTable(file.path, entries));
  },
};

/** metricgroups.json: a title for each group of metrics. */
export const linuxMetricGroups: JsonReader = {
  format: FORMAT,
  recognises: (value) =>
    isObject(value) &&
    Object.values(value).every((title) => typeof title === 'string') &&
    Object.keys(value).some((group) => /^(?:tma_|Topdown|Flops$)/.test(group)),
  read(file) {
    const report = reporter(file.diagnostics, `${file.path}:1`);
    report('info', 'not-events', 'the file gives titles to groups of metrics');
    return {};
  },
};
