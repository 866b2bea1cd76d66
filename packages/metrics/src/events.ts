import { createEncoder, EncodeError, type EncodedEvent, type Encoder } from '@pmudb/encoder';
import { upgradeDatabase } from '@pmudb/encoder/internal';
import { spellEvent, splitEvent, type EventTerm } from '@pmudb/formula';
import type { Counter, Database, Pmu } from '@pmudb/model';

/** What the encoder knows beyond the listed events: raw codes and perf's common names. */
const UNLISTED =
  /^(|r[\da-f]+|slots|(cpu-|ref-|bus-)?cycles|instructions|branches|(branch|cache)-\w+)$/i;

/** These say how a count is gathered, and set no field. */
const MANNERS: ReadonlySet<string> = new Set(['one_unit', 'percore', 'retire_latency']);

export interface KnownEvent {
  /** The same for every spelling of one encoding. */
  key: string;
  term: EventTerm;
  /** Absent for an event that only the kernel knows, or that the encoder refuses. */
  encoded?: EncodedEvent;
  refusal?: EncodeError;
  /** What perf may multiply its count by: `64Bytes`. */
  scale?: string;
  /** Its field of PERF_METRICS, which can be read only in a group that slots leads. */
  slotShare?: number;
}

/** The fixed counter that the top-down shares are read with. */
export function slotsCounterOf({ counters, fixedCounters }: Pmu): Counter | undefined {
  return counters?.find((counter) => fixedCounters?.counts?.[counter]?.metrics);
}

export function keyOf({ pmu, perf }: EncodedEvent, manners: readonly string[] = []): string {
  const mode = perf.exclude_kernel ? 'u' : perf.exclude_user ? 'k' : '';
  return [pmu, perf.config, perf.config1, perf.config2, mode, ...manners].join(' ');
}

/** Tells which event a formula or a line of perf's output means, by its encoding. */
export class EventResolver {
  /** In the newest format. */
  readonly database: Database;
  readonly encoder: Encoder;
  readonly coreTypes: string[];
  private readonly owners = new Map<string, string[]>();
  private readonly scales = new Map<string, string>();
  private readonly known = new Map<string, KnownEvent>();

  constructor(stored: Database, pmu?: string) {
    const database = (this.database = upgradeDatabase(stored));
    this.encoder = createEncoder(database, { pmu });
    const cores = database.pmus.filter(({ kind }) => kind === 'core').map(({ name }) => name);
    this.coreTypes = cores.length > 1 ? cores : [];
    for (const { name: owner, events } of database.pmus) {
      for (const { name, scale } of events) if (scale) this.scales.set(name, scale);
      for (const name of events.flatMap((event) => [event.name, ...(event.aliases ?? [])])) {
        this.owners.set(name.toUpperCase(), [...this.ownersOf(name), owner]);
      }
    }
  }

  /** `scope` is the core type to look on first. */
  resolve(spelling: string, scope?: string): KnownEvent {
    const cacheKey = `${scope ?? ''} ${spelling}`;
    const event = this.known.get(cacheKey) ?? this.identify(splitEvent(spelling), scope);
    this.known.set(cacheKey, event);
    return event;
  }

  /** The PMUs that list an event of this name. */
  ownersOf(name: string): readonly string[] {
    return this.owners.get(name.toUpperCase()) ?? [];
  }

  private identify(given: EventTerm, scope: string | undefined): KnownEvent {
    const term = this.withListedPmu(given);
    const manners = term.modifiers.filter((modifier) => MANNERS.has(modifier));
    const modifiers = term.modifiers.filter((modifier) => !MANNERS.has(modifier));
    const owners = this.ownersOf(term.name);
    const inScope = owners.length > 0 ? owners : this.coreTypes;
    const pmu = term.pmu ?? inScope.find((name) => name === scope && name !== 'cpu');
    const [slotShare, shareTerms = []] = this.slotShareOf(term.name, pmu);
    const placed = { ...term, pmu: pmu === 'cpu' ? undefined : pmu };
    const byName = { key: spellEvent(placed).toLowerCase(), term: placed };
    // The encoder is slow to refuse a name, because it looks for similar ones.
    if (slotShare === undefined && owners.length === 0 && !UNLISTED.test(term.name)) return byName;
    try {
      const encoded = this.encode(
        slotShare === undefined
          ? { pmu, name: term.name, modifiers }
          : {
              pmu,
              name: '',
              modifiers: [...shareTerms, ...modifiers],
            },
      );
      return {
        key: keyOf(encoded, manners),
        term,
        encoded,
        slotShare,
        scale: this.scales.get(encoded.name),
      };
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      return error.code === 'unknown-pmu' ? byName : { ...byName, refusal: error };
    }
  }

  /** perf takes `cha` for `uncore_cha`, and `cha_0` for the first of its units. */
  private withListedPmu(term: EventTerm): EventTerm {
    const unit = term.pmu?.replace(/_0$/, '');
    const pmu = this.database.pmus.find(
      ({ name, kind }) => kind === 'uncore' && (name === unit || name === `uncore_${unit}`),
    );
    if (!pmu) return term;
    const modifiers = unit === term.pmu ? term.modifiers : [...term.modifiers, 'one_unit'];
    return { ...term, pmu: pmu.name, modifiers };
  }

  /** The fields of PERF_METRICS, which Linux reads as unit masks of the fixed counters' code. */
  private slotShareOf(
    name: string,
    core: string | undefined,
  ): [index: number, terms: string[]] | [] {
    const pmu = this.database.pmus.find((candidate) => candidate.name === (core ?? 'cpu'));
    const metrics = (pmu && pmu.fixedCounters?.counts?.[slotsCounterOf(pmu) ?? '']?.metrics) ?? {};
    const umask = Object.hasOwn(metrics, name.toLowerCase()) && metrics[name.toLowerCase()];
    if (!umask) return [];
    const index = Object.values(metrics).filter((other) => Number(other) < Number(umask)).length;
    return [index, [`event=${pmu?.fixedCounters?.event}`, `umask=${umask}`]];
  }

  /** A formula's modifier replaces the event's own setting, which a user's may not. */
  private encode({ pmu, name, modifiers }: EventTerm): EncodedEvent {
    const letters = modifiers.filter((modifier) => modifier.length === 1).join('');
    const terms = modifiers.filter((modifier) => modifier.length > 1);
    if (name === '') return this.encoder.encode(`${pmu ?? 'cpu'}/${terms.join()}/${letters}`);
    const head = pmu === undefined || pmu === 'cpu' ? name : `${pmu}::${name}`;
    try {
      return this.encoder.encode([head, ...modifiers].join(':'));
    } catch (error) {
      if (!(error instanceof EncodeError && error.code === 'conflicting-modifier')) throw error;
      const base = this.encoder.encode(head);
      const own = base.perf.string.split('/')[1]?.split(',') ?? [];
      const fields = new Map([...own, ...terms].map((term) => [term.split('=')[0], term]));
      const raw = this.encoder.encode(`${base.pmu}/${[...fields.values()].join()}/${letters}`);
      const extra = base.extra && { ...base.extra, value: raw.perf.config1 };
      return {
        ...raw,
        name: base.name,
        counters: base.counters,
        extra,
        alternatives: base.alternatives,
      };
    }
  }
}
