// An entry point of its own, since it loads code that uses the network.
import { mapTargets } from '@pmudb/scraper-data';
import { changedPins, FileChanges, type Source } from '@pmudb/sources';
import type { FetchContext, Upstreams } from '@pmudb/sources/fetch';
import { refreshBaseline } from '../build/baseline.js';
import { build } from '../build/build.js';
import { refuseErrors } from '../build/errors.js';
import type { BuildSettings } from '../build/settings.js';
import { obtain } from './earlier-state.js';
import { fetchMoves, type Target } from './move-pins.js';
import { emptyReport, type UpdateReport } from './report.js';
import { review } from './review.js';

export type { CpuNews, UpdateReport } from './report.js';

export interface UpdateRequest {
  /** Empty for every source of the project's own that follows an upstream. */
  ids: readonly string[];
  target: Target;
  upstreams: Upstreams;
  /** Where the build writes. */
  folder: string;
  onWait: () => void;
}

/** An origin with a revision and nothing to follow cannot move, unless it has never been pinned. */
export function followsUpstream({ manifest: { origin }, pins, inherited }: Source): boolean {
  if (!origin || inherited) return false;
  return (
    origin.revision === undefined || (origin.ref ?? origin.latest) !== undefined || pins.size === 0
  );
}

/**
 * Moves pins to upstream's newest and rebuilds. Pins, corrections, the baseline and the output
 * change together, once all else has succeeded.
 */
export async function update(
  request: UpdateRequest,
  settings: BuildSettings,
): Promise<UpdateReport> {
  const { ids, upstreams } = request;
  const context: FetchContext = { store: settings.store, upstreams, readMap: mapTargets };
  const all = settings.sources.sources();
  const wanted = ids.length > 0 ? settings.sources.sources(ids) : all.filter(followsUpstream);
  const moves = await fetchMoves(wanted, all, request.target, context, (id) => {
    settings.onProgress?.(id, 0, 1);
    upstreams.onProgress = (done, total) => settings.onProgress?.(id, done, total);
  });
  if (moves.length === 0) return emptyReport();

  const moved = moves.map(({ before }) => before.manifest.id);
  const lost: string[] = [];
  for (const source of all) {
    const { id, baseline } = source.manifest;
    if (moved.includes(id) && !(await obtain(source, context))) lost.push(id);
    // The baseline is rebuilt whole, and says so itself if one of its sources is still missing.
    if (!moved.includes(id) && baseline) await obtain(source, context);
  }
  const changes = new FileChanges();
  const next = { ...settings, sources: settings.sources.draft(changes) };
  for (const { after } of moves) next.sources.saveMoved(after);
  const report = await review(settings, next, moved, lost);
  if (settings.sources.base || all.some(({ manifest }) => manifest.baseline))
    await refreshBaseline(next, changes);
  await build(request.folder, next, request.onWait, (commit, { diagnostics }) => {
    refuseErrors(diagnostics);
    changes.apply(commit);
  });
  return {
    ...report,
    sources: moves.map(({ before, after }) => ({
      id: after.manifest.id,
      from: before.manifest.origin?.revision,
      to: after.manifest.origin?.revision,
      files: changedPins(before.pins, after.pins).length,
    })),
    unread: moves.flatMap(({ after, unread }) =>
      unread.map((message) => ({ source: after.manifest.id, message })),
    ),
  };
}
