import type { EventClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { hexOf } from '../entries/values.js';
import { isObject, objectsIn, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import type { JsonReader } from '../reader.js';
import { quote, reporter, reportUnknownFields } from '../report.js';
import { unknownKeysOf } from '../unknown-keys.js';
import { placeOnCore, reportUncountable } from './core.js';

const FILE_KEYS = [
  ...['_type', 'timestamp', 'implementer', 'cpuid', 'cpu', 'architecture', 'pmu_architecture'],
  ...['counters', 'refs', 'events'],
];
const BUS_KEYS = ['event_lsb', 'trace_lsb', 'errevent_lsb'];
const EVENT_KEYS = [
  ...['code', 'name', 'trm_name', 'description'],
  // These classify an event or place it on the trace bus, which the model does not describe.
  ...['refs', 'architectural', 'recommended', 'impdef', 'for_driver', 'type', 'subtype'],
  ...['component', 'event_bits', ...BUS_KEYS, 'spe_index'],
  ...['public', 'revisionFrom', 'maximum', 'hdl_path'],
];

/** A longer description makes no name, and often starts as its neighbours' do. */
const MAX_TITLE_LENGTH = 64;

function readEvent(entry: JsonObject, file: JsonFile): EventClaim[] {
  const [name, alias, text] = [entry.name, entry.trm_name, entry.description].map(textOf);
  const locator = file.locate(entry);
  const report = reporter(file.diagnostics, locator, name);
  const unknown = unknownKeysOf(entry, EVENT_KEYS, report);
  const event = hexOf(textOf(entry.code) ?? '');
  if (!('code' in entry) && BUS_KEYS.some((key) => key in entry) && !unknown.needs) {
    reportUncountable('it has a place on a bus, but no number', name, locator, file);
    return [];
  }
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
      ...unknown,
      ...(alias && alias !== name && /^[!-~]{1,256}$/.test(alias) && { aliases: [alias] }),
      ...described({ brief: text }),
      locator,
    },
  ];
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
    return placeOnCore({ events }, textOf(root.cpu), textOf(root.cpuid), textOf(root.architecture));
  },
};
