import type { Claims, CpuClaim } from '@pmudb/model';
import type { CpuMap, Placement } from './map-file.js';

export function mappedPlacement(maps: CpuMap[], path: string): Placement | undefined {
  return maps.map(({ placements }) => placements.get(path)).find(Boolean);
}

/** Gives the claims of one file to its CPUs, which are of the `kind` that the file shows. */
export function place(
  claims: Partial<Claims>,
  { cpus, pmu, experimental }: Placement,
  kind: Pick<CpuClaim, 'architecture' | 'family'>,
): Partial<Claims> {
  const { events = [], matrix = [], metrics = [], profiles = [] } = claims;
  if (cpus.length > 0) {
    for (const claim of [...events, ...matrix, ...metrics, ...profiles]) claim.cpus = cpus;
  }
  if (pmu) for (const claim of [...events, ...matrix, ...metrics]) claim.pmu ??= pmu;
  if (experimental) for (const event of events) event.experimental = true;
  return {
    ...claims,
    ...(kind.family && { family: kind.family }),
    cpus: cpus.map((id) => ({ id, ...kind, match: [] })),
  };
}
