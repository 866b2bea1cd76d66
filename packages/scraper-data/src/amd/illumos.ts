import { toHex, type EventClaim, type Hex } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { hexOf } from '../entries/values.js';
import { isObject, objectsIn, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import type { JsonReader } from '../reader.js';
import { quote, reporter } from '../report.js';
import { alsoNeeding, unknownKeysOf } from '../unknown-keys.js';

const EVENT_KEYS = ['mnemonic', 'name', 'code', 'summary', 'description', 'units', 'unit_mode'];
const UNIT_KEYS = ['name', 'bit', 'bit-range', 'values', 'rw', 'description'];
const VALUE_KEYS = ['value', 'description'];
const UNIT_MODE = /^(?:or|add|value|or-value)$/;
/** The widest of AMD's unit masks, the data fabric's. */
const MASK_BITS = 12;

interface Parent {
  name: string;
  event: Hex;
  /** A value's title must then say which part of the mask it is for. */
  hasSeveralUnits: boolean;
}

function bitsOf(unit: JsonObject): { low: number; width: number } | undefined {
  const range = /^(\d{1,2})(?::(\d{1,2}))?$/.exec(textOf(unit['bit-range'] ?? unit.bit) ?? '');
  const [high, low] = [Number(range?.[1]), Number(range?.[2] ?? range?.[1])];
  return low <= high && high < MASK_BITS ? { low, width: high - low + 1 } : undefined;
}

/** A unit is one bit of the mask, given by its index, or a range of bits with listed values. */
function readUnit(unit: JsonObject, parent: Parent, file: JsonFile): EventClaim[] {
  const { event, hasSeveralUnits } = parent;
  const unitName = textOf(unit.name);
  const locator = file.locate(unit);
  const name = `${parent.name}.${unitName ?? ''}`;
  const report = reporter(file.diagnostics, locator, name);
  const unknown = unknownKeysOf(unit, UNIT_KEYS, report);
  const bits = bitsOf(unit);
  const values = objectsIn(file, unit.values, unit);
  if (!unitName || !bits || (bits.width > 1 && values.length === 0)) {
    report('error', 'unreadable-mask', 'a unit needs a name, and a bit or a range with values');
    return [];
  }
  if (values.length === 0) {
    const fields = { event, umask: toHex(1 << bits.low) };
    const text = described({ brief: textOf(unit.description) });
    return [{ name, fields, maskKind: 'bit', ...unknown, ...text, locator }];
  }
  return values.flatMap((entry): EventClaim[] => {
    const locator = file.locate(entry);
    const report = reporter(file.diagnostics, locator, name);
    const own = unknownKeysOf(entry, VALUE_KEYS, report);
    const value = Number(hexOf(textOf(entry.value) ?? ''));
    if (!(value < 2 ** bits.width)) {
      const problem = `${quote(entry.value)} is not a value of ${bits.width} bits`;
      report('error', 'unreadable-mask', problem);
      return [];
    }
    const brief = textOf(entry.description);
    if (/^reserved\.?$/i.test(brief ?? '') || (value === 0 && /^none\b/i.test(brief ?? ''))) {
      report('info', 'empty-mask', `the value ${toHex(value)} is reserved or selects nothing`);
      return [];
    }
    const words = brief?.split(/[.:] /)[0] || toHex(value);
    const title = hasSeveralUnits ? `${unitName} ${words}` : words;
    const fields = { event, umask: toHex(value << bits.low) };
    const text = described({ brief });
    return alsoNeeding(unknown, [
      { name: null, title, fields, maskKind: 'value', ...own, ...text, locator },
    ]);
  });
}

function readEvent(entry: JsonObject, file: JsonFile): EventClaim[] {
  const [name, brief, long] = [entry.name, entry.summary, entry.description].map(textOf);
  const locator = file.locate(entry);
  const report = reporter(file.diagnostics, locator, name);
  const unknown = unknownKeysOf(entry, EVENT_KEYS, report);
  const event = hexOf(textOf(entry.code) ?? '');
  if (!name || !event) {
    const problem = name ? `its code is ${quote(entry.code)}` : 'it has no name';
    report('error', 'unreadable-event', `the event is left out: ${problem}`);
    return [];
  }
  if ('unit_mode' in entry && !UNIT_MODE.test(textOf(entry.unit_mode) ?? '')) {
    report('warning', 'unknown-value', `unit_mode has the unknown value ${quote(entry.unit_mode)}`);
  }
  const units = objectsIn(file, entry.units, entry);
  const parent = { name, event, hasSeveralUnits: units.length > 1 };
  const claims = alsoNeeding(unknown, [
    {
      name,
      ...(brief && { title: brief }),
      fields: { event },
      ...(units.length > 0 && { needs: ['umask'] }),
      ...described({ brief, long }),
      locator,
    },
    ...units.flatMap((unit) => readUnit(unit, parent, file)),
  ]);
  const isL3 = /::L3::/.test(textOf(entry.mnemonic) ?? '');
  return isL3 ? claims.map((claim) => ({ ...claim, pmu: 'amd_l3' })) : claims;
}

export const illumosAmd: JsonReader = {
  format: 'illumos-amd',
  recognises: (value) =>
    Array.isArray(value) && value.some((entry) => isObject(entry) && 'mnemonic' in entry),
  read: (file) => ({
    family: 'amd-core',
    events: objectsIn(file, file.value).flatMap((entry) => readEvent(entry, file)),
  }),
};
