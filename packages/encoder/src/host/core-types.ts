import type { Files } from './files.js';

const DEVICES = '/sys/bus/event_source/devices';
const CPUS = '/sys/devices/system/cpu';

/** One kind of core, on a machine that may have several. */
export interface CoreType {
  /** As perf spells it. */
  identifier: string;
  /** Linux's name for its PMU, where sysfs tells it. */
  pmu?: string;
}

function midrOf(files: Files, cpu: string): string | undefined {
  return files.read(`${CPUS}/${cpu}/regs/identification/midr_el1`)?.trim();
}

/** The MIDR of each Arm core that is online, in the order of their numbers. */
export function readMidrs(files: Files): string[] {
  return files
    .list(CPUS)
    .filter((name) => /^cpu\d+$/.test(name))
    .sort((a, b) => Number(a.slice('cpu'.length)) - Number(b.slice('cpu'.length)))
    .flatMap((cpu) => midrOf(files, cpu) ?? []);
}

/** An Arm core PMU lists its CPUs, as in `4-7`, and they are all of one type. */
export function readCoreTypes(
  files: Files,
  identifiers: readonly string[],
  identifierOf: (cpu: string) => string | undefined,
): CoreType[] {
  const named = files
    .list(DEVICES)
    .sort()
    .flatMap((pmu) => {
      const first = /^\d+/.exec(files.read(`${DEVICES}/${pmu}/cpus`) ?? '')?.[0];
      const identifier = first && (midrOf(files, `cpu${first}`) ?? identifierOf(first));
      return identifier ? { identifier, pmu } : [];
    });
  return identifiers.flatMap((identifier) => {
    const own = named.filter((type) => type.identifier === identifier);
    return own.length > 0 ? own : { identifier };
  });
}
