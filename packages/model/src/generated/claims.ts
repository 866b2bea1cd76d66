// Generated from schemas/ by `npm run schemas`.
import type { Descriptions, Diagnostic, Family, Fields, Hex, Id, Locator, Name } from './common.js';
import type { PmuEvent } from './event.js';
import type { Architecture, MatchRule } from './database.js';
import type { MetricClaim, ProfileClaim } from './metric.js';

/**
 * What one document says of one event and unit mask, typos included.
 */
export interface EventClaim {
  /**
   * Null where the document lacks one.
   */
  name: string | null;
  /**
   * A title in words. An event that has only a title gets a name derived from it.
   */
  title?: string;
  /**
   * The fields that the document states, in its own notation: Intel's UMaskExt is umask_ext. Empty where it gives no numbers.
   */
  fields: Fields;
  /**
   * Fields that are left out are zero. Without this the document is silent on them.
   */
  exhaustive?: true;
  extra?: PmuEvent['extra'];
  alternatives?: PmuEvent['alternatives'];
  dontCare?: PmuEvent['dontCare'];
  needs?: PmuEvent['needs'];
  group?: PmuEvent['group'];
  maskKind?: PmuEvent['maskKind'];
  counters?: PmuEvent['counters'];
  countersSmtOff?: PmuEvent['countersSmtOff'];
  precise?: PmuEvent['precise'];
  preciseCounters?: PmuEvent['preciseCounters'];
  dataAddress?: PmuEvent['dataAddress'];
  takenAlone?: PmuEvent['takenAlone'];
  deprecated?: PmuEvent['deprecated'];
  experimental?: PmuEvent['experimental'];
  errata?: PmuEvent['errata'];
  sampleAfter?: PmuEvent['sampleAfter'];
  filters?: PmuEvent['filters'];
  scale?: PmuEvent['scale'];
  aliases?: PmuEvent['aliases'];
  descriptions?: PmuEvent['descriptions'];
  /**
   * Absent for the CPU's only core PMU.
   */
  pmu?: Name;
  /**
   * The CPUs that the document itself says this is for.
   */
  cpus?: Id[];
  /**
   * The caption or heading that it stands under.
   */
  section?: string;
  page?: number;
  locator: Locator;
}

/**
 * An offcore keyword. Some documents give it no value.
 */
export interface MatrixClaim {
  name: string;
  kind?: 'request' | 'response';
  /**
   * Its bits, in their place in the register.
   */
  value?: Hex;
  registers?: number[];
  descriptions?: Descriptions;
  pmu?: Name;
  /**
   * The CPUs that the document itself says this is for.
   */
  cpus?: Id[];
  /**
   * The caption or heading that it stands under.
   */
  section?: string;
  page?: number;
  locator: Locator;
}

/**
 * A CPU as a map file describes it.
 */
export interface CpuClaim {
  id: Id;
  architecture?: Architecture;
  family?: Family;
  match: MatchRule[];
}

/**
 * A table, row, column or record that may hold events and was not read.
 */
export interface Unread {
  locator: Locator;
  reason: string;
}

/**
 * All that a scraper read in one file or folder.
 */
export interface Claims {
  /**
   * What the input was recognised as.
   */
  format: string;
  /**
   * Where the document shows whose events these are.
   */
  family?: Family;
  cpus: CpuClaim[];
  events: EventClaim[];
  matrix: MatrixClaim[];
  metrics: MetricClaim[];
  profiles: ProfileClaim[];
  /**
   * The events that the document defines for a whole architecture. A CPU need not have them.
   */
  standardEvents?: EventClaim[];
  /**
   * What a manual page says the counters can do.
   */
  capabilities?: string[];
  /**
   * The modifiers that a manual page lists.
   */
  qualifiers?: string[];
  /**
   * The document's own copyright and licence notice.
   */
  notice?: string;
  /**
   * The diagnostics that stand for a loss: errors, and warnings marked unread.
   */
  unread: Unread[];
  diagnostics: Diagnostic[];
}
