import type { CpuDefinition, PmuDefinition } from '@pmudb/catalog';

const PLAIN_CORE = 'cpu';
const HYBRID_CORE = /^cpu_[a-z]+$/;
const OWN_FACTS = ['aliases', 'coreType', 'counters', 'countersSmtOff', 'libpfm'] as const;

export const NO_PMU: string = 'is left out: its source does not say which core PMU it is for';

/** Undefined for a claim that does not say which of several core PMUs it is for. */
export type PmuFinder = (name: string | undefined) => PmuDefinition | undefined;

/** One PMU is always the same object, whichever of its names finds it. */
export function pmuFinder(cpu: CpuDefinition, claimed: ReadonlySet<string | undefined>): PmuFinder {
  const cores = cpu.pmus.filter(({ kind }) => kind === 'core');
  const onlyCore = cores.length === 1 ? cores[0] : undefined;
  const coreTypes = [...claimed].filter((name) => HYBRID_CORE.test(name ?? ''));
  const known = new Map<string, PmuDefinition>();
  for (const pmu of cpu.pmus) for (const alias of pmu.aliases ?? []) known.set(alias, pmu);
  for (const pmu of cpu.pmus) known.set(pmu.name, pmu);

  const define = (name: string): PmuDefinition => {
    if (!HYBRID_CORE.test(name) || !cores[0]) return { ...cpu.otherUnit, name };
    if (onlyCore && coreTypes.length === 1) return onlyCore;
    // A core type that the CPU's file lacks has the registers of its siblings, but not their counters.
    const sibling: PmuDefinition = {
      ...cores[0],
      name,
      ...(cores[0].layout && { layoutAssumed: true }),
    };
    for (const key of OWN_FACTS) Reflect.deleteProperty(sibling, key);
    return sibling;
  };
  return (name = PLAIN_CORE) => {
    if (known.has(name)) return known.get(name);
    if (name === PLAIN_CORE) return onlyCore;
    const defined = define(name);
    const pmu = known.get(defined.name) ?? defined;
    known.set(name, pmu).set(pmu.name, pmu);
    return pmu;
  };
}
