import { posix } from 'node:path';
import {
  compareText,
  concatClaims,
  PmudbError,
  type Claims,
  type CpuClaim,
  type Id,
} from '@pmudb/model';
import { decodeText, type InputFile } from '@pmudb/scraper-base';
import { readAmdXml } from './amd/codexl.js';
import { illumosAmd } from './amd/illumos.js';
import { armEvents } from './arm/events.js';
import { armTelemetry } from './arm/telemetry.js';
import { intelPerfmon } from './intel/perfmon.js';
import { parseJsonFile, type JsonFile } from './json/json-file.js';
import { linuxMetricGroups, linuxTable } from './linux/table.js';
import type { CpuMap } from './maps/map-file.js';
import { readMap } from './maps/read-map.js';
import type { JsonReader } from './reader.js';
import { syntaxOf } from './recognise.js';
import { NearbyFiles } from './nearby-files.js';

const JSON_READERS: JsonReader[] = [
  intelPerfmon,
  linuxTable,
  linuxMetricGroups,
  armEvents,
  armTelemetry,
  illumosAmd,
];
const MAP_FORMAT = 'cpu-map';

interface Opened {
  path: string;
  json?: JsonFile;
  map?: CpuMap;
  xml?: string;
}

function open(file: InputFile): Opened {
  const path = posix.normalize(file.path);
  const text = decodeText(file);
  switch (syntaxOf(text)) {
    case 'json':
      return { path, json: parseJsonFile(text, path) };
    case 'map':
      return { path, map: readMap(text, path) };
    case 'xml':
      return { path, xml: text };
    default:
      return { path };
  }
}

function read({ path, json, map, xml }: Opened, around: NearbyFiles): Partial<Claims> {
  if (map) return { format: MAP_FORMAT, cpus: map.cpus, diagnostics: map.diagnostics };
  if (xml) return readAmdXml(xml, path);
  const reader = JSON_READERS.find((candidate) => candidate.recognises(json?.value));
  if (json && reader) {
    const claims = reader.read(json, around);
    const diagnostics = [...json.diagnostics, ...(claims.diagnostics ?? [])];
    return { ...claims, format: reader.format, diagnostics };
  }
  const message = json
    ? "the file is JSON, but not a list of events in Intel's, Linux's, Arm's or illumos's form"
    : 'the file is not JSON, event XML or a map file';
  return {
    diagnostics: [
      { severity: 'warning', unread: true, code: 'unrecognised-input', message, locator: path },
    ],
  };
}

/** One claim for each CPU met. What a map file says of it wins over what its tables suggest. */
function distinctCpus(met: CpuClaim[], maps: CpuMap[]): CpuClaim[] {
  const cpus = new Map<Id, CpuClaim>();
  for (const cpu of met) cpus.set(cpu.id, { ...cpu, ...cpus.get(cpu.id) });
  for (const cpu of maps.flatMap((map) => map.cpus)) if (cpus.has(cpu.id)) cpus.set(cpu.id, cpu);
  return [...cpus.values()];
}

/**
 * Reads one data file, or a tree of them. `context` holds files from around them, a map file or
 * Linux's standard events, which are consulted but yield no claims.
 */
export function scrapeData(files: InputFile[], context: InputFile[] = []): Claims {
  const opened = files.toSorted((a, b) => compareText(a.path, b.path)).map(open);
  const all = [...opened, ...context.map(open)];
  const around = new NearbyFiles(
    all.flatMap(({ map }) => map ?? []),
    all.flatMap(({ json }) => json ?? []),
  );
  const parts = opened.map((file) => read(file, around));
  const formats = new Set(parts.flatMap(({ format }) => format ?? []));
  if (formats.size > 1) formats.delete(MAP_FORMAT);
  const claims = concatClaims([...formats].join('+'), parts);
  if (formats.size === 0) {
    const { locator = 'the input', message = 'there are no files' } = claims.diagnostics[0] ?? {};
    throw new PmudbError('unrecognised-input', `${locator}: ${message}`);
  }
  const cpus = distinctCpus(claims.cpus, around.maps);
  const [family, ...others] = new Set([...cpus, ...parts].flatMap((item) => item.family ?? []));
  if (family && others.length === 0) return { ...claims, cpus, family };
  delete claims.family;
  return { ...claims, cpus };
}
