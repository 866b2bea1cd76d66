// Generated from schemas/ by `npm run schemas`.
import type { Id, Name } from './common.js';
import type { Database } from './database.js';
import type { PmuFacts } from './pmu-file.js';

/**
 * sources/cpus/ID.json: a CPU's names and PMUs.
 */
export interface CpuFile {
  $schema?: string;
  schemaVersion: 1;
  /**
   * The CPU whose vendor, architecture and PMUs this one has, but for what it states.
   */
  like?: Id;
  name?: Database['name'];
  vendor?: Database['vendor'];
  architecture?: Database['architecture'];
  aliases?: Database['aliases'];
  /**
   * What map files and data files call this CPU, where that is not its id.
   */
  listedAs?: Id[];
  /**
   * Added to the rules of map files.
   */
  match?: Database['match'];
  /**
   * By the name that Linux gives each: a PMU file, or changes to one.
   */
  pmus?: {
    [k: string]: Id | PmuFacts;
  };
  /**
   * PMUs that it does not inherit.
   */
  without?: Name[];
  /**
   * Where its facts come from.
   */
  evidence: string[];
}
