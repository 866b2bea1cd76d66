import type { EntryPoint } from '../entry-point.js';
import { cpuPackageName } from '../npm-package.js';
import { arrayOf, literal } from '../syntax.js';

const FUNCTIONS: string = `
export class CpuLoadError extends Error {
  name = 'CpuLoadError';

  constructor(code, message, options) {
    super(message, options);
    this.code = code;
  }
}

export function findCpu(query) {
  return findCpus(cpus, query)[0];
}

export async function loadCpu(query, { uncore = false } = {}) {
  const cpu = findCpu(query);
  if (!cpu) throw new CpuLoadError('unknown-cpu', \`pmudb has no package for the CPU \${query}\`);
  // The name is computed, so that bundlers do not demand every CPU's package.
  const specifier = cpu.packageName + (uncore ? '/uncore' : '');
  try {
    const loaded = await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier);
    return forProcessor(loaded.default, query);
  } catch (cause) {
    if (cause?.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    const message = \`The events of \${cpu.name} are not installed: run npm install \${cpu.packageName}\`;
    throw new CpuLoadError('not-installed', message, { cause });
  }
}
`;

const DECLARATIONS: string = `import type { Cpu } from './types.js';

export interface CpuListing extends Omit<Cpu, 'schemaVersion' | 'pmus'> {
  packageName: string;
}

export interface LoadOptions {
  /** Load the uncore PMUs too. */
  uncore?: boolean;
}

export declare class CpuLoadError extends Error {
  readonly code: 'unknown-cpu' | 'not-installed';
}

export declare const cpus: readonly CpuListing[];

/** Takes an id, a libpfm PMU name, or a CPUID, MIDR or PVR as perf spells it. */
export declare function findCpu(query: string): CpuListing | undefined;

/** Imports the package that findCpu names. It fails with a CpuLoadError. */
export declare function loadCpu(query: string, options?: LoadOptions): Promise<Cpu>;
`;

export function loaderEntry(listings: { id: string }[], scope: string): EntryPoint {
  const rows = listings.map((cpu) =>
    literal({ ...cpu, packageName: cpuPackageName(scope, cpu.id) }),
  );
  return {
    name: 'index',
    code: `import { findCpus, forProcessor } from '@pmudb/encoder';

export const cpus = ${arrayOf(rows)};
${FUNCTIONS}`,
    declarations: DECLARATIONS,
  };
}

/** Apart from the loader, which runs in a browser too. */
export const hostEntry: EntryPoint = {
  name: 'host',
  code: `import { detectHost } from '@pmudb/encoder/host';
import { CpuLoadError, findCpu, loadCpu } from './index.js';

export async function loadHostCpu(options) {
  const host = detectHost();
  if (!host) {
    throw new CpuLoadError('unknown-cpu', '/proc and /sys do not say which processor this is');
  }
  return loadCpu(host.identifiers.find(findCpu) ?? host.identifier, options);
}
`,
  declarations: `import type { LoadOptions } from './index.js';
import type { Cpu } from './types.js';

/** Imports the package for this machine's processor, which it reads from /proc and /sys. */
export declare function loadHostCpu(options?: LoadOptions): Promise<Cpu>;
`,
};
