import { EncodeError, suggest, type EncodedEvent } from '@pmudb/encoder';
import {
  evaluate,
  isKernelEvent,
  spellEvent,
  splitEvent,
  type Formula,
  type Outcome,
} from '@pmudb/formula';
import { PmudbError, type Database, type Metric } from '@pmudb/model';
import { keyOf, type EventResolver, type KnownEvent } from '../events.js';
import { looseName, MetricSet } from '../metric-set.js';

/** Gathers the events that some events, metrics, groups and profiles come to, each once. */
export class RequestedEvents {
  readonly events: KnownEvent[] = [];
  readonly metrics: Set<Metric> = new Set();
  readonly warnings: Set<string> = new Set();
  private readonly visited = new Set<Metric>();
  private readonly set: MetricSet;

  constructor(
    private readonly database: Database,
    private readonly resolver: EventResolver,
    private readonly constants: ReadonlyMap<string, number>,
    private readonly pmu: string | undefined,
  ) {
    this.set = new MetricSet(database, pmu);
  }

  /** An event wins a name that a metric or a group has too. */
  add(word: string): void {
    const profile = this.database.profiles?.find(({ name }) => looseName(name) === looseName(word));
    const metrics = this.set.select(word);
    if (
      this.resolver.ownersOf(word).length > 0 ||
      isKernelEvent(word) ||
      (!profile && metrics.length === 0)
    ) {
      this.addEvent(word);
    } else if (profile) {
      for (const name of profile.events) this.keep(this.resolver.resolve(name, this.pmu));
      for (const name of profile.missing ?? []) {
        this.warnings.add(`${profile.name} also lists ${name}, which ${this.database.id} lacks`);
      }
    } else {
      for (const metric of metrics) {
        this.metrics.add(metric);
        this.addMetric(metric);
      }
    }
  }

  private addEvent(word: string): void {
    const shares = (this.pmu ? [this.pmu] : [undefined, ...this.resolver.coreTypes])
      .flatMap((scope) => (/^topdown-/i.test(word) ? this.resolver.resolve(word, scope) : []))
      .filter(({ slotShare }) => slotShare !== undefined);
    for (const share of shares) this.keep(share);
    for (const encoded of shares.length > 0 ? [] : this.encodingsOf(word)) {
      const [common = ''] = word.split(':');
      const listed = encoded.canonical.includes('::')
        ? splitEvent(encoded.canonical)
        : { name: encoded.canonical, modifiers: [] };
      const term = {
        name: isKernelEvent(common) ? common : listed.name,
        modifiers: listed.modifiers,
      };
      // Two names for one encoding are two requests: they may be meant for different counters.
      this.keep({ key: keyOf(encoded), term, encoded }, spellEvent(term));
    }
  }

  private encodingsOf(word: string): EncodedEvent[] {
    try {
      return this.resolver.encoder.encodeAll(word);
    } catch (error) {
      throw error instanceof EncodeError ? this.unknown(word, error) : error;
    }
  }

  private keep(event: KnownEvent, name?: string): void {
    const same = this.events.filter(({ key }) => key === event.key);
    if (same.every(({ term }) => name !== undefined && spellEvent(term) !== name))
      this.events.push(event);
  }

  private addMetric(metric: Metric): void {
    if (this.visited.has(metric)) return;
    this.visited.add(metric);
    this.addFormula(this.set.parse(metric.formula, metric), metric);
  }

  private addFormula(formula: Formula, metric: Metric): void {
    if (formula.kind === 'event') {
      this.keep(this.resolver.resolve(formula.name, metric.pmu));
    } else if (formula.kind === 'metric') {
      this.set.follow(formula.name, metric, (used) => this.addMetric(used));
    } else if (formula.kind === 'constant' && formula.name === 'duration_time') {
      this.keep(this.resolver.resolve(formula.name));
    } else if (formula.kind === 'operation') {
      const [first, ...branches] = formula.operands;
      const holds = formula.operator === 'if' && first ? this.constantValue(first) : [];
      const needed =
        typeof holds === 'number' ? branches.splice(holds ? 0 : 1, 1) : formula.operands;
      for (const operand of needed) this.addFormula(operand, metric);
    }
  }

  private constantValue(formula: Formula): Outcome {
    return evaluate(formula, {
      valueOf: ({ kind, name }) =>
        (kind === 'constant' ? this.constants.get(name) : undefined) ?? [],
      sourceCount: () => [],
    });
  }

  private unknown(word: string, refusal: EncodeError): Error {
    if (
      refusal.code !== 'unknown-event' &&
      !(refusal.code === 'bad-syntax' && word.includes(' '))
    ) {
      return refusal;
    }
    const names = [...this.set.all, ...(this.database.profiles ?? [])].map(({ name }) => name);
    const close = [...suggest(word, names), ...refusal.suggestions].slice(0, 4);
    const hint = close.length > 0 ? `; did you mean ${close.join(', ')}?` : '';
    const why =
      names.length === 0
        ? " (it has no metrics: Intel's and Linux's need a build from their files)"
        : '';
    const message = `${this.database.id} has no event, metric or profile ${word}${why}${hint}`;
    return new PmudbError('unknown-event', message);
  }
}
