import { ARCHITECTURES } from '@pmudb/model';
import { BANNER } from './syntax.js';

/**
 * The model less its text and provenance, with names as type parameters. Each package has a copy,
 * so that it depends on nothing.
 */
export const CPU_TYPES: string = `${BANNER}
/** A number in lower-case hexadecimal, such as "0xc0". */
export type Hex = string;

/** Register fields by their names in Linux's sysfs. One that is left out is zero. */
export type Fields = Record<string, Hex>;

export interface Encoding {
  fields: Fields;
  /** A register outside the event select. With no value, the user has to supply one. */
  extra?: { address?: Hex; value?: Hex };
}

export interface PmuEvent<Name extends string, Alias extends string> extends Encoding {
  name: Name;
  aliases?: Alias[];
  /** The aliases that an earlier release had as its name. */
  formerNames?: Alias[];
  /** How well it is attested. Unlisted: absent from the vendor's current list. */
  standing: 'confirmed' | 'single-source' | 'disputed' | 'unlisted';
  /** Other encodings that count the same thing. */
  alternatives?: Encoding[];
  /** Bits that the hardware ignores. */
  dontCare?: Fields;
  /** Fields that the user has to supply, such as the umask of an event that only heads its masks. */
  needs?: string[];
  /** The event that this is a unit mask of, where the name does not say. */
  group?: string;
  /** Whether this mask may be ORed with its siblings (bit) or stands alone (value). */
  maskKind?: 'bit' | 'value';
  /** Such as "0" and "fixed1". Absent when no source says. */
  counters?: string[];
  countersSmtOff?: string[];
  precise?: 'no' | 'supported' | 'required';
  preciseCounters?: string[];
  dataAddress?: true;
  takenAlone?: true;
  deprecated?: true;
  experimental?: true;
  errata?: string[];
  sampleAfter?: number;
  filters?: string[];
  scale?: string;
}

export interface Layout {
  /** Where each field goes, as in sysfs: "config:0-7,32-35". */
  format: Record<string, string>;
  control?: Partial<Record<'always' | 'user' | 'kernel' | 'noUser' | 'noKernel' | 'guestOnly' | 'hostOnly', Hex>>;
  counterLimits?: { field: string; from: Hex; to: Hex; counters: string[]; paired?: true }[];
  extraRegisters?: { address: Hex; field: string; select?: Fields }[];
}

/** A fact that no event list states. The encoder obeys it. */
export interface PmuRule {
  when?: string[];
  unless?: string[];
  adds?: Fields;
  moves?: Record<string, string>;
  refuses?: string;
  warns?: string;
  counters?: string[];
  shares?: string[];
  groupNeeds?: string;
  groupLimit?: number;
  masksAreValues?: true;
  isPrecise?: true;
  spellsConfig?: true;
  reason: string;
}

export interface Pmu<Name extends string = string, Alias extends string = string> {
  /** As Linux names it: cpu, cpu_atom, uncore_cha. */
  name: string;
  kind: 'core' | 'uncore';
  family:
    | 'intel-core' | 'intel-uncore' | 'amd-core' | 'amd-uncore'
    | 'arm' | 'power' | 's390' | 'riscv' | 'itanium' | 'other';
  aliases?: string[];
  /** Names for all the core PMUs that list them. */
  sharedAliases?: string[];
  coreType?: { type: Hex; nativeModelId?: Hex };
  /** Absent when unknown: its events can then be listed but not encoded. */
  layout?: Layout;
  /** No CPU file describes this PMU, so it has its family's layout. */
  layoutAssumed?: true;
  counters?: string[];
  countersSmtOff?: string[];
  fixedCounters?: {
    /** The event code that stands for a fixed counter. */
    event?: Hex;
    modifiers?: string[];
    counts?: Record<string, { general?: Fields; keepCode?: string[]; listedAs?: Fields; metrics?: Fields }>;
  };
  /** Names such as CYCLES, each with the events or values of config that it may stand for. */
  commonEvents?: Record<string, string[]>;
  eventAliases?: Record<string, string>;
  offcore?: { requestBits?: Hex; responses?: Fields; synonyms?: string[][] };
  takesRawCodes?: true;
  /** The processors that have it, where not all of the CPU's do. */
  match?: MatchRule[];
  rules?: Record<string, PmuRule>;
  libpfm?: { file?: string; symbol?: string; takesEdgeAlone?: true; needsDefaultRequest?: true };
  /** The request and response keywords of the offcore register. */
  matrix?: { name: string; kind: 'request' | 'response'; value: Hex; registers?: number[] }[];
  events: PmuEvent<Name, Alias>[];
}

export interface MatchRule {
  kind: 'cpuid' | 'midr' | 'pvr' | 's390' | 'riscv';
  /** A regular expression for the whole identifier, as perf spells it. */
  pattern: string;
  except?: string[];
  /** It takes every model that is not known to be another CPU. */
  catchAll?: true;
}

export interface Cpu<Name extends string = string, Alias extends string = string> {
  schemaVersion: 1 | 2;
  id: string;
  name: string;
  vendor: string;
  architecture: ${ARCHITECTURES.map((name) => `'${name}'`).join(' | ')};
  aliases: string[];
  match: MatchRule[];
  pmus: Pmu<Name, Alias>[];
}

export interface Metric<Name extends string = string> {
  name: Name;
  formula: string;
  pmu?: string;
  unit?: string;
  /** What the formula's value is multiplied by to give it in its unit. */
  scale?: number;
  groups?: string[];
  /** Its parent and depth in the top-down tree. */
  parent?: string;
  level?: number;
  threshold?: string;
}

/** A named set of events to count together. */
export interface Profile {
  name: string;
  events: string[];
}

export interface Description {
  brief?: string;
  long?: string;
  markdown?: string;
  /** The source whose licence governs this text. */
  source?: string;
}
`;
