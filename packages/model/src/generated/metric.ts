// Generated from schemas/ by `npm run schemas`.
import type { Descriptions, Hex, Id, Locator, Name } from './common.js';
import type { Provenance } from './event.js';

/**
 * A value computed from counts.
 */
export interface Metric {
  name: string;
  /**
   * In the canonical syntax of @pmudb/formula.
   */
  formula: string;
  /**
   * The core type that it is for on a hybrid CPU, or the uncore unit whose manual defines it.
   */
  pmu?: Name;
  /**
   * What the formula's value is multiplied by to give it in its unit. Other formulas see it unscaled.
   */
  scale?: number;
  unit?: string;
  groups?: string[];
  /**
   * Its parent in the top-down tree.
   */
  parent?: string;
  /**
   * Its depth in the top-down tree.
   */
  level?: number;
  /**
   * A formula that holds when the value deserves attention.
   */
  threshold?: string;
  descriptions?: Descriptions;
  provenance: Provenance[];
}

/**
 * A named set of events to count together.
 */
export interface Profile {
  name: string;
  events: Name[];
  /**
   * Events that its source lists and the CPU lacks.
   */
  missing?: string[];
  provenance: Provenance[];
}

/**
 * A formula as its document prints it.
 */
export interface MetricClaim {
  name: string;
  /**
   * The name that it goes by across sources, where the document's differs.
   */
  commonName?: string;
  formula: string;
  /**
   * The Arm core and revision that the formula is written for.
   */
  midr?: Hex;
  dialect: 'canonical' | 'perf' | 'guide';
  pmu?: Name;
  scale?: number;
  unit?: string;
  groups?: string[];
  /**
   * Its parent in the top-down tree.
   */
  parent?: string;
  /**
   * Its depth in the top-down tree.
   */
  level?: number;
  threshold?: string;
  descriptions?: Descriptions;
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
 * A set of events as its document prints it.
 */
export interface ProfileClaim {
  name: string;
  events: string[];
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
