import type { Database, Pmu, PmuFacts } from '@pmudb/model';

/** A PMU before any document has given it events. */
export type PmuDefinition = Omit<Pmu, 'events' | 'matrix'> &
  Pick<PmuFacts, 'listedAs' | 'hasPackageClock' | 'architectedEvents'>;

/** A CPU before any document has been read. */
export interface CpuDefinition extends Pick<
  Database,
  'id' | 'name' | 'vendor' | 'architecture' | 'aliases' | 'match'
> {
  pmus: PmuDefinition[];
  /** What an uncore unit is if `pmus` lacks it. */
  otherUnit: Omit<PmuDefinition, 'name'>;
}
