// Generated from schemas/ by `npm run schemas`.
import type { Id, Name, SourceKind } from './common.js';

/**
 * A path that stays inside its folder.
 */
export type RelativePath = string;

/**
 * One PDF page, or a range: "255-460".
 */
export type PageRange = string;

/**
 * Sends some of a document's claims to some CPUs. A claim goes to every feed that it fits.
 */
export interface Feed {
  cpus: Id[];
  /**
   * The PMU for claims that name none.
   */
  pmu?: Name;
  /**
   * Only claims that the document gives to this CPU.
   */
  from?: Id;
  /**
   * Only claims whose caption or heading matches this regular expression.
   */
  section?: string;
  /**
   * Only claims on these pages.
   */
  pages?: PageRange[];
  /**
   * Only the events with these names, in any letter case. The document must have each.
   */
  names?: string[];
  /**
   * Marks the events as deprecated: a later edition has withdrawn them.
   */
  deprecated?: true;
  /**
   * Only claims of this kind. Offcore keywords count as events, profiles as metrics.
   */
  only?: 'events' | 'metrics';
}

/**
 * A file, or a folder that is read as a whole.
 */
export interface ManifestDocument {
  /**
   * With a *, each file or folder that matches is a document of its own.
   */
  path: RelativePath;
  /**
   * Only files that match one of these patterns. One with no slash matches any file's or folder's name.
   */
  include?: string[];
  /**
   * No file that matches one of these patterns.
   */
  exclude?: string[];
  /**
   * Only the folder's map files, and the files that they choose.
   */
  mapped?: true;
  /**
   * Read only these pages of a PDF.
   */
  pages?: PageRange[];
  /**
   * The base of codes that do not show their own. With bit, a code is the number of a bit.
   */
  base?: 2 | 10 | 16 | 'bit';
  /**
   * What a table's columns hold, by header or by number from 1: {"Nr.": "code"}.
   */
  columns?: {
    [k: string]: string;
  };
  /**
   * The PMU of the events for which the document names none.
   */
  pmu?: Name;
  /**
   * Without feeds, claims go to the CPUs that the document names.
   */
  feeds?: Feed[];
}

/**
 * Where the files are published: at one of url, git and archive.
 */
export interface Origin {
  /**
   * The folder's address. {revision} stands for the revision.
   */
  url?: string;
  /**
   * A git repository's address.
   */
  git?: string;
  /**
   * The address of a tar, tar.gz or zip file. {revision} stands for the revision.
   */
  archive?: string;
  /**
   * The folder in the repository or the archive.
   */
  path?: RelativePath;
  /**
   * What an update follows in a repository: HEAD, a branch, or a pattern for tags. Without it the revision stays.
   */
  ref?: string;
  revision?: string;
  /**
   * An address that answers with the newest revision, as text or as JSON with a sha.
   */
  latest?: string;
  /**
   * Files whose name upstream differs from their name here.
   */
  paths?: {
    [k: string]: string;
  };
}

/**
 * Which documents make up a source, and for which CPUs.
 */
export interface Manifest {
  $schema?: string;
  /**
   * In version 1, a feed may introduce a CPU by naming it.
   */
  schemaVersion: 1 | 2;
  id: Id;
  title: string;
  kind: SourceKind;
  /**
   * Whose work this derives from. Defaults to its own id.
   */
  lineage?: Id;
  licence: {
    spdx: string;
    redistributeText: boolean;
    /**
     * A pinned file that holds the notice.
     */
    file?: RelativePath;
    /**
     * The notice itself, where no file holds it.
     */
    notice?: string;
  };
  /**
   * Its facts go into the committed baseline.
   */
  baseline?: true;
  /**
   * Absent for documents that come from a mirror only.
   */
  origin?: Origin;
  /**
   * Its folder in a mirror.
   */
  folder: RelativePath;
  documents: ManifestDocument[];
}
