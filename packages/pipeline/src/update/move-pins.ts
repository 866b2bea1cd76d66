import { posix } from 'node:path';
import { PmudbError, type Origin } from '@pmudb/model';
import {
  addressOf,
  changedPins,
  filesOf,
  mirrorTree,
  pinTree,
  type Pinned,
  type Source,
} from '@pmudb/sources';
import { blindSpots, canBeListed, fetchNewest, type FetchContext } from '@pmudb/sources/fetch';

/** Where to move a source instead of to what its origin follows. */
export type Target = Pick<Origin, 'git' | 'ref' | 'revision'>;

export interface Move {
  before: Source;
  after: Pinned;
  /** What upstream has, or may have, that is not read. */
  unread: string[];
}

function redirected(id: string, origin: Origin | undefined, target: Target): Origin | undefined {
  const { git, ref, revision } = target;
  if ((git ?? ref) !== undefined && origin?.git === undefined)
    throw new PmudbError('no-origin', `--git and --ref need a git origin, which ${id} lacks`);
  if (revision !== undefined && !origin)
    throw new PmudbError('no-origin', `--revision needs an origin, which ${id} lacks`);
  return origin && { ...origin, ...(git && { git }), ...(ref && { ref }) };
}

/** Files that upstream added, that are of a kind that the source reads, and that nothing chooses. */
async function addedAndUnread(
  { before, after }: Move,
  all: readonly Source[],
  { upstreams }: FetchContext,
): Promise<string[]> {
  const [old, next] = [before.manifest.origin, after.manifest.origin];
  if (!old || !next || !canBeListed(next)) return [];
  const isElsewhere = old.git !== next.git;
  const hasChanged =
    old.revision !== next.revision || changedPins(before.pins, after.pins).length > 0;
  if (isElsewhere || !hasChanged || before.pins.size === 0) return [];
  // An archive with no revision, or a commit that has gone, leaves no way to tell old files from new.
  const earlier =
    old.revision === next.revision ? undefined : await upstreams.open(old).catch(() => undefined);
  const place = (origin?: Origin): string => `${origin && addressOf(origin)} ${origin?.path}`;
  const kin = all.filter(
    ({ manifest: { origin } }) => place(origin) === place(next) || place(origin) === place(old),
  );
  const known = new Set([...(earlier?.paths ?? []), ...after.pins.keys()]);
  const kinds = new Set([...after.pins.keys()].map((path) => posix.extname(path)).filter(Boolean));
  const { paths } = await upstreams.open(next);
  // Another source of the same folder takes its own files when it moves.
  for (const { manifest } of kin.filter(({ manifest }) => manifest.id !== after.manifest.id))
    for (const path of manifest.documents.flatMap((document) => filesOf(document, paths)))
      known.add(path);
  return paths.filter(
    (path) => !known.has(path) && kinds.has(posix.extname(path)) && !/(^|\/)\./.test(path),
  );
}

/**
 * Pins each source's newest files, which for one with no origin are a mirror's. It tries them all,
 * and then fails with every failure.
 */
export async function fetchMoves(
  sources: readonly Source[],
  all: readonly Source[],
  target: Target,
  context: FetchContext,
  onSource?: (id: string) => void,
): Promise<Move[]> {
  const { store, readMap } = context;
  const moves: Move[] = [];
  const failures: string[] = [];
  for (const before of sources) {
    const { id, origin } = before.manifest;
    onSource?.(id);
    try {
      const followed = redirected(id, origin, target);
      const after = followed
        ? await fetchNewest(before, followed, context, target.revision)
        : await pinTree(before.manifest, mirrorTree(before.manifest, store), readMap, (bytes) =>
            store.add(bytes),
          );
      moves.push({ before, after, unread: [] });
    } catch (error) {
      if (!(error instanceof PmudbError)) throw error;
      failures.push(`source ${id}: ${error.message}`);
    }
  }
  if (failures.length > 0) throw new PmudbError('download', failures.join('\n'));
  for (const move of moves) {
    const added = await addedAndUnread(move, all, context);
    move.unread = [
      ...added.map((path) => `${path} is new, and no manifest chooses it`),
      ...(changedPins(move.before.pins, move.after.pins).length > 0 ? blindSpots(move.after) : []),
    ];
  }
  // Upstream commits that touch nothing of ours would otherwise open an empty pull request.
  const isAskedFor = ({ before, after }: Move): boolean =>
    before.inherited === true ||
    Object.entries(target).some(
      ([key, value]) =>
        value &&
        before.manifest.origin?.[key as keyof Target] !==
          after.manifest.origin?.[key as keyof Target],
    );
  return moves.filter(
    (move) =>
      changedPins(move.before.pins, move.after.pins).length > 0 ||
      move.unread.length > 0 ||
      isAskedFor(move),
  );
}
