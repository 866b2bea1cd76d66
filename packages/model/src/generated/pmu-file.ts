// Generated from schemas/ by `npm run schemas`.
import type { Id, Name } from './common.js';
import type { Layout, Pmu } from './pmu.js';
import type { Architecture } from './database.js';

/**
 * A PMU, or its differences from another.
 */
export interface PmuFacts {
  /**
   * The PMU file that this one states its changes to. Objects are merged; anything else is replaced.
   */
  extends?: Id;
  /**
   * What it does not inherit, as paths such as layout.format.any.
   */
  without?: string[];
  kind?: Pmu['kind'];
  family?: Pmu['family'];
  aliases?: Pmu['aliases'];
  sharedAliases?: Pmu['sharedAliases'];
  coreType?: Pmu['coreType'];
  counters?: Pmu['counters'];
  countersSmtOff?: Pmu['countersSmtOff'];
  fixedCounters?: Pmu['fixedCounters'];
  commonEvents?: Pmu['commonEvents'];
  eventAliases?: Pmu['eventAliases'];
  offcore?: Pmu['offcore'];
  takesRawCodes?: Pmu['takesRawCodes'];
  libpfm?: Pmu['libpfm'];
  layout?: {
    format?: Layout['format'];
    control?: Layout['control'];
    counterLimits?: Layout['counterLimits'];
    extraRegisters?: Layout['extraRegisters'];
  };
  /**
   * What event files call this unit, where Linux calls it otherwise.
   */
  listedAs?: Name[];
  /**
   * It has the package's one fixed counter, whichever unit a file gives that to.
   */
  hasPackageClock?: true;
  /**
   * The standard events that it has even where its own table does not repeat them.
   */
  architectedEvents?: string[];
  /**
   * The PMU file for uncore units beside this core that the CPU's file does not list.
   */
  otherUnits?: Id;
  match?: Pmu['match'];
  rules?: Pmu['rules'];
}

/**
 * sources/pmus/NAME.json: one kind of PMU.
 */
export interface PmuFile {
  $schema?: string;
  schemaVersion: 1;
  description?: string;
  /**
   * Where its facts come from.
   */
  evidence: string[];
  /**
   * This is the core that a CPU of its family gets when no CPU file describes it.
   */
  assumedFor?: {
    vendor?: string;
    architecture: Architecture;
    /**
     * The PMU's name, if not cpu.
     */
    name?: Name;
  };
  /**
   * PMUs that are of this kind whichever CPU they come with.
   */
  devices?: Name[];
  pmu: PmuFacts;
}
