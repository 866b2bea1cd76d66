import type { CoreType } from './core-types.js';
import { filesAt } from './files.js';
import { identifyCores } from './identifiers.js';

export type { CoreType };

const HYBRID_PMUS = ['cpu_core', 'cpu_atom', 'cpu_lowpower'];

export interface Host {
  /** The first processor, as perf spells it: for `matchesCpu`. */
  identifier: string;
  /** Every kind of processor. An Arm machine may have several. */
  identifiers: string[];
  /** The same, with the PMU of each on Arm: for `createEncoder`'s `corePmuName`. */
  coreTypes: CoreType[];
  /** On a hybrid x86 CPU, each core PMU with its logical CPUs, such as `0-15`. */
  hybridPmus: { name: string; cpus: string }[];
}

export interface HostOptions {
  /** A folder that holds copies of proc and sys, in place of `/`. Without it, SYSFS_PATH stands in for /sys. */
  root?: string;
}

/** Reads /proc and /sys. Undefined where they do not identify a processor, as outside Linux. */
export function detectHost({ root }: HostOptions = {}): Host | undefined {
  const files = filesAt(root ?? '/', (root === undefined && process.env.SYSFS_PATH) || undefined);
  const coreTypes = identifyCores(files);
  const identifiers = [...new Set(coreTypes.map(({ identifier }) => identifier))];
  const [identifier] = identifiers;
  if (identifier === undefined) return undefined;
  const hybridPmus = HYBRID_PMUS.flatMap((name) => {
    const cpus = files.read(`/sys/bus/event_source/devices/${name}/cpus`)?.trim();
    return cpus ? [{ name, cpus }] : [];
  });
  return { identifier, identifiers, coreTypes, hybridPmus };
}
