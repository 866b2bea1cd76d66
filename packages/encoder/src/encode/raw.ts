import { toHex, REGISTER_NAMES } from '../bits.js';
import type { EventData } from '../cpu.js';
import { EncodeError } from '../errors.js';
import type { Modifiers } from '../parse/modifiers.js';
import { parseNumber, parseRawCode, rawCode } from '../parse/number.js';
import type { Word } from '../parse/word.js';
import type { Warning } from '../result.js';
import { registerOf, type Setting } from '../tables/field.js';
import { fixedCounterTakes } from '../tables/fixed-counters.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';
import { extraRegisterOf, splitRegisters } from '../tables/split-registers.js';
import { onAnyRegister } from './offcore.js';

type RegisterValues = (bigint | undefined)[];

/** Whether an event is given by numbers: `r01c0`, or terms only. */
export function isRaw(table: PmuTable, word: Word): boolean {
  return (
    (word.key !== undefined || parseRawCode(word.text) !== undefined) &&
    !table.index.heads.find(word)
  );
}

/** Gathers perf's config, config1, … from words. Those that set no field are left in `modifiers`. */
export function readRegisters(words: readonly Word[], modifiers: Modifiers): RegisterValues {
  const values: RegisterValues = [];
  for (const word of words) {
    const [, name, text = ''] = /^(config[1-3]?)=(.*)$/i.exec(word.text) ?? [];
    const value = name ? parseNumber(name, text) : parseRawCode(word.text);
    const register = name ? REGISTER_NAMES.indexOf(name.toLowerCase()) : 0;
    if (value === undefined) {
      if (!modifiers.read(word)) throw modifiers.unknown(word.text);
    } else if ((values[register] ??= value) !== value) {
      throw new EncodeError('conflicting-modifier', `${REGISTER_NAMES[register]} is given twice`);
    }
  }
  for (const { field, bits, term } of modifiers.settings) {
    const before = values[field.register] ?? 0n;
    if ((before & field.mask) !== 0n && (before & field.mask) !== bits) {
      throw new EncodeError('conflicting-modifier', `${term} changes bits that are already set`);
    }
    values[field.register] = before | bits;
  }
  if (values[0] === undefined) {
    throw new EncodeError('missing-value', 'the terms give no event: add its name, or event=');
  }
  return Array.from(values);
}

function listedTwin(table: PmuTable, settings: readonly Setting[]): EventData | undefined {
  const isSame = (program: Program): boolean =>
    REGISTER_NAMES.every(
      (_, index) => registerOf(program.encoding.settings, index) === registerOf(settings, index),
    );
  const twins = table
    .withSelect(registerOf(settings, 0))
    .filter(({ program, encoding }) => encoding === program.encoding && program.needs.length === 0)
    .filter(({ program }) => !program.architectural && isSame(program))
    .map(({ program }) => program);
  return (twins.find(({ warnings }) => warnings.length === 0) ?? twins[0])?.event;
}

/** An event from register values. It takes the name of a listed event that has just those. */
export function rawProgram(table: PmuTable, values: RegisterValues, name?: string): Program {
  const [config = 0n, ...others] = values;
  const ignored = config & table.layout.controlMask;
  const { settings, extra, leftovers } = splitRegisters(table, [config ^ ignored, ...others]);
  leftovers.forEach((bits, register) => {
    if (bits === 0n) return;
    const message = `bits ${toHex(bits)} of ${REGISTER_NAMES[register]} belong to no field of this event on ${table.title}`;
    throw new EncodeError('value-too-wide', message);
  });
  const value = settings.find(({ field }) => field === extra?.field)?.value;
  const fields = settings.filter(({ field }) => field !== extra?.field);
  const twin = listedTwin(table, settings);
  const notes: Warning[] = [];
  if (ignored !== 0n) {
    const message = `bits ${toHex(ignored)} are not part of perf's config and were left out; use :u and :k for the modes`;
    notes.push({ code: 'ignored-bits', message });
  }
  const event: EventData = {
    name: twin?.name ?? name ?? rawCode(config ^ ignored),
    fields: Object.fromEntries(fields.map((setting) => [setting.field.name, toHex(setting.value)])),
    extra: extra && {
      address: toHex(extra.address),
      value: value === undefined ? undefined : toHex(value),
    },
    counters: twin?.counters,
    precise: twin?.precise === 'no' ? 'doubted' : twin?.precise,
  };
  // Numbers say what to program, whatever the sources make of the name.
  const program = table.compile(
    onAnyRegister(table, event),
    [{ ...event, errata: twin?.errata }],
    notes,
  );
  const isSelect = (field: string): boolean => field === 'event' || field === 'umask';
  const filter = fields.find(
    ({ field }) => !isSelect(field.name) && !fixedCounterTakes(table.pmu, field.name),
  );
  if (program.isFixed && filter) {
    throw new EncodeError(
      'unsupported-modifier',
      `this code names a fixed counter, which has no ${filter.field.name}`,
    );
  }
  return { ...program, architectural: undefined, spelling: name, isUnlisted: !twin && !name };
}

export function selectRaw(table: PmuTable, words: readonly Word[], modifiers: Modifiers): Program {
  const values = readRegisters(words, modifiers);
  const extra = extraRegisterOf(table, values[0] ?? 0n, true);
  const given = modifiers.settings.map(({ field }) => field.name);
  // From here on they are part of the event.
  for (const { field, value } of modifiers.settings.splice(0)) {
    if (value === 0n || field === extra?.field || !table.layout.isExtra(field)) continue;
    throw new EncodeError(
      'unsupported-modifier',
      `this event code and unit mask take no ${field.name}`,
    );
  }
  return { ...rawProgram(table, values), given };
}
