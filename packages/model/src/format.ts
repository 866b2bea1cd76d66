import { packBits, parseFieldPlace, type FieldPlace } from '@pmudb/encoder/internal';
import type { Fields, Hex, Layout } from './generated/index.js';

/** The value that selects an event. Most PMUs call its field `event`. */
export function codeOf({ event, config, eventid }: Fields): Hex | undefined {
  return event ?? config ?? eventid;
}

/** Where each field of a layout lies. One whose place is no place is left out. */
export function placesOf(layout: Pick<Layout, 'format'> | undefined): Map<string, FieldPlace> {
  const places = new Map<string, FieldPlace>();
  for (const [field, text] of Object.entries(layout?.format ?? {})) {
    const place = parseFieldPlace(text);
    if (place) places.set(field, place);
  }
  return places;
}

/** perf's config, config1, … for these fields. One that has no place is passed over. */
export function registersOf(
  places: ReadonlyMap<string, FieldPlace>,
  fields: Partial<Fields>,
): bigint[] {
  const registers = [0n, 0n, 0n, 0n];
  for (const field in fields) {
    const place = places.get(field);
    if (place)
      registers[place.register] =
        (registers[place.register] ?? 0n) | packBits(place.ranges, BigInt(fields[field] ?? 0));
  }
  return registers;
}
