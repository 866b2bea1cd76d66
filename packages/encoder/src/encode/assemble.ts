import { REGISTER_NAMES, toHex } from '../bits.js';
import { Modifiers } from '../parse/modifiers.js';
import { rawCode } from '../parse/number.js';
import type { EncodedEvent, Registers } from '../result.js';
import { obey, type Ruling } from '../rules/obey.js';
import type { Encoding } from '../tables/encoding.js';
import type { Setting } from '../tables/field.js';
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

/** `box` is an uncore unit's box, or the name that Linux gives a core which takes raw codes. */
function perfString(
  table: PmuTable,
  box: string,
  { program, rules }: Ruling,
  added: readonly Setting[],
  registers: readonly bigint[],
  { letters, perfTerms }: Modifiers,
): string {
  const { terms } = program.architectural ?? program.encoding;
  if (!table.pmu.takesRawCodes) {
    const isWhole = rules.length > 0 && rules.some(({ spellsConfig }) => spellsConfig);
    const fields = isWhole ? wholeRegisters(registers) : terms + termsOf(added, ',');
    return table.perfName + box + '/' + fields + perfTerms + '/' + letters;
  }
  if (box !== '') return `${box}/${wholeRegisters(registers)}${perfTerms}/${letters}`;
  const code = rawCode(registers[0] ?? 0n);
  if (perfTerms !== '') return `${code}/${perfTerms.slice(1)}/${letters}`;
  return letters === '' ? code : `${code}:${letters}`;
}

function wholeRegisters(registers: readonly bigint[]): string {
  return registers.map((value, index) => `${REGISTER_NAMES[index]}=${toHex(value)}`).join();
}

function rulingOn(
  table: PmuTable,
  program: Program,
  added: readonly Setting[],
  modifiers: Modifiers,
): Ruling {
  const { isRuled, precise, hasPeriod } = modifiers;
  const isPlain =
    !isRuled &&
    precise === 0 &&
    !hasPeriod &&
    !table.rules.readsModes &&
    !(program.isFixed && added.length > 0);
  if (!isPlain) return obey(table, program, added, modifiers);
  const plain = (program.plainRuling ??= obey(table, program, NONE, new Modifiers(table)));
  // Any further bit can cost an event its fixed counter.
  return plain.hasFixedCounter && added.length > 0 ? obey(table, program, added, modifiers) : plain;
}

/** Puts an event and its modifiers together.  */
export function assemble(
  table: PmuTable,
  box: string,
  listed: Program,
  modifiers: Modifiers,
): EncodedEvent {
  checkModes(modifiers);
  const defaults = listed.needs.length > 0 ? supplyDefaults(listed, modifiers) : undefined;
  const given = addedSettings(table, listed, modifiers);
  const ruling = rulingOn(table, listed, given, modifiers);
  const { program, alternatives } = ruling;
  const added = ruling === listed.plainRuling ? given : ruling.added;
  const forPerf = program.architectural ?? program.encoding;
  const encoding = ruling.leavesFixedCounter ? forPerf : program.encoding;

  const control = controlBits(table, modifiers);
  const config = configOf(forPerf, added);
  const select = encoding === forPerf ? config : configOf(encoding, added);
  const { codes, extra } = registersOf(encoding, added, select | control);
  const { user = false, kernel = false, host = false, guest = false, letters } = modifiers;
  const registers = codes.length === 1 ? [config] : codes.with(0, config);
  const string = perfString(table, box, ruling, added, registers, modifiers);
  const isNamedCore = box !== '' && table.isCore;
  const warnings = warningsOn(ruling, defaults, added, codes);
  return {
    cpu: table.cpu,
    pmu: table.name,
    name: program.name,
    canonical:
      program.spelling === undefined
        ? string
        : (isNamedCore ? box : table.prefix + box) +
          '::' +
          program.spelling +
          termsOf(added, ':') +
          (letters && ':' + letters),
    codes,
    extra,
    perf: {
      type: table.hasRawType && !isNamedCore ? PERF_TYPE_RAW : null,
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
      alternatives.length === 0
        ? NONE
        : alternatives.map((other) => registersOf(other, added, configOf(other, added) | control)),
    counters: ruling.counters,
    errata: program.errata,
    warnings: isNamedCore ? warnings.filter(({ code }) => code !== 'core-type') : warnings,
  };
}
