import { toHex, type EventClaim, type Hex } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { hexOf } from '../entries/values.js';
import { isObject, membersOf, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import { readArmMetrics } from '../metrics/arm-metrics.js';
import type { JsonReader } from '../reader.js';
import { quote, reporter, reportUnknownFields } from '../report.js';
import { unknownKeysOf } from '../unknown-keys.js';
import { midrOf, placeOnCore, reportUncountable } from './core.js';

const FILE_KEYS = [
  ...['$schema', 'document', 'product_configuration'],
  ...['events', 'metrics', 'groups', 'methodologies'],
];
const EVENT_KEYS = [
  ...['code', 'title', 'description', 'accesses'],
  // These classify an event, in this edition of the format or an earlier one.
  ...['architecture_defined', 'product_defined', 'product_defined_attributes'],
  ...['common', 'architectural', 'impdef'],
];
const VARIANT_SHIFT = 20n;

function readEvent(name: string, entry: JsonObject, file: JsonFile): EventClaim[] {
  const locator = file.locate(entry);
  const report = reporter(file.diagnostics, locator, name);
  const unknown = unknownKeysOf(entry, EVENT_KEYS, report);
  if (Array.isArray(entry.accesses) && !entry.accesses.includes('PMU')) {
    reportUncountable(`only ${quote(entry.accesses)} can see it`, name, locator, file);
    return [];
  }
  const event = hexOf(textOf(entry.code) ?? '');
  if (!event) {
    report('error', 'unreadable-event', `the event is left out: its code is ${quote(entry.code)}`);
    return [];
  }
  const text = described({ brief: textOf(entry.title), long: textOf(entry.description) });
  return [
    { name: name || null, fields: { event }, exhaustive: true, ...unknown, ...text, locator },
  ];
}

/** The core's MIDR at the revision that the file describes. */
function revisionOf(cpuid: string, product: JsonObject): Hex | undefined {
  const [major, minor] = [product.major_revision, product.minor_revision].map((value) =>
    BigInt.asUintN(4, BigInt(hexOf(textOf(value) ?? '') ?? 0)),
  );
  const midr = midrOf(cpuid);
  return midr === undefined
    ? undefined
    : toHex(midr | ((major ?? 0n) << VARIANT_SHIFT) | (minor ?? 0n));
}

/** Arm's telemetry specifications: events and metrics by name, and the top-down method. */
export const armTelemetry: JsonReader = {
  format: 'arm-telemetry',
  recognises: (value) =>
    isObject(value) && isObject(value.product_configuration) && isObject(value.events),
  read(file) {
    const root = file.value as JsonObject;
    reportUnknownFields(root, FILE_KEYS, reporter(file.diagnostics, `${file.path}:1`));
    const product = root.product_configuration as JsonObject;
    const cpuid = `${textOf(product.implementer)}${textOf(product.part_num)?.replace(/^0x/i, '')}`;
    const notice = isObject(root.document) ? textOf(root.document.copyright) : undefined;
    const claims = {
      events: membersOf(file, root.events).flatMap(([name, entry]) => readEvent(name, entry, file)),
      metrics: readArmMetrics(file, revisionOf(cpuid, product)),
      ...(notice && { notice }),
    };
    return placeOnCore(claims, textOf(product.product_name), cpuid, textOf(product.architecture));
  },
};
