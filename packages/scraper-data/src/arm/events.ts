import type { CpuClaim, EventClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { hexOf } from '../entries/values.js';
import { isObject, objectsIn, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import { cpuIdOf } from '../maps/map-file.js';
import { place } from '../maps/place.js';
import type { JsonReader } from '../reader.js';
import { quote, reporter, reportUnknownFields } from '../report.js';

const FILE_KEYS = [
  ...['_type', 'timestamp', 'implementer', 'cpuid', 'cpu', 'architecture', 'pmu_architecture'],
  ...['counters', 'refs', 'events'],
];
const EVENT_KEYS = [
  ...['code', 'name', 'trm_name', 'description'],
  // These classify an event or place it on the trace bus, which the model does not describe.
  ...['refs', 'architectural', 'recommended', 'impdef', 'for_driver', 'type', 'subtype'],
  ...['component', 'event_bits', 'event_lsb', 'trace_lsb', 'errevent_lsb', 'spe_index'],
  ...['public', 'revisionFrom', 'maximum', 'hdl_path'],
];

/** A longer description makes no name, and often starts as its neighbours' do. */
const MAX_TITLE_LENGTH = 64;

function readEvent(entry: JsonObject, file: JsonFile): EventClaim[] {
  const [name, alias, text] = [entry.name, entry.trm_name, entry.description].map(textOf);
  const locator = file.locate(entry);
  const report = reporter(file.diagnostics, locator, name);
  reportUnknownFields(entry, EVENT_KEYS, report);
  const event = hexOf(textOf(entry.code) ?? '');
  if (!event) {
    report('error', 'unreadable-event', `the event is left out: its code is ${quote(entry.code)}`);
    return [];
  }
  return [
    {
      name: name || null,
      ...(!name && { title: text && text.length <= MAX_TITLE_LENGTH ? text : `Event ${event}` }),
      fields: { event },
      exhaustive: true,
      ...(alias && alias !== name && /^[!-~]{1,256}$/.test(alias) && { aliases: [alias] }),
      ...described({ brief: text }),
      locator,
    },
  ];
}

/** Arm's cpuid is the implementer and the part number: 0x41d49. */
function matchOf(cpuid: string): CpuClaim['match'] {
  const [, implementer, part] = /^0x([0-9a-f]{2})([0-9a-f]{3})$/.exec(cpuid.toLowerCase()) ?? [];
  return part ? [{ kind: 'midr', pattern: `0x00000000${implementer}0f${part}0` }] : [];
}

export const armEvents: JsonReader = {
  format: 'arm-events',
  recognises: (value) =>
    isObject(value) &&
    Array.isArray(value.events) &&
    (value._type === 'Events' || 'pmu_architecture' in value),
  read(file) {
    const root = file.value as JsonObject;
    reportUnknownFields(root, FILE_KEYS, reporter(file.diagnostics, `${file.path}:1`));
    const events = objectsIn(file, root.events).flatMap((entry) => readEvent(entry, file));
    const id = cpuIdOf(textOf(root.cpu)?.replace(/ +/g, '-') ?? '');
    const kind = { architecture: 'arm64', family: 'arm' } as const;
    const match = matchOf(textOf(root.cpuid) ?? '');
    return {
      ...place({ events }, { cpus: id ? [id] : [] }, kind),
      cpus: id ? [{ id, ...kind, match }] : [],
    };
  },
};
