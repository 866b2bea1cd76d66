// Generated from schemas/ by `npm run schemas`.
import type { Origin } from './manifest.js';

/**
 * The SHA-256 of every file of one source.
 */
export interface Pins {
  schemaVersion: 1;
  /**
   * Replaces the manifest's, where a project follows a shipped source itself.
   */
  origin?: Origin;
  files: {
    [k: string]: string;
  };
}
