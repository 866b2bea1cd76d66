import type { CpuData } from '../cpu.js';
import { EncodeError } from '../errors.js';
import { Word } from '../parse/word.js';
import { suggest } from '../suggest.js';
import { upgradeDatabase } from '../upgrade.js';
import { NameTable } from './name-table.js';
import { PmuTable } from './pmu-table.js';

/** The PMUs that a string may be for. */
export interface Scope {
  /** Sets of PMUs, to be tried in turn until one has the event. */
  readonly tiers: readonly (readonly PmuTable[])[];
  /** `_3` for one box of an uncore unit, or Linux's name for a core that otherwise takes raw codes. */
  readonly box: string;
}

function only(...tables: PmuTable[]): Scope {
  return { tiers: [tables], box: '' };
}

/** Finds a CPU's PMUs by the names that Linux, libpfm and pmudb give them. */
export class CpuTable {
  /** For a string that names no PMU. */
  readonly whole: Scope;
  private readonly scopes = new NameTable<Scope>();
  readonly id: string;

  constructor(stored: CpuData, defaultPmu?: string, corePmuName?: string) {
    const cpu = upgradeDatabase(stored);
    this.id = cpu.id;
    const tables = cpu.pmus.map((pmu) => new PmuTable(cpu.id, pmu));
    const cores = tables.filter(({ isCore }) => isCore);
    const uncores = tables.filter(({ isCore }) => !isCore);
    const box = (cores[0]?.pmu.takesRawCodes && corePmuName) || '';
    const all: Scope = { tiers: [cores, uncores], box };

    for (const table of tables) this.scopes.add(table.name, only(table));
    for (const table of cores.filter(({ pmu }) => pmu.takesRawCodes)) {
      for (const name of [...(box ? [box] : []), ...(table.pmu.aliases ?? [])])
        this.scopes.add(name, { tiers: [[table]], box: name });
    }
    for (const table of tables) {
      const short = table.name.replace(/^uncore_/, '');
      for (const name of [...(table.pmu.aliases ?? []), table.perfName, short])
        this.scopes.add(name, only(table));
    }
    this.scopes.add(cpu.id, all);
    // Aliases are libpfm's names for the core PMU.
    for (const name of [...(cpu.aliases ?? []), ...(cores.length > 0 ? ['cpu'] : [])])
      this.scopes.add(name, cores.length > 0 ? { tiers: [cores], box } : all);
    for (const name of cores.flatMap(({ pmu }) => pmu.sharedAliases ?? []))
      this.scopes.add(name, only(...cores.filter(({ pmu }) => pmu.sharedAliases?.includes(name))));
    this.whole =
      defaultPmu === undefined
        ? all
        : { tiers: [...this.scope(Word.of(defaultPmu)).tiers, uncores], box };
  }

  find(name: Word): Scope | undefined {
    const scope = this.scopes.find(name);
    if (scope) return scope;
    const [, unit = '', box] = /^(.*?)_?(\d{1,3})$/.exec(name.text) ?? [];
    const tiers = this.scopes.get(unit)?.tiers;
    const table = tiers?.[0]?.[0];
    if (!tiers || !table) return undefined;
    if (!table.isCore) return { tiers, box: `_${box}` };
    // Firmware numbers the core types, as in armv8_pmuv3_1.
    return table.pmu.takesRawCodes && table.pmu.aliases?.includes(unit)
      ? { tiers, box: `${unit}_${box}` }
      : undefined;
  }

  scope(name: Word | undefined): Scope {
    if (name === undefined) return this.whole;
    const scope = this.find(name);
    if (scope) return scope;
    const suggestions = suggest(name.text, this.scopes.keys());
    throw new EncodeError('unknown-pmu', `${this.id} has no PMU ${name.text}`, suggestions);
  }
}
