// Generated from schemas/ by `npm run schemas`.
import type { Hex, Id, Name } from './common.js';

/**
 * Values by field, in the source's own notation; extra and extra_register are the value and the address of the extra register. A ? stands for one hexadecimal digit.
 */
export interface FieldPatterns {
  [k: string]: string;
}

/**
 * Overrides one source. It fails the build once that source no longer says what it expects.
 */
export interface Correction {
  source: Id;
  cpus: Id[];
  pmu?: Name;
  /**
   * The source's name for the event, in any letter case, or several. A * stands for any text. Each must name an event that holds what is expected; others that it names are left alone.
   */
  event: string | string[];
  /**
   * What the source says. A ? matches any digit.
   */
  expect: FieldPatterns;
  /**
   * What it should say. A ? keeps the source's digit.
   */
  set?: FieldPatterns;
  /**
   * Fields that the source has wrong, and that another source or the user has to supply.
   */
  needs?: string[];
  /**
   * The parts of a unit mask that the source only refers to, each with its choices by name. Every combination becomes an event, as EVENT.SELF.MESI.
   */
  masks?: {
    [k: string]: Hex;
  }[];
  /**
   * Filter registers that affect the count, and that the source does not name.
   */
  filters?: string[];
  /**
   * The encoding is wrong and the right one is not known. The event is refused with the reason, whatever other sources say.
   */
  refuses?: true;
  /**
   * Keys that pmudb does not know, and that hold no bits of the encoding beyond those in set.
   */
  settles?: string[];
  reason: string;
  evidence: string[];
}

/**
 * A file of corrections.
 */
export interface Corrections {
  $schema?: string;
  schemaVersion: 1;
  corrections: Correction[];
}
