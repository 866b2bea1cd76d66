// Generated from schemas/ by `npm run schemas`.
import type { Id, Locator, Name, SourceKind } from './common.js';
import type { Pmu } from './pmu.js';
import type { Metric, Profile } from './metric.js';

/**
 * Which processors a database is for.
 */
export interface MatchRule {
  kind: 'cpuid' | 'midr' | 'pvr' | 's390' | 'riscv';
  /**
   * A JavaScript regular expression for the whole identifier as perf spells it, in any letter case. A CPUID pattern may leave out the stepping; a MIDR has variant and revision zero.
   */
  pattern: string;
  /**
   * Overlapping patterns that belong to other CPUs.
   */
  except?: string[];
  /**
   * It takes every model of a family that is not known to be another CPU, so a match is only assumed.
   */
  catchAll?: true;
}

export interface Licence {
  spdx: string;
  /**
   * Whether published packages may carry its text.
   */
  redistributeText: boolean;
  /**
   * What must accompany that text.
   */
  notice?: string;
}

/**
 * A source that fed a database.
 */
export interface SourceRef {
  id: Id;
  title: string;
  kind: SourceKind;
  /**
   * Sources of one lineage are one witness.
   */
  lineage: Id;
  licence: Licence;
  url?: string;
  revision?: string;
}

/**
 * An event that a data file lists with no code, such as a free-running counter. It cannot be encoded.
 */
export interface UncodedEvent {
  name: Name;
  pmu: Name;
  deprecated?: true;
  source: Id;
  locator: Locator;
}

export type Architecture =
  | 'x86'
  | 'arm'
  | 'arm64'
  | 'powerpc'
  | 's390'
  | 'riscv'
  | 'ia64'
  | 'mips'
  | 'sparc'
  | 'loongarch'
  | 'unknown';

/**
 * All that is known of one CPU.
 */
export interface Database {
  schemaVersion: 1 | 2;
  id: Id;
  name: string;
  vendor: string;
  architecture: Architecture;
  aliases: Name[];
  match: MatchRule[];
  sources: SourceRef[];
  pmus: Pmu[];
  metrics: Metric[];
  profiles?: Profile[];
  uncoded?: UncodedEvent[];
}
