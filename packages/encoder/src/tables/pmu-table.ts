import { extractBits } from '../bits.js';
import type { EventData, PmuData } from '../cpu.js';
import { modifiersOf, type Modifier } from '../parse/modifier-names.js';
import type { Warning } from '../result.js';
import { completedEncoding } from '../rules/obey.js';
import { RuleSet } from '../rules/rule-set.js';
import { indexEvents, type ListedEvent, type EventIndex } from './event-index.js';
import type { Encoding } from './encoding.js';
import { storedNumber } from './field.js';
import { Layout } from './layout.js';
import { NameTable } from './name-table.js';
import { offcoreTable, type OffcoreTable } from './offcore-table.js';
import { compileEvent, type Program } from './program.js';

export interface Candidate {
  readonly program: Program;
  /** The one of its encodings that has the select in question. */
  readonly encoding: Encoding;
}

/** By event code, so that a search compiles only the few events that may fit. */
function indexByCode(entries: readonly ListedEvent[]): Map<bigint, Set<ListedEvent>> {
  const byCode = new Map<bigint, Set<ListedEvent>>();
  for (const entry of entries) {
    for (const { fields } of [entry.event, ...(entry.event.alternatives ?? [])]) {
      const code = storedNumber(fields.event);
      byCode.set(code, (byCode.get(code) ?? new Set<ListedEvent>()).add(entry));
    }
  }
  return byCode;
}

/** One PMU's look-up tables. Each is built on first use, so that one event costs little. */
export class PmuTable {
  readonly name: string;
  readonly isCore: boolean;
  /** What stands before `::` in a canonical name. */
  readonly prefix: string;
  /** What stands before the slash in a perf string. */
  readonly perfName: string;
  /** Whether perf reaches it as PERF_TYPE_RAW. */
  readonly hasRawType: boolean;
  /** Names such as `cycles`, each compiled on first use as listed events are. */
  readonly common: NameTable<Program> = new NameTable();
  private builtRules: RuleSet | undefined;
  private builtIndex: EventIndex | undefined;
  private builtLayout: Layout | undefined;
  private builtModifiers: NameTable<Modifier> | undefined;
  private builtOffcore: OffcoreTable | undefined;
  private byCode: Map<bigint, Set<ListedEvent>> | undefined;

  constructor(
    readonly cpu: string,
    readonly pmu: PmuData,
  ) {
    this.name = pmu.name;
    this.isCore = pmu.kind === 'core';
    this.prefix = pmu.name === 'cpu' ? cpu : pmu.name;
    // `hisi_sccl,ddrc` stands for hisi_sccl1_ddrc0 and its like, which perf finds by a pattern.
    this.perfName = pmu.name.includes(',') ? `${pmu.name.replaceAll(',', '*_')}*` : pmu.name;
    // s390's counter facility has a type of its own: the raw type is its sampling facility's.
    this.hasRawType = this.isCore && !pmu.coreType && pmu.family !== 's390';
  }

  get index(): EventIndex {
    return (this.builtIndex ??= indexEvents(this.pmu));
  }

  get layout(): Layout {
    return (this.builtLayout ??= new Layout(this.pmu));
  }

  get rules(): RuleSet {
    return (this.builtRules ??= new RuleSet(this.pmu, this.layout.fields));
  }

  get modifiers(): NameTable<Modifier> {
    return (this.builtModifiers ??= modifiersOf(this.layout, this.rules));
  }

  get offcore(): OffcoreTable {
    return (this.builtOffcore ??= offcoreTable(this.pmu, this.layout, this.index));
  }

  /** For messages. */
  get title(): string {
    return this.name === 'cpu' ? this.cpu : `${this.name} of ${this.cpu}`;
  }

  programOf(entry: ListedEvent): Program {
    return (entry.program ??= this.compile(entry.event));
  }

  compile(event: EventData, parts?: readonly EventData[], notes?: readonly Warning[]): Program {
    return compileEvent(this.pmu, this.layout, event, parts, notes);
  }

  /** The events that have this event code and unit mask, in any of their encodings. */
  withSelect(config: bigint): readonly Candidate[] {
    const { selectMask, fields } = this.layout;
    const event = fields.get('event');
    this.byCode ??= indexByCode(this.index.entries);
    // An event with no code of its own, or with a fixed counter's, may turn out to have any select.
    const codes = new Set([event ? extractBits(event.ranges, config) : 0n, 0n]);
    const entries = [...codes].flatMap((code) => [...(this.byCode?.get(code) ?? [])]);
    return entries.flatMap((entry) => {
      const program = this.programOf(entry);
      return [
        program.encoding,
        ...program.alternatives,
        program.architectural ?? [],
        completedEncoding(this, program) ?? [],
      ]
        .flat()
        .filter((encoding) => (encoding.config & selectMask) === (config & selectMask))
        .map((encoding) => ({ program, encoding }));
    });
  }
}
