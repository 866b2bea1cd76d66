import type { Claims, Diagnostic, Metric, Pmu, Profile, SourceRef } from '@pmudb/model';
import { EventIndex } from './event-index.js';
import { Library } from './library.js';
import { chooseMetrics } from './precedence.js';
import { chooseProfiles } from './profiles.js';
import { joinRevisions } from './revisions.js';

/** Checks one CPU's formulas and profiles against its events. Inputs are in order of precedence. */
export function reconcileMetrics(
  inputs: readonly { source: SourceRef; claims: Pick<Claims, 'metrics' | 'profiles'> }[],
  pmus: readonly Pmu[],
): { metrics: Metric[]; profiles: Profile[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const events = new EventIndex(pmus);
  const sources = new Map(inputs.map(({ source }) => [source.id, source]));
  const libraries = [...sources.values()].map((source) => {
    const own = inputs.filter((input) => input.source.id === source.id);
    return new Library(
      source,
      joinRevisions(own.flatMap(({ claims }) => claims.metrics)),
      events,
      diagnostics,
    );
  });
  const profileClaims = inputs.flatMap(({ source, claims }) =>
    claims.profiles.map((claim) => ({ source, claim })),
  );
  return {
    metrics: chooseMetrics(libraries),
    profiles: chooseProfiles(profileClaims, events, diagnostics),
    diagnostics,
  };
}
