// Generated from schemas/ by `npm run schemas`.
import type { Id, Name } from './common.js';

/**
 * A conflict that has been seen. The values stay in their documents.
 */
export interface KnownConflict {
  cpu: Id;
  pmu: Name;
  name: Name;
  field: string;
  /**
   * Those that state the field.
   */
  sources: Id[];
  /**
   * Of what each source says, so that a changed value is a new conflict.
   */
  digest: string;
}

/**
 * Names to which a source gives one encoding. Where that is a fault, it takes a correction instead.
 */
export interface KnownSynonyms {
  names: string[];
  cpus: Id[];
  sources: Id[];
  /**
   * Why they mean the same. Without one, they are seen but not settled.
   */
  reason?: string;
}

/**
 * The conflicts that `pmudb audit --check` tolerates.
 */
export interface KnownConflicts {
  schemaVersion: 1;
  conflicts: KnownConflict[];
  /**
   * Without this list, shared encodings are not checked.
   */
  synonyms?: KnownSynonyms[];
}
