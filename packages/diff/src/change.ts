/** From least to most severe. */
export const BUMPS = ['none', 'patch', 'minor', 'major'] as const;

export type Bump = (typeof BUMPS)[number];

/** In the order of a report. */
export const KINDS = [
  'removed',
  'encoding',
  'rule',
  'renamed',
  'match',
  'alias',
  'added',
  'counters',
  'precision',
  'deprecated',
  'formula',
  'errata',
  'attribute',
  'description',
] as const;

export type ChangeKind = (typeof KINDS)[number];

/** What differs, without saying where. A value is null on the side that has none. */
export interface Difference {
  kind: ChangeKind;
  bump: Exclude<Bump, 'none'>;
  field?: string;
  old?: string | null;
  new?: string | null;
}

export interface Change extends Difference {
  subject: 'cpu' | 'pmu' | 'event' | 'keyword' | 'metric' | 'profile';
  /** The subject's name on the new side, unless it was removed. */
  name: string;
  cpu: string;
  pmu?: string;
}

export interface Diff {
  bump: Bump;
  /** The most severe first. */
  changes: Change[];
}

export function isAtLeast(bump: Bump, threshold: Bump): boolean {
  return BUMPS.indexOf(bump) >= BUMPS.indexOf(threshold);
}
