import type { Diff } from '@pmudb/diff';
import type { Diagnostic } from '@pmudb/model';

export interface CpuNews {
  id: string;
  name: string;
  /** The source that gained, lost or renamed it. */
  source: string;
  /** Another source describes it too, so that it is not new to the project, or has not gone from it. */
  hasOtherSources: boolean;
  /** A file in `sources/cpus` describes it. */
  isDescribed: boolean;
}

export interface CorrectionNews {
  source: string;
  cpu: string;
  event: string;
  /** Retired: upstream has its value. Lapsed: a shipped one, and upstream has some other value. */
  outcome: 'retired' | 'lapsed';
  cause: string;
}

export interface UpdateReport extends Diff {
  /** Only those that moved. */
  sources: { id: string; from?: string; to?: string; files: number }[];
  newCpus: CpuNews[];
  vanishedCpus: CpuNews[];
  renamedCpus: { id: string; upstream: string }[];
  unread: { source: string; message: string }[];
  /** Sources whose earlier documents could not be had. */
  uncompared: { source: string; hasBaseline: boolean }[];
  corrections: CorrectionNews[];
  /** Those that were added to the project's list of known conflicts. */
  conflicts: { cpu: string; name: string; field: string }[];
  /** Those that the build did not give before. */
  warnings: Diagnostic[];
}

export function emptyReport(): UpdateReport {
  return {
    bump: 'none',
    changes: [],
    sources: [],
    newCpus: [],
    vanishedCpus: [],
    renamedCpus: [],
    unread: [],
    uncompared: [],
    corrections: [],
    conflicts: [],
    warnings: [],
  };
}

/** A warning that has only moved to another line is not new. */
export function newWarnings(
  before: readonly Diagnostic[],
  after: readonly Diagnostic[],
): Diagnostic[] {
  const keyOf = ({ source, code, message }: Diagnostic): string => `${source} ${code} ${message}`;
  const known = new Set(before.map(keyOf));
  return after.filter(
    (each) =>
      each.severity === 'warning' && each.code !== 'lapsed-correction' && !known.has(keyOf(each)),
  );
}
