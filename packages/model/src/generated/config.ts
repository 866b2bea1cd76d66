// Generated from schemas/ by `npm run schemas`.

/**
 * pmudb.config.json, which marks the root of a project.
 */
export interface Config {
  $schema?: string;
  /**
   * The project builds on the sources and corrections that pmudb ships.
   */
  extends?: 'pmudb';
  /**
   * Shipped sources to leave out. A * stands for any text.
   */
  without?: string[];
  /**
   * The npm scope of the generated packages. By default, @pmudb.
   */
  scope?: string;
  /**
   * Folders that hold documents. One that is absent is skipped.
   */
  mirrors?: string[];
}
