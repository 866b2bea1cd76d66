// Generated from schemas/ by `npm run schemas`.
import type { Counter, Descriptions, Family, Fields, Hex, Id, Locator, Name } from './common.js';
import type { MatchRule } from './database.js';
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
 * A fact about a PMU that no event list states.
 */
export interface PmuRule {
  /**
   * Conditions, of which one must hold. Each is tests set apart by spaces: NAME, NAME&BITS or NAME&~BITS, with or without =VALUE,LOW-HIGH. Absent for every event.
   */
  when?: string[];
  /**
   * Conditions, of which none may hold.
   */
  unless?: string[];
  /**
   * Bits that are added to these fields.
   */
  adds?: Fields;
  /**
   * Modifiers that go to another field.
   */
  moves?: {
    [k: string]: string;
  };
  /**
   * The code of the error.
   */
  refuses?:
    | 'unsupported-modifier'
    | 'conflicting-modifier'
    | 'missing-mask'
    | 'incompatible-masks'
    | 'bad-value'
    | 'value-too-wide'
    | 'not-precise';
  /**
   * The code of the warning.
   */
  warns?:
    | 'default'
    | 'linux-differs'
    | 'needs-precise'
    | 'imprecise'
    | 'needs-group'
    | 'core-type'
    | 'unfiltered';
  /**
   * The only counters that take it.
   */
  counters?: Counter[];
  /**
   * Fields, or places such as config:0-7, on which the events of a group that this rule is about must agree. Linux drops such a field from an event that no such rule is about.
   */
  shares?: string[];
  /**
   * A condition that one event of its group must meet.
   */
  groupNeeds?: string;
  /**
   * The most general counters that its group may use.
   */
  groupLimit?: number;
  /**
   * Its masks cannot be combined.
   */
  masksAreValues?: true;
  /**
   * It can be sampled precisely, whatever its source says.
   */
  isPrecise?: true;
  /**
   * Linux's sysfs lacks or misplaces a field, so perf is given whole registers.
   */
  spellsConfig?: true;
  /**
   * For the user, after the event's name.
   */
  reason: string;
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
   * The processors that have it, where not all of the CPU's do.
   */
  match?: MatchRule[];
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
  /**
   * By a name that a file which extends this one can replace or drop them by.
   */
  rules?: {
    [k: string]: PmuRule;
  };
  matrix?: MatrixEntry[];
  events: PmuEvent[];
}
