// Generated from schemas/ by `npm run schemas`.
import type { Id, Name } from './common.js';

/**
 * A name that upstream replaced: that of an event if it has a cpu and a pmu, and else the id of a CPU.
 */
export interface Rename {
  cpu?: Id;
  pmu?: Name;
  old: Name;
  new: Name;
}

/**
 * sources/renames.json. Both names of each entry go on working.
 */
export interface Renames {
  schemaVersion: 1;
  renames: Rename[];
}
