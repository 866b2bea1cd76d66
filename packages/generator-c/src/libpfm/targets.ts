import type { Database, LibpfmTable, Pmu } from '@pmudb/model';
import { identifier } from '../syntax.js';

/** The file of lib/events that a table replaces, and the array that libpfm expects in it. */
export type Target = LibpfmTable & { file: string; symbol: string };

/** A CPU whose file does not give libpfm's names gets names in libpfm's style. */
export function targetOf({ id }: Database, pmu: Pmu): Target {
  const cpu = id.replace(/^amd-?/, '');
  const stem = identifier(pmu.name === 'cpu' ? cpu : `${cpu}_${pmu.name.replace(/^cpu_/, '')}`);
  const names =
    pmu.family === 'amd-core'
      ? { file: `amd64_events_${stem}.h`, symbol: `amd64_${stem}_pe` }
      : pmu.family === 'arm'
        ? { file: `arm_${stem}_events.h`, symbol: `arm_${stem.replace(/^neoverse_/, '')}_pe` }
        : { file: `intel_${stem}_events.h`, symbol: `intel_${stem}_pe` };
  return { ...names, ...pmu.libpfm };
}
