import { packBits, parseFieldPlace, toHex, type FieldPlace } from '../bits.js';
import { EncodeError } from '../errors.js';

export interface Field extends FieldPlace {
  readonly name: string;
  readonly largest: bigint;
  /** Where it stands among the terms of a perf string. */
  readonly rank: number;
}

/** A field with a value. An event is a list of these, and each modifier adds one. */
export interface Setting {
  readonly field: Field;
  readonly value: bigint;
  /** The value, in its place. */
  readonly bits: bigint;
  /** As perf spells it. */
  readonly term: string;
}

/** Reads a number that a database holds. */
export function storedNumber(text: string | undefined): bigint {
  if (text === undefined) return 0n;
  if (/^0x[\da-f]+$/i.test(text)) return BigInt(text);
  throw new EncodeError(
    'bad-database',
    `the database has ${text} where a number like 0x1f belongs`,
  );
}

export function parseField(name: string, text: string): Field {
  const place = parseFieldPlace(text);
  if (!place) {
    throw new EncodeError(
      'bad-database',
      `the database puts ${name} at ${text}, which is no place`,
    );
  }
  const rank = name === 'event' ? -1 : place.register * 64 + Math.min(...place.ranges.flat());
  return { ...place, name, largest: (1n << BigInt(place.width)) - 1n, rank };
}

export function createSetting(field: Field, value: bigint): Setting {
  if (value > field.largest) {
    const message = `${field.name} is at most ${field.largest} (${toHex(field.largest)}), so ${value} does not fit`;
    throw new EncodeError('value-too-wide', message);
  }
  const isCount = value < 10n && field.name !== 'event' && field.name !== 'umask';
  const term = `${field.name}=${isCount ? Number(value) : toHex(value)}`;
  return { field, value, bits: packBits(field.ranges, value), term };
}

/** A field with a value that a database holds. */
export function storedSetting(field: Field, text: string | undefined): Setting {
  const value = storedNumber(text);
  if (value <= field.largest) return createSetting(field, value);
  throw new EncodeError(
    'bad-database',
    `the database has ${field.name}=${text}, which does not fit`,
  );
}

/** The value of one register. */
export function registerOf(settings: readonly Setting[], register: number): bigint {
  let value = 0n;
  for (const { field, bits } of settings) {
    if (field.register === register) value = value === 0n ? bits : value | bits;
  }
  return value;
}

/** config, config1, …, as far as any is in use. */
export function registersOf(settings: readonly Setting[]): bigint[] {
  const length = Math.max(0, ...settings.map(({ field }) => field.register)) + 1;
  return Array.from({ length }, (_, register) => registerOf(settings, register));
}
