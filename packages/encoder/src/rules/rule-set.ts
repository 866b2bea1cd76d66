import type { FieldPlace } from '../bits.js';
import type { PmuData, RuleData } from '../cpu.js';
import { holds, parseCondition, type Condition, type Request } from './condition.js';

export interface Rule extends Omit<RuleData, 'when' | 'unless'> {
  /** Any of these. Undefined for a rule that is about every event. */
  readonly when: readonly Condition[] | undefined;
  readonly unless: readonly Condition[];
}

/** `layout.counterLimits` is a short form of rules with counters. */
function limitRules({ layout }: PmuData): RuleData[] {
  return (layout?.counterLimits ?? []).map(({ field, from, to, counters }) => ({
    when: [`${field}=${from}-${to}`],
    counters,
    reason: `only counter ${counters.join(', ')} takes this ${field}`,
  }));
}

export function applies({ when, unless }: Rule, request: Request): boolean {
  const isMet = (condition: Condition): boolean => holds(condition, request);
  return (when?.some(isMet) ?? true) && !unless.some(isMet);
}

/** Those of `counters` that all the rules allow. Undefined stands for any counter. */
export function allowedCounters(
  rules: readonly Rule[],
  counters: readonly string[] | undefined,
): readonly string[] | undefined {
  return rules.reduce(
    (left, { counters: allowed }) =>
      allowed ? (left?.filter((counter) => allowed.includes(counter)) ?? allowed) : left,
    counters,
  );
}

/** A PMU's rules: the facts that no event list states. */
export class RuleSet {
  readonly all: readonly Rule[];
  /** Whether any that needs no precision depends on the modes. */
  readonly readsModes: boolean;
  /** Those that can apply with no precision asked for, which are the fewer. */
  private readonly plain: readonly Rule[];
  /** For each register, the bits that those read, add or move. */
  private readonly bitsRead: bigint[] = [];

  constructor(pmu: PmuData, fields: ReadonlyMap<string, FieldPlace>) {
    const parse = (text: string): Condition => parseCondition(text, fields);
    // By name, so that the order of a file's keys decides nothing.
    const named = Object.keys(pmu.rules ?? {})
      .sort()
      .flatMap((name) => pmu.rules?.[name] ?? []);
    this.all = [...limitRules(pmu), ...named].map((rule) => ({
      ...rule,
      when: rule.when?.map(parse),
      unless: rule.unless?.map(parse) ?? [],
    }));
    const needsPrecision = (condition: Condition): boolean =>
      condition.some((test) => test.name === 'precise' && !test.holds({ registers: [] }));
    this.plain = this.all.filter(({ when }) => !when?.every(needsPrecision));
    this.readsModes = this.plain.some(({ when = [], unless }) =>
      [...when, ...unless].flat().some(({ name }) => name === 'modes' || name === 'guests'),
    );
    for (const { when = [], unless, adds, moves, shares = [] } of this.plain) {
      const names = [...Object.keys({ ...adds, ...moves }), ...shares];
      for (const { place, bitsRead } of [...when, ...unless].flat()) this.markRead(place, bitsRead);
      for (const name of names) this.markRead(fields.get(name));
    }
  }

  private markRead(place: FieldPlace | undefined, bits?: bigint): void {
    if (!place) return;
    this.bitsRead[place.register] = (this.bitsRead[place.register] ?? 0n) | (bits ?? place.mask);
  }

  /** Whether a rule takes this field's zero for a value, as of thread 0. */
  takesZero(field: string): boolean {
    return this.all.some(
      ({ when = [], unless, adds }) =>
        adds && [...when, ...unless].flat().some(({ name }) => name === field),
    );
  }

  /** Whether a modifier with no precision can change which rules apply. */
  reads({ register, mask }: FieldPlace): boolean {
    return ((this.bitsRead[register] ?? 0n) & mask) !== 0n;
  }

  about(request: Request): Rule[] {
    return (request.precise ? this.all : this.plain).filter((rule) => applies(rule, request));
  }
}
