// Generated from schemas/ by `npm run schemas`.

/**
 * A number in lower-case hexadecimal, with no leading zeros.
 */
export type Hex = string;

/**
 * The id of a CPU or a source. It is safe as a file name.
 */
export type Id = string;

/**
 * The name of an event or a PMU: printable ASCII with no spaces.
 */
export type Name = string;

/**
 * Register fields, by the names of Linux's sysfs format files: event, umask, cmask, inv, edge, any and so on.
 */
export interface Fields {
  [k: string]: Hex;
}

/**
 * A general counter by its number, a fixed one as fixed0, or a free-running one as free0.
 */
export type Counter = string;

/**
 * A place in a source: "file:line", or "file#page=N" in a PDF.
 */
export type Locator = string;

/**
 * Text about an event or a metric, in one language.
 */
export interface Description {
  brief?: string;
  long?: string;
  /**
   * The long text with its formatting, where the source had any.
   */
  markdown?: string;
  /**
   * The source whose licence governs this text.
   */
  source?: Id;
}

/**
 * Descriptions by language code.
 */
export interface Descriptions {
  [k: string]: Description;
}

/**
 * Something that could not be read, used or expressed.
 */
export interface Diagnostic {
  severity: 'error' | 'warning' | 'info';
  /**
   * A stable kebab-case name for this kind of finding.
   */
  code: string;
  message: string;
  locator?: Locator;
  /**
   * Something that the document says is missing from the claims.
   */
  unread?: true;
  /**
   * The event or metric concerned.
   */
  name?: string;
  source?: Id;
  cpu?: Id;
}

/**
 * In order of precedence.
 */
export type SourceKind = 'correction' | 'vendor-data' | 'linux' | 'vendor-manual' | 'os-manual';

/**
 * The conventions that a PMU follows.
 */
export type Family =
  | 'intel-core'
  | 'intel-uncore'
  | 'amd-core'
  | 'amd-uncore'
  | 'arm'
  | 'power'
  | 's390'
  | 'riscv'
  | 'itanium'
  | 'other';
