import { toHex } from '../bits.js';
import { encodeAll } from '../encode/encode.js';
import { isRaw, readRegisters } from '../encode/raw.js';
import { EncodeError } from '../errors.js';
import { Modifiers } from '../parse/modifiers.js';
import { isHex } from '../parse/number.js';
import { parseSpelling } from '../parse/syntax.js';
import { NO_WORD, Word, wordsOf } from '../parse/word.js';
import type { DecodedEvent } from '../result.js';
import type { CpuTable } from '../tables/cpu-table.js';
import type { Control } from '../tables/layout.js';
import type { PmuTable } from '../tables/pmu-table.js';
import { splitRegisters } from '../tables/split-registers.js';
import { fieldsOf } from './fields.js';
import { namesOf } from './names.js';

/** A string, perf's config or a raw event select, or the `codes` of an encoded event. */
export type DecodeInput = string | bigint | number | readonly bigint[];

const REGISTER_BITS = 64n;

/** A raw register tells the modes by its control bits. perf's config has none of them set. */
function readControl(bits: bigint, control: Control, modifiers: Modifiers): void {
  if (bits & (control.user | control.noKernel)) modifiers.user = true;
  // Where modes are left out by bits, counting in both sets neither.
  if (bits & (control.noUser || control.kernel)) modifiers.kernel = true;
  if (bits & control.hostOnly) modifiers.host = true;
  if (bits & control.guestOnly) modifiers.guest = true;
}

function decodeOn(table: PmuTable, words: readonly Word[], letters: string = ''): DecodedEvent {
  const modifiers = new Modifiers(table);
  const [raw = 0n, ...others] = readRegisters(words, modifiers);
  if ([raw, ...others].some((value = 0n) => value >> REGISTER_BITS)) {
    throw new EncodeError('value-too-wide', `a register has ${REGISTER_BITS} bits`);
  }
  modifiers.readLetters(letters);
  readControl(raw, table.layout.control, modifiers);
  const config = raw & ~table.layout.controlMask;
  const split = splitRegisters(table, [config, ...others]);
  const isWhole = split.leftovers.every((bits) => bits === 0n);
  return {
    cpu: table.cpu,
    pmu: table.name,
    config,
    config1: others[0] ?? 0n,
    fields: fieldsOf(table.layout, raw, split.settings),
    unknownBits: split.leftovers[0] ?? 0n,
    names: isWhole ? namesOf(table, split, modifiers.letters) : [],
  };
}

function textOf(value: DecodeInput): string {
  if (typeof value === 'string') return value;
  const registers: readonly unknown[] = Array.isArray(value) ? value : [value];
  return registers
    .map((register) => {
      const isWhole = typeof register === 'bigint' || Number.isSafeInteger(register);
      if (isWhole && Number(register) >= 0) return toHex(register as bigint | number);
      throw new EncodeError('bad-value', `${String(register)} is not a register value`);
    })
    .join(',');
}

/** Bare numbers stand for config, config1, … in turn. */
function asTerm(word: Word, index: number): Word {
  return isHex(word) || /^\d+$/.test(word.text)
    ? Word.of(`config${index || ''}=${word.text}`)
    : word;
}

export function decode(cpu: CpuTable, value: DecodeInput): DecodedEvent[] {
  const text = textOf(value);
  const { pmu, words: given, letters } = parseSpelling(text);
  const words = given.map(asTerm);
  const tables = cpu.scope(pmu).tiers.find((tier) => tier.length > 0) ?? [];
  const isNumeric = (table: PmuTable): boolean =>
    words.some((word) => isRaw(table, word)) &&
    words.every((word) => isRaw(table, word) || !table.index.heads.find(word)) &&
    (isRaw(table, words[0] ?? NO_WORD) || letters !== undefined);
  if (tables.length > 0 && tables.every(isNumeric)) {
    return tables.map((table) => decodeOn(table, words, letters));
  }
  // A name: this finds what else the same registers are called.
  return encodeAll(cpu, text).flatMap(({ pmu: name, codes }) => {
    const registers = wordsOf(codes.map(toHex)).map(asTerm);
    return cpu
      .scope(Word.of(name))
      .tiers.flat()
      .map((table) => decodeOn(table, registers));
  });
}
