import { toHex } from '../bits.js';
import { EncodeError, type EncodeErrorCode } from '../errors.js';
import { Modifiers } from '../parse/modifiers.js';
import type { Warning } from '../result.js';
import type { Encoding } from '../tables/encoding.js';
import { createSetting, registersOf, storedNumber, type Setting } from '../tables/field.js';
import { fixedCounterTakes, isGeneralCounter } from '../tables/fixed-counters.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';
import type { Request } from './condition.js';
import { countersUnder } from './counters.js';
import { allowedCounters, applies, type Rule } from './rule-set.js';

/** What an event and its modifiers come to under its PMU's rules. */
export interface Ruling {
  /** The event, with the bits that rules add. */
  readonly program: Program;
  readonly added: readonly Setting[];
  readonly rules: readonly Rule[];
  /** A fixed counter cannot filter, but a general one can count the same event. */
  readonly leavesFixedCounter: boolean;
  readonly counters: readonly string[] | undefined;
  readonly hasFixedCounter: boolean;
  /** Those of its alternatives to which no further rule objects. */
  readonly alternatives: readonly Encoding[];
  readonly warnings: readonly Warning[];
}

function requestFor(
  program: Program,
  encoding: Encoding,
  added: readonly Setting[],
  modifiers: Modifiers,
): Request {
  return {
    registers: registersOf([...encoding.settings, ...added]),
    given: [...(program.given ?? []), ...modifiers.settings.map(({ field }) => field.name)],
    precise: modifiers.precise,
    modes: !modifiers.user !== !modifiers.kernel,
    period: modifiers.hasPeriod,
    guests: !modifiers.host !== !modifiers.guest,
    unlisted: program.isUnlisted,
  };
}

function withMoved(
  { layout }: PmuTable,
  added: readonly Setting[],
  { moves = {} }: Rule,
): Setting[] {
  const moved = added.map((setting) => {
    const name = Object.hasOwn(moves, setting.field.name) && moves[setting.field.name];
    return name ? createSetting(layout.field(name), setting.value) : setting;
  });
  return [...new Map(moved.map((setting) => [setting.field, setting])).values()];
}

function withAdded(table: PmuTable, program: Program, rule: Rule, modifiers: Modifiers): Program {
  const fields = { ...program.event.fields };
  for (const [name, text] of Object.entries(rule.adds ?? {})) {
    const bits = storedNumber(text);
    const given = modifiers.valueOf(name);
    if (given === undefined) fields[name] = toHex(storedNumber(fields[name]) | bits);
    else if ((given & bits) !== bits) {
      throw new EncodeError(
        'conflicting-modifier',
        `${program.name} cannot take ${name}=${given}: ${rule.reason}`,
      );
    }
  }
  const { event, encoding } = table.compile({ ...program.event, fields });
  return { ...program, event, encoding };
}

/** Linux programs a filter only for the events that it knows to read it. */
function unreadFilters(
  table: PmuTable,
  rules: readonly Rule[],
  registers: readonly bigint[],
): Warning[] {
  const shared = (list: readonly Rule[]): string[] => list.flatMap(({ shares = [] }) => shares);
  const unread = [...new Set(shared(table.rules.all))].filter((name) => {
    const field = table.layout.fields.get(name);
    return field && (registers[field.register] ?? 0n) & field.mask && !shared(rules).includes(name);
  });
  if (unread.length === 0) return [];
  return [{ code: 'linux-differs', message: `Linux drops ${unread.join(' and ')} for this event` }];
}

function countersOf(
  table: PmuTable,
  program: Program,
  leaves: boolean,
  rules: readonly Rule[],
  request: Request,
): readonly string[] | undefined {
  const { event, name } = program;
  const general = table.pmu.counters?.filter(isGeneralCounter);
  const sampled =
    request.precise &&
    event.preciseCounters?.filter((counter) => event.counters?.includes(counter));
  const listed = leaves ? general : sampled && sampled.length > 0 ? sampled : program.counters;
  const counters = countersUnder(table.pmu, rules, request.registers[0] ?? 0n, listed);
  if (counters?.length !== 0 || listed?.length === 0) return counters;
  const reasons = rules.filter((rule) => rule.counters).map(({ reason }) => reason);
  throw new EncodeError(
    request.precise ? 'not-precise' : 'unsupported-modifier',
    `no counter can take ${name} like this: ${reasons.join('; ')}`,
  );
}

/** Adds what the rules add, throws what they refuse, and gathers what they warn of. */
export function obey(
  table: PmuTable,
  listed: Program,
  given: readonly Setting[],
  modifiers: Modifiers,
): Ruling {
  let [program, added] = [listed, given];
  const requestNow = (): Request =>
    requestFor(program, program.architectural ?? program.encoding, added, modifiers);
  let request = requestNow();
  const applied: Rule[] = [];
  for (const rule of table.rules.all) {
    if (!(rule.adds ?? rule.moves) || !applies(rule, request)) continue;
    if (rule.moves) added = withMoved(table, added, rule);
    if (rule.adds) program = withAdded(table, program, rule, modifiers);
    applied.push(rule);
    request = requestNow();
  }
  const rules = [...new Set([...applied, ...table.rules.about(request)])];
  const refusal = rules.find(({ refuses }) => refuses);
  if (refusal)
    throw new EncodeError(refusal.refuses as EncodeErrorCode, `${program.name}: ${refusal.reason}`);
  if (
    request.precise &&
    (!table.isCore || (program.event.precise === 'no' && !rules.some(({ isPrecise }) => isPrecise)))
  ) {
    throw new EncodeError(
      'not-precise',
      `${program.name} cannot be sampled precisely on ${table.title}`,
    );
  }
  const leavesFixedCounter =
    program.isFixed &&
    (added.some(({ field }) => !fixedCounterTakes(table.pmu, field.name)) ||
      (program.architectural !== undefined &&
        allowedCounters(rules, program.counters)?.length === 0));
  const objects = (rule: Rule): boolean =>
    (rule.refuses ?? rule.warns) !== undefined && !rules.includes(rule);
  const notes = rules.flatMap(({ warns, reason }) =>
    warns ? [{ code: warns as Warning['code'], message: `${program.name}: ${reason}` }] : [],
  );
  const counters = countersOf(table, program, leavesFixedCounter, rules, request);
  return {
    program,
    added,
    rules,
    leavesFixedCounter,
    counters,
    hasFixedCounter: counters?.every(isGeneralCounter) === false,
    alternatives: program.alternatives.filter(
      (other) => !table.rules.about(requestFor(program, other, added, modifiers)).some(objects),
    ),
    warnings: Object.freeze([
      ...program.warnings,
      ...notes,
      ...unreadFilters(table, rules, request.registers),
      ...preciseWarnings(program, modifiers.precise, rules),
    ]),
  };
}

/** The encoding of an event that is named alone, where rules add to it. */
export function completedEncoding(table: PmuTable, program: Program): Encoding | undefined {
  const { config, others } = program.encoding;
  const adds = (rule: Rule): boolean =>
    !!rule.adds && applies(rule, { registers: [config, ...others] });
  if (program.needs.length > 0 || !table.rules.all.some(adds)) return undefined;
  return obey(table, program, [], new Modifiers(table)).program.encoding;
}

function preciseWarnings(
  { name, event }: Program,
  precise: number,
  rules: readonly Rule[],
): Warning[] {
  if (precise > 0 && event.precise === 'doubted' && !rules.some(({ isPrecise }) => isPrecise)) {
    return [{ code: 'imprecise', message: `the vendor does not list ${name} as a precise event` }];
  }
  if (
    precise > 0 ||
    event.precise !== 'required' ||
    rules.some(({ warns }) => warns === 'needs-precise')
  )
    return [];
  return [
    {
      code: 'needs-precise',
      message: `${name} is meant to be sampled precisely: add :p, with perf record`,
    },
  ];
}
