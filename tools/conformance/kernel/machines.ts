// Boots the drivers as each processor that a database's match rules claim.
import { matchesCpu } from '@pmudb/encoder';
import type { Database, Pmu } from '@pmudb/model';
import { Linux, type Facts } from './linux.js';
import { coresOf } from './processors.js';

export interface Machine {
  /** The model, where a database is for several. */
  model: string;
  /** The database's PMUs that are checked on it. A hybrid CPU is a machine for each core type. */
  pmus: Pmu[];
  linux: Linux;
  withoutSmt: () => Linux;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const hex = (value: number): string => value.toString(16).toUpperCase();
/** Linux keeps PEBS off on Sandy Bridge unless it knows the stepping, as it does 7. */
const STEPPINGS = [7, 4];
/** POWER9's is of revision 2.3: Linux bars some events on earlier ones. */
const PVRS = [0x4b0201, 0x4c0100, 0x4d0200, 0x4e1203, 0x800200, 0x820200];

function modelsOf(database: Database): [string, Facts][] {
  const claims = (identifier: string): boolean => matchesCpu(database, identifier);
  const { architecture, match, pmus } = database;
  if (architecture === 's390') return [['', {}]];
  if (architecture === 'arm64')
    return pmus.some(({ kind }) => kind === 'core') ? [['', { arm: 1 }]] : [];
  if (architecture === 'powerpc')
    return PVRS.filter((pvr) => claims(`0x${hex(pvr)}`)).map((pvr) => [hex(pvr), { pvr }]);
  const families = new Set(match.flatMap(({ pattern }) => /^\w+-\d+/.exec(pattern) ?? []));
  const models = [...(architecture === 'x86' ? families : [])].flatMap((prefix) =>
    range(256).flatMap((model): [string, Facts][] => {
      const stepping = STEPPINGS.find((each) => claims(`${prefix}-${hex(model)}-${each}`));
      const family = Number(prefix.split('-')[1]);
      return stepping ? [[`${family}-${hex(model)}`, { family, model, stepping }]] : [];
    }),
  );
  // AMD's drivers go by family and features.
  return database.vendor === 'AMD' ? models.slice(-1) : models;
}

function isKnown({ pmus: [core] }: Linux): boolean {
  return core !== undefined && !core.caps.get('pmu_name')?.startsWith('generic_arch');
}

/** `unknown` has the models for which this kernel has no table of its own. */
export function machinesFor(
  program: string,
  database: Database,
): { machines: Machine[]; unknown: string[] } {
  const cores = database.architecture === 'arm64' ? [{}] : coresOf(database.id);
  const all = modelsOf(database).flatMap(([model, identity]) =>
    cores.map((core, index): Machine => {
      const facts: Facts = { ...core, ...identity };
      const general = facts.generalSmtOff ?? facts.general ?? 0;
      const isAtom = (pmu: Pmu): boolean => pmu.kind === 'core' && /atom|lowpower/.test(pmu.name);
      return {
        model,
        pmus: database.pmus.filter((pmu) =>
          facts.arm || facts.s390
            ? pmu === database.pmus.find(({ kind }) => kind === 'core')
            : isAtom(pmu) === index > 0 &&
              (!pmu.match || matchesCpu({ match: pmu.match }, `GenuineIntel-${model}`)),
        ),
        linux: new Linux(program, { ...facts, smt: 1 }),
        withoutSmt: () => new Linux(program, { ...facts, general }),
      };
    }),
  );
  const unknown = all.filter(({ linux }) => !isKnown(linux));
  return {
    machines: all.filter((machine) => !unknown.includes(machine)),
    unknown: [...new Set(unknown.map(({ model }) => model))],
  };
}
