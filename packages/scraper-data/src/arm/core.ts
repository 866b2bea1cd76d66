import type { Claims, CpuClaim, Locator } from '@pmudb/model';
import type { JsonFile } from '../json/json-file.js';
import { cpuIdOf } from '../maps/map-file.js';
import { place } from '../maps/place.js';

/** Arm's cpuid is the implementer and the part number: 0x41d49. */
export function midrOf(cpuid: string = ''): bigint | undefined {
  const [, implementer, part] = /^0x([0-9a-f]{2})([0-9a-f]{3})$/.exec(cpuid.toLowerCase()) ?? [];
  return part ? BigInt(`0x${implementer}0f${part}0`) : undefined;
}

/** Gives the claims of one of Arm's files to the core that it names. */
export function placeOnCore(
  claims: Partial<Claims>,
  name: string = '',
  cpuid: string = '',
  version: string = '',
): Partial<Claims> {
  const id = cpuIdOf(name.replace(/ +/g, '-'));
  const kind = {
    architecture: /^armv[67]/.test(version) ? 'arm' : 'arm64',
    family: 'arm',
  } as const;
  const midr = midrOf(cpuid)?.toString(16).padStart(16, '0');
  const match: CpuClaim['match'] = midr ? [{ kind: 'midr', pattern: `0x${midr}` }] : [];
  return {
    ...place(claims, { cpus: id ? [id] : [] }, kind),
    cpus: id ? [{ id, ...kind, match }] : [],
  };
}

/** Arm's files also list signals for the trace unit. To leave those out is no fault. */
export function reportUncountable(
  cause: string,
  name: string | undefined,
  locator: Locator,
  { diagnostics }: JsonFile,
): void {
  const message = `no counter can count this event: ${cause}`;
  diagnostics.push({
    severity: 'info',
    unread: true,
    code: 'uncountable-event',
    message,
    locator,
    ...(name && { name }),
  });
}
