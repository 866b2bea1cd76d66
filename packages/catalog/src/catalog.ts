import { didYouMean, SCHEMA_VERSION, suggest } from '@pmudb/encoder/internal';
import {
  canonicalJson,
  describeViolation,
  findViolations,
  groupBy,
  PmudbError,
  type CpuClaim,
  type CpuFile,
  type Id,
  type Name,
  type PmuFacts,
  type PmuFile,
} from '@pmudb/model';
import { amended } from './amend.js';
import { markedIfCatchAll } from './catch-all.js';
import type { CpuDefinition, PmuDefinition } from './definition.js';
import { checkRuleNames } from './rule-names.js';
import { unknownCpu } from './unknown-name.js';

export interface CatalogFile<Content> {
  id: Id;
  /** For messages. */
  path: string;
  content: Content;
}

type Described = Pick<CpuFile, 'name' | 'vendor' | 'architecture'> &
  Pick<CpuDefinition, 'aliases' | 'match'> & { pmus: Record<Name, PmuFacts> };

const UNKNOWN_CORE: PmuFacts = { kind: 'core', family: 'other' };
const UNKNOWN_UNIT: PmuFacts = { kind: 'uncore', family: 'other' };

function checkNoCycle(id: Id, trail: readonly Id[], where: string): void {
  if (!trail.includes(id)) return;
  throw new PmudbError('invalid', `${where}: ${[...trail, id].join(' → ')} goes in a circle`);
}

/** The files of sources/cpus and sources/pmus, resolved. A later file amends an earlier of its id. */
export class Catalog {
  readonly #cpuFiles: Map<Id, CatalogFile<CpuFile>[]>;
  readonly #pmuFiles: Map<Id, CatalogFile<PmuFile>[]>;
  readonly #kinds = new Map<Id, PmuFacts>();
  #fields: Set<string> | undefined;
  readonly #cpus = new Map<Id, CpuDefinition>();

  constructor(
    readonly cpuFiles: readonly CatalogFile<CpuFile>[],
    readonly pmuFiles: readonly CatalogFile<PmuFile>[],
  ) {
    this.#cpuFiles = groupBy(cpuFiles, ({ id }) => id);
    this.#pmuFiles = groupBy(pmuFiles, ({ id }) => id);
  }

  /** Every CPU. Asking for them checks every file. */
  get cpus(): CpuDefinition[] {
    for (const { id, path } of this.pmuFiles) this.#kind(id, path, []);
    return [...this.#cpuFiles.keys()].flatMap((id) => this.cpu(id) ?? []);
  }

  cpu(id: Id): CpuDefinition | undefined {
    const path = this.#cpuFiles.get(id)?.at(-1)?.path;
    if (path === undefined) return undefined;
    const cpu = this.#cpus.get(id) ?? this.#definition(id, this.#described(id, path, []), path);
    this.#cpus.set(id, cpu);
    return cpu;
  }

  /** The id of the CPU that a document calls by this name. */
  idOf(listed: Id): Id {
    if (this.#cpuFiles.has(listed)) return listed;
    return (
      this.cpuFiles.findLast(({ content }) => content.listedAs?.includes(listed))?.id ?? listed
    );
  }

  pmu(id: Id): PmuFacts | undefined {
    return this.#pmuFiles.has(id) ? this.#kind(id, id, []) : undefined;
  }

  /** A CPU with a map file's rules added. One that has no file gets its family's layout, or none. */
  define(id: Id, hints: Partial<CpuClaim> = {}): CpuDefinition {
    const cpu = this.cpu(id) ?? this.#assumed(id, hints);
    const others = this.cpuFiles.flatMap((file) =>
      file.id === id ? [] : (file.content.match ?? []),
    );
    const rules = [
      ...cpu.match,
      ...(hints.match ?? []).map((rule) => markedIfCatchAll(rule, others)),
    ];
    return { ...cpu, match: [...new Map(rules.map((r) => [canonicalJson(r), r])).values()] };
  }

  #assumed(id: Id, { family, architecture }: Partial<CpuClaim>): CpuDefinition {
    const coreFamily = family?.replace(/-uncore$/, '-core');
    const file = this.pmuFiles.findLast(
      ({ id, content }) => content.assumedFor && this.pmu(id)?.family === coreFamily,
    );
    const { name = 'cpu', ...maker } = file?.content.assumedFor ?? { architecture };
    const core = file ? { ...this.pmu(file.id), layoutAssumed: true } : UNKNOWN_CORE;
    return this.#definition(id, { ...maker, aliases: [], match: [], pmus: { [name]: core } }, id);
  }

  #kind(id: Id, where: string, trail: readonly Id[]): PmuFacts {
    const files = this.#pmuFiles.get(id);
    if (!files) {
      const hint = didYouMean(suggest(id, this.#pmuFiles.keys()));
      throw new PmudbError('unknown-pmu', `${where}: no PMU file is called ${id}${hint}`);
    }
    checkNoCycle(id, trail, where);
    const kind =
      this.#kinds.get(id) ??
      files.reduce(
        (base, file) => this.#apply(base, file.content.pmu, file.path, [...trail, id]),
        {},
      );
    this.#kinds.set(id, kind);
    return kind;
  }

  #apply(inherited: PmuFacts, facts: PmuFacts, where: string, trail: readonly Id[] = []): PmuFacts {
    const { extends: parent, without = [], ...changes } = facts;
    const base = parent === undefined ? inherited : this.#kind(parent, where, trail);
    const result = amended(base, changes, without, where);
    this.#fields ??= new Set(
      this.pmuFiles.flatMap(({ content }) => Object.keys(content.pmu.layout?.format ?? {})),
    );
    checkRuleNames(changes, [...this.#fields, ...Object.keys(result.layout?.format ?? {})], where);
    return result;
  }

  #described(id: Id, where: string, trail: readonly Id[]): Described {
    const files = this.#cpuFiles.get(id);
    if (!files) {
      const known = this.cpuFiles.map(({ id, content }) => ({
        id,
        aliases: content.aliases ?? [],
      }));
      throw unknownCpu(id, known, where);
    }
    checkNoCycle(id, trail, where);
    const start: Described = { aliases: [], match: [], pmus: {} };
    return files.reduce((before, { path, content }): Described => {
      const like = content.like ? this.#described(content.like, path, [...trail, id]) : before;
      const pmus = amended(like.pmus, {}, content.without ?? [], path);
      for (const [name, stated] of Object.entries(content.pmus ?? {})) {
        const facts = typeof stated === 'string' ? { extends: stated } : stated;
        pmus[name] = this.#apply(pmus[name] ?? {}, facts, `${path}: ${name}`);
      }
      return {
        name: content.name ?? before.name,
        vendor: content.vendor ?? like.vendor,
        architecture: content.architecture ?? like.architecture,
        aliases: [...new Set([...before.aliases, ...(content.aliases ?? [])])],
        match: [...before.match, ...(content.match ?? [])],
        pmus,
      };
    }, start);
  }

  #definition(id: Id, described: Described, path: string): CpuDefinition {
    const { name = id, vendor = 'unknown', architecture = 'unknown', aliases, match } = described;
    const head = { id, name, vendor, architecture, aliases, match };
    const devices = this.pmuFiles.flatMap(({ id, content }) =>
      (content.devices ?? [])
        .filter((device) => !described.pmus[device])
        .map((device) => [device, this.pmu(id)] as const),
    );
    let otherUnit = UNKNOWN_UNIT;
    const pmus = [...Object.entries(described.pmus), ...new Map(devices)].map(([name, facts]) => {
      const { otherUnits, ...pmu } = facts ?? {};
      if (otherUnits) otherUnit = this.#kind(otherUnits, `${path}: ${name}`, []);
      return { name, ...pmu };
    }) as PmuDefinition[];
    // What a file inherits may be incomplete, or no longer fit what it changes.
    const stored = pmus.map((pmu) => ({ ...storedPmu(pmu), events: [] }));
    const database = {
      schemaVersion: SCHEMA_VERSION,
      ...head,
      sources: [],
      pmus: stored,
      metrics: [],
    };
    const faults = findViolations('database', database).map(describeViolation);
    if (faults.length > 0) throw new PmudbError('invalid', `${path}: ${faults.join('\n  ')}`);
    return { ...head, pmus, otherUnit: otherUnit as CpuDefinition['otherUnit'] };
  }
}

/** Without what only a build needs. */
export function storedPmu(definition: PmuDefinition): PmuDefinition {
  const pmu = { ...definition };
  delete pmu.listedAs;
  delete pmu.hasPackageClock;
  delete pmu.architectedEvents;
  return pmu;
}
