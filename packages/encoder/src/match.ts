import type { CpuData, MatchRuleData, PmuData } from './cpu.js';
import { suggest } from './suggest.js';

/** Longer than any real identifier, so that a database's pattern never runs on much text. */
const MAX_LENGTH = 200;
const MIDR_VARIANT_AND_REVISION = 0xf0000fn;

/** The spellings of an identifier that a rule of this kind may be written for. */
export function identifierSpellings(kind: string, identifier: string): string[] {
  if (kind === 'cpuid') {
    const [, vendor, family, model, stepping] =
      /^(\w+)-0*(\d+)-0*([\da-f]+)(?:-0*([\da-f]+))?$/i.exec(identifier) ?? [];
    const short = `${vendor}-${family}-${model}`;
    return vendor ? [short, ...(stepping ? [`${short}-${stepping}`] : [])] : [];
  }
  if (kind !== 'midr' && kind !== 'pvr') return [identifier];
  if (!/^0x[\da-f]+$/i.test(identifier)) return [];
  const value = BigInt(identifier) & ~(kind === 'midr' ? MIDR_VARIANT_AND_REVISION : 0n);
  return [8, 16].map((digits) => `0x${value.toString(16).padStart(digits, '0')}`);
}

/**
 * Whether a database is for the processor that perf would call `identifier`: a CPUID
 * (`GenuineIntel-6-55-7`), a MIDR (`0x410fd0c1`), a PVR (`0x004e1202`), or that of s390 or RISC-V.
 */
export function matchesCpu(
  cpu: { readonly match: readonly MatchRuleData[] },
  identifier: string,
): boolean {
  if (identifier.length > MAX_LENGTH) return false;
  return cpu.match.some(({ kind, pattern, except = [] }) => {
    const candidates = identifierSpellings(kind, identifier);
    const fits = (source: string): boolean => {
      const whole = new RegExp(`^(?:${source})$`, 'i');
      return candidates.some((candidate) => whole.test(candidate));
    };
    return fits(pattern) && !except.some(fits);
  });
}

/** Whether only a catch-all pattern matches, so that the processor may well be a later one. */
export function isAssumedMatch(cpu: Pick<NamedCpu, 'match'>, identifier: string): boolean {
  const match = cpu.match.filter(({ catchAll }) => !catchAll);
  return matchesCpu(cpu, identifier) && !matchesCpu({ match }, identifier);
}

/** Without the PMUs that this processor lacks, though others of its database have them. */
export function forProcessor<Cpu extends Pick<NamedCpu, 'match'> & Pick<CpuData, 'pmus'>>(
  cpu: Cpu,
  identifier: string,
): Cpu {
  if (!cpu.pmus.some(({ match }) => match) || !matchesCpu(cpu, identifier)) return cpu;
  return {
    ...cpu,
    pmus: cpu.pmus.filter(({ match }) => !match || matchesCpu({ match }, identifier)),
  };
}

export interface NamedCpu {
  readonly id: string;
  readonly aliases: readonly string[];
  readonly match: readonly MatchRuleData[];
}

/** The CPUs that answer to an id, or else to an alias, or else to a processor's identifier. */
export function findCpus<Cpu extends NamedCpu>(cpus: readonly Cpu[], name: string): Cpu[] {
  const wanted = name.toLowerCase();
  const tests: ((cpu: Cpu) => boolean)[] = [
    ({ id }) => id === wanted,
    ({ aliases }) => aliases.some((alias) => alias.toLowerCase() === wanted),
    (cpu) => matchesCpu(cpu, name) && !isAssumedMatch(cpu, name),
    (cpu) => matchesCpu(cpu, name),
  ];
  for (const test of tests) {
    const found = cpus.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

/** The ids of the CPUs that a name which none answers to may have been meant for. */
export function suggestCpus(cpus: readonly Omit<NamedCpu, 'match'>[], name: string): string[] {
  const ids = new Map(cpus.flatMap(({ id, aliases }) => [id, ...aliases].map((key) => [key, id])));
  const exact = cpus.find(({ id }) => id === name)?.id ?? ids.get(name.toLowerCase());
  return exact
    ? [exact]
    : [...new Set(suggest(name, ids.keys()).flatMap((key) => ids.get(key) ?? []))];
}

/** The PMU of a hybrid CPU for a core whose CPUID leaf 0x1a gives `eax`. */
export function pmuOfCoreType<Pmu extends Pick<PmuData, 'coreType'>>(
  cpu: { readonly pmus: readonly Pmu[] },
  eax: number,
): Pmu | undefined {
  const ofType = cpu.pmus.filter(({ coreType }) => Number(coreType?.type) === eax >>> 24);
  // The model tells Arrow Lake's two kinds of small core apart.
  if (ofType.length < 2) return ofType[0];
  return ofType.find(({ coreType }) => Number(coreType?.nativeModelId) === (eax & 0xffffff));
}
