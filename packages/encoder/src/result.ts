export interface Warning {
  code:
    | 'deprecated'
    | 'disputed'
    | 'unlisted'
    | 'default'
    | 'unfiltered'
    | 'no-threshold'
    | 'ignored-bits'
    | 'assumed-layout'
    | 'linux-differs'
    | 'needs-precise'
    | 'imprecise'
    | 'needs-group'
    | 'core-type';
  message: string;
}

/** What to write to the hardware. */
export interface Registers {
  /** The event select, then the extra or filter registers: what libpfm gives for the raw PMU. */
  codes: bigint[];
  /** The model-specific register that holds `codes[1]`. */
  extra: { address: number; value: bigint } | undefined;
}

/** Fields of `perf_event_attr`, by the kernel's names. */
export interface PerfEvent {
  /** PERF_TYPE_RAW, or null where it has to be read from the PMU's `type` file in sysfs. */
  type: number | null;
  config: bigint;
  config1: bigint;
  config2: bigint;
  config3: bigint;
  exclude_user: boolean;
  exclude_kernel: boolean;
  exclude_hv: boolean;
  exclude_host: boolean;
  exclude_guest: boolean;
  precise_ip: number;
  /** For `perf stat -e`. It has numbers only, so perf needs no table for the CPU. */
  string: string;
}

export interface EncodedEvent extends Registers {
  cpu: string;
  pmu: string;
  /** The event as the database spells it, without modifiers. */
  name: string;
  /** PMU, name and modifiers in one spelling, which encodes to the same result. */
  canonical: string;
  perf: PerfEvent;
  /** Other ways to count the same thing, such as through the second offcore register. */
  alternatives: readonly Registers[];
  /** The counters that can count it, where a source says. */
  counters: readonly string[] | undefined;
  errata: readonly string[];
  warnings: readonly Warning[];
}

export interface DecodedField {
  name: string;
  /** `config`, `config1`, … */
  register: string;
  /** Inclusive bit ranges. The low bits of the value are in the first. */
  ranges: readonly (readonly [low: number, high: number])[];
  value: bigint;
}

export interface DecodedName {
  name: string;
  /** The name with whatever modifiers it takes to give the decoded value. */
  string: string;
  /** Set when the event also needs this extra register, for which no value was given. */
  extra?: { address: number; value: bigint };
}

export interface DecodedEvent {
  cpu: string;
  pmu: string;
  config: bigint;
  config1: bigint;
  /** Every field of the event select, and those of other registers that are in use. */
  fields: DecodedField[];
  /** Bits of the event select that belong to no field. No name fits while there are any. */
  unknownBits: bigint;
  /** Those that need the fewest modifiers come first. */
  names: DecodedName[];
}
