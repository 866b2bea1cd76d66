import type { Modifiers } from '../parse/modifiers.js';
import { rawCode } from '../parse/number.js';
import type { EncodedEvent, Registers } from '../result.js';
import { countersTaking } from '../tables/counter-limits.js';
import type { Encoding } from '../tables/encoding.js';
import type { Setting } from '../tables/field.js';
import { fixedCounterTakes } from '../tables/fixed-counters.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';
import { addedSettings, checkModes, supplyDefaults } from './apply-modifiers.js';
import { warningsOn } from './warnings.js';

const PERF_TYPE_RAW = 4;
const NONE: readonly never[] = Object.freeze([]);

function configOf({ config }: Encoding, added: readonly Setting[]): bigint {
  let value = config;
  for (let index = 0; index < added.length; index++) {
    const setting = added[index];
    if (setting?.field.register === 0) value |= setting.bits;
  }
  return value;
}

function controlBits({ layout }: PmuTable, { user, kernel, host, guest }: Modifiers): bigint {
  const { modes, control } = layout;
  const bits = user && !kernel ? modes.user : kernel && !user ? modes.kernel : modes.both;
  if (!host && !guest) return bits;
  return bits | (host ? control.hostOnly : 0n) | (guest ? control.guestOnly : 0n);
}

function registersOf(
  { others, extra }: Encoding,
  added: readonly Setting[],
  select: bigint,
): Registers {
  const codes =
    others.length === 0
      ? [select]
      : others.length === 1
        ? [select, others[0] ?? 0n]
        : [select, ...others];
  for (let index = 0; index < added.length; index++) {
    const setting = added[index];
    if (!setting?.field.register) continue;
    const { register } = setting.field;
    while (codes.length <= register) codes.push(0n);
    codes[register] = (codes[register] ?? 0n) | setting.bits;
  }
  return {
    codes,
    extra: extra && { address: extra.address, value: codes[extra.field.register] ?? 0n },
  };
}

function termsOf(settings: readonly Setting[], separator: string): string {
  let terms = '';
  for (let index = 0; index < settings.length; index++) terms += separator + settings[index]?.term;
  return terms;
}

function rawString(table: PmuTable, config: bigint, letters: string, perfTerms: string): string {
  if (perfTerms !== '') return `${table.name}/${rawCode(config)}${perfTerms}/${letters}`;
  return letters === '' ? rawCode(config) : `${rawCode(config)}:${letters}`;
}

/** Puts an event and its modifiers together. `box` picks one of an uncore unit's boxes. */
export function assemble(
  table: PmuTable,
  box: string,
  program: Program,
  modifiers: Modifiers,
): EncodedEvent {
  checkModes(table, program, modifiers);
  const defaults = program.needs.length > 0 ? supplyDefaults(program, modifiers) : undefined;
  const added = addedSettings(table, program, modifiers);
  const forPerf = program.architectural ?? program.encoding;
  // A fixed counter cannot filter, but a general one can count the same event.
  const leavesFixedCounter =
    program.isFixed && added.some(({ field }) => !fixedCounterTakes(table.pmu, field.name));
  const encoding = leavesFixedCounter ? forPerf : program.encoding;

  const counters = leavesFixedCounter
    ? table.pmu.counters?.filter((counter) => /^\d/.test(counter))
    : program.counters;

  const control = controlBits(table, modifiers);
  const config = configOf(forPerf, added);
  const select = encoding === forPerf ? config : configOf(encoding, added);
  const { codes, extra } = registersOf(encoding, added, select | control);
  const {
    user = false,
    kernel = false,
    host = false,
    guest = false,
    letters,
    perfTerms,
  } = modifiers;
  const string = table.pmu.takesRawCodes
    ? rawString(table, config, letters, perfTerms)
    : table.perfName + box + '/' + forPerf.terms + termsOf(added, ',') + perfTerms + '/' + letters;
  return {
    cpu: table.cpu,
    pmu: table.name,
    name: program.name,
    canonical:
      program.spelling === undefined
        ? string
        : table.prefix +
          box +
          '::' +
          program.spelling +
          termsOf(added, ':') +
          (letters && ':' + letters),
    codes,
    extra,
    perf: {
      type: table.hasRawType ? PERF_TYPE_RAW : null,
      config,
      config1: codes.length > 1 ? (codes[1] ?? 0n) : 0n,
      config2: codes.length > 2 ? (codes[2] ?? 0n) : 0n,
      config3: codes.length > 3 ? (codes[3] ?? 0n) : 0n,
      exclude_user: kernel && !user,
      exclude_kernel: user && !kernel,
      exclude_hv: user !== kernel,
      exclude_host: guest && !host,
      exclude_guest: host && !guest,
      precise_ip: modifiers.precise,
      string,
    },
    alternatives:
      program.alternatives.length === 0
        ? NONE
        : program.alternatives.map((other) =>
            registersOf(other, added, configOf(other, added) | control),
          ),
    counters: countersTaking(program.name, counters, added),
    errata: program.errata,
    warnings: warningsOn(program, defaults, added, codes),
  };
}
