import type { Claims } from '@pmudb/model';
import { entryReader } from '../entries/read-entry.js';
import { isObject, objectsIn, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import type { Placement } from '../maps/map-file.js';
import { mappedPlacement, place } from '../maps/place.js';
import { readIntelMetrics } from '../metrics/intel-metrics.js';
import type { JsonReader } from '../reader.js';
import { reporter, reportUnknownFields } from '../report.js';
import type { NearbyFiles } from '../nearby-files.js';
import { intelPlacementByName, isNamedAsHybrid } from './map-rows.js';
import { readMatrix } from './matrix.js';

/** These mark Intel's old list with no header. Linux's copies have the flags only where set. */
const INTEL_ONLY_KEYS = ['MATRIX_VALUE', 'BitName'];
const INTEL_FLAGS = ['TakenAlone', 'Offcore', 'ELLC'];
const PARTS = ['Header', 'Events', 'Metrics', 'Platform', 'Data'];

function readEvents(list: unknown, file: JsonFile): Partial<Claims> {
  const entries = objectsIn(file, list);
  const report = reporter(file.diagnostics, `${file.path}:1`);
  if (entries.length === 0) report('info', 'no-events', 'the list of events is empty');
  if (entries.some((entry) => 'MATRIX_VALUE' in entry))
    return { matrix: readMatrix(entries, file) };
  const bits = entries.filter((entry) => 'FlopsMultiplier' in entry);
  if (bits.length > 0) {
    report('info', 'not-events', `${bits.length} entries weigh the bits of FP_ARITH's unit mask`);
  }
  const readEvent = entryReader(file.diagnostics);
  const events = entries
    .filter((entry) => !('FlopsMultiplier' in entry))
    .flatMap((entry) => readEvent(entry, file.locate(entry)) ?? []);
  return { events };
}

function readParts(root: JsonObject, file: JsonFile): Partial<Claims> {
  const report = reporter(file.diagnostics, `${file.path}:1`);
  reportUnknownFields(root, PARTS, report);
  if (isObject(root.Data)) {
    const count = Object.keys(root.Data).length;
    report('info', 'not-events', `${count} entries are retire latencies measured on one machine`);
  }
  const notice = isObject(root.Header) ? textOf(root.Header.Copyright) : undefined;
  const metrics: unknown[] = Array.isArray(root.Metrics) ? root.Metrics : [];
  const locate = (index: number): string => file.locate(metrics[index]);
  return {
    ...('Metrics' in root && readIntelMetrics(root, file.path, locate)),
    ...('Events' in root && readEvents(root.Events, file)),
    ...(notice && { notice }),
  };
}

function placementOf(file: JsonFile, claims: Partial<Claims>, around: NearbyFiles): Placement {
  const mapped = mappedPlacement(around.maps, file.path);
  if (mapped) return mapped;
  const report = reporter(file.diagnostics, `${file.path}:1`);
  if (around.maps.length > 0) {
    report('info', 'not-in-map', 'no map file lists this file');
    // Metrics for a variant that the map file leaves out do not make a CPU.
    if (!claims.events) return { cpus: [] };
  }
  const hybrids = around.beside(file.path).filter(({ path }) => isNamedAsHybrid(path));
  if (hybrids.length > 1 && hybrids.includes(file)) {
    report(
      'warning',
      'unknown-core-type',
      'only mapfile.csv says which core type this file is for',
    );
  }
  return intelPlacementByName(file.path);
}

export const intelPerfmon: JsonReader = {
  format: 'intel-perfmon',
  recognises(value) {
    if (isObject(value)) {
      const isLatencies = isObject(value.Platform) && isObject(value.Data);
      return isLatencies || Array.isArray(value.Events) || Array.isArray(value.Metrics);
    }
    const first: unknown = Array.isArray(value) && value[0];
    if (!isObject(first)) return false;
    const isFullForm = INTEL_FLAGS.some((key) => textOf(first[key]) === '0');
    return isFullForm || INTEL_ONLY_KEYS.some((key) => key in first);
  },
  read(file, around) {
    const claims = isObject(file.value)
      ? readParts(file.value, file)
      : readEvents(file.value, file);
    const placement = placementOf(file, claims, around);
    return place(claims, placement, { architecture: 'x86', family: 'intel-core' });
  },
};
