import type { CpuData } from './cpu.js';
import { EncodeError } from './errors.js';
import { upgradeFormat1 } from './format-1.js';

/** The format of the databases that pmudb writes. Every earlier one is read too. */
export const SCHEMA_VERSION = 2;

/** A database of any released format, in the newest. Its events are shared, not copied. */
export function upgradeDatabase<Cpu extends CpuData>(cpu: Cpu): Cpu {
  if (!Array.isArray(cpu?.pmus)) {
    throw new EncodeError('bad-database', 'this is not a pmudb database: it has no list of PMUs');
  }
  const { schemaVersion = 1 } = cpu;
  if (schemaVersion === SCHEMA_VERSION) return cpu;
  if (schemaVersion === 1) {
    return { ...cpu, schemaVersion: SCHEMA_VERSION, pmus: cpu.pmus.map(upgradeFormat1) };
  }
  const message = `${cpu.id} has format version ${schemaVersion}, and this encoder reads up to version ${SCHEMA_VERSION}`;
  throw new EncodeError('bad-database', message);
}
