// Generated from schemas/ by `npm run schemas`.
import type { Counter, Descriptions, Family, Fields, Hex, Id, Locator, Name } from './common.js';
import type { PmuEvent } from './event.js';

/**
 * A PMU's registers, as data.
 */
export interface Layout {
  /**
   * Where each field goes, as in sysfs: "config:0-7,32-35". The low bits of a value fill the first range.
   */
  format: {
    [k: string]: string;
  };
  /**
   * Bits of the raw register that perf keeps outside config.
   */
  control?: {
    always?: Hex;
    /**
     * Set to count in user mode.
     */
    user?: Hex;
    /**
     * Set to count in kernel mode.
     */
    kernel?: Hex;
    /**
     * Set to leave user mode out.
     */
    noUser?: Hex;
    /**
     * Set to count only in a virtual machine.
     */
    guestOnly?: Hex;
    /**
     * Set to count only outside virtual machines.
     */
    hostOnly?: Hex;
    /**
     * Set to leave kernel mode out.
     */
    noKernel?: Hex;
  };
  /**
   * Values of a field that only some counters take.
   */
  counterLimits?: {
    field: string;
    from: Hex;
    to: Hex;
    counters: Counter[];
    /**
     * The event takes the next counter too.
     */
    paired?: true;
  }[];
  extraRegisters?: {
    address: Hex;
    /**
     * The field of format that holds its value.
     */
    field: string;
    /**
     * The event that uses it.
     */
    select?: Fields;
  }[];
}

/**
 * A request or response keyword of the offcore register.
 */
export interface MatrixEntry {
  name: Name;
  kind: 'request' | 'response';
  /**
   * Its bits, in their place in the register.
   */
  value: Hex;
  /**
   * The offcore registers that take it, where not all do.
   */
  registers?: number[];
  descriptions?: Descriptions;
  source?: Id;
  locator?: Locator;
}

/**
 * Counters that count one event each.
 */
export interface FixedCounters {
  /**
   * The event code that stands for a fixed counter. Where it is zero, a unit mask of n + 1 names counter n.
   */
  event?: Hex;
  /**
   * The only fields that such an event may add.
   */
  modifiers?: string[];
  /**
   * What each of them counts, by its name.
   */
  counts?: {
    [k: string]: {
      /**
       * The same event on a general counter, which is how perf asks for it.
       */
      general?: Fields;
      /**
       * Events whose names end so are given to perf by the counter's own code.
       */
      keepCode?: Name[];
      /**
       * A code that some sources print for it, and that is not programmed.
       */
      listedAs?: Fields;
      /**
       * Values that are read with it, by perf's name, as unit masks of the same event code.
       */
      metrics?: {
        [k: string]: Hex;
      };
    };
  };
}

/**
 * How the offcore register is filled from keywords.
 */
export interface Offcore {
  /**
   * The bits that say the request. The others say the response.
   */
  requestBits?: Hex;
  /**
   * Keywords that event lists may leave out.
   */
  responses?: {
    [k: string]: Hex;
  };
  /**
   * Pairs of a keyword's spelling and its plainer one, applied in order. A final _ makes both prefixes.
   */
  synonyms?: Name[][];
}

/**
 * The table of libpfm's that this PMU's replaces.
 */
export interface LibpfmTable {
  /**
   * Its name in lib/events.
   */
  file?: string;
  /**
   * The array that libpfm expects in it.
   */
  symbol?: string;
  /**
   * libpfm takes edge detection without a counter mask.
   */
  takesEdgeAlone?: true;
  /**
   * libpfm validates each offcore keyword alone, so both groups need a default.
   */
  needsDefaultRequest?: true;
}

/**
 * A core PMU, one core type of a hybrid CPU, or an uncore unit.
 */
export interface Pmu {
  /**
   * As Linux names it: cpu, cpu_atom, uncore_cha.
   */
  name: Name;
  kind: 'core' | 'uncore';
  family: Family;
  /**
   * Other names, libpfm's among them.
   */
  aliases?: Name[];
  /**
   * Names for all the core PMUs that list them.
   */
  sharedAliases?: Name[];
  /**
   * CPUID leaf 0x1a, on a hybrid CPU.
   */
  coreType?: {
    type: Hex;
    nativeModelId?: Hex;
  };
  /**
   * Absent when unknown: its events can then be listed but not encoded.
   */
  layout?: Layout;
  /**
   * No CPU file describes this PMU, so it has its family's layout.
   */
  layoutAssumed?: true;
  counters?: Counter[];
  countersSmtOff?: Counter[];
  fixedCounters?: FixedCounters;
  /**
   * Names that tools give to an event on many CPUs, in capitals. Each lists names of events or values of config, of which the first that the CPU has is taken.
   */
  commonEvents?: {
    [k: string]: Name[];
  };
  /**
   * Other names for an event with all its masks, each with the vendor's name.
   */
  eventAliases?: {
    [k: string]: Name;
  };
  offcore?: Offcore;
  /**
   * Linux's name for the PMU or its fields varies, so perf is given raw codes such as r11.
   */
  takesRawCodes?: true;
  libpfm?: LibpfmTable;
  matrix?: MatrixEntry[];
  events: PmuEvent[];
}
