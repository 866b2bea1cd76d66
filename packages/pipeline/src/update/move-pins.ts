import { posix } from 'node:path';
import { PmudbError, type Origin } from '@pmudb/model';
import { addressOf, changedPins, type Pinned, type Source } from '@pmudb/sources';
import { canBeListed, fetchNewest, type FetchContext } from '@pmudb/sources/fetch';

/** Where to move a source instead of to what its origin follows. */
export type Target = Pick<Origin, 'git' | 'ref' | 'revision'>;

export interface Move {
  before: Source;
  after: Pinned;
  /** What upstream has, or may have, that is not read. */
  unread: string[];
}

function redirected(id: string, origin: Origin, { git, ref }: Target): Origin {
  if ((git ?? ref) !== undefined && origin.git === undefined)
    throw new PmudbError(
      'no-repository',
      `--git and --ref need a git origin, which source ${id} lacks`,
    );
  return { ...origin, ...(git && { git }), ...(ref && { ref }) };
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
  const known = new Set([
    ...(earlier?.paths ?? []),
    ...[after, ...kin].flatMap(({ pins }) => [...pins.keys()]),
  ]);
  const kinds = new Set([...after.pins.keys()].map((path) => posix.extname(path)).filter(Boolean));
  const { paths } = await upstreams.open(next);
  return paths.filter(
    (path) => !known.has(path) && kinds.has(posix.extname(path)) && !/(^|\/)\./.test(path),
  );
}

function blindSpots({ before, after }: Move): string[] {
  const { origin, documents } = after.manifest;
  if (changedPins(before.pins, after.pins).length === 0) return [];
  const folders =
    origin && canBeListed(origin)
      ? []
      : documents.filter(({ path, mapped }) => !mapped && !after.pins.has(path));
  return [
    ...after.absent.map((path) => `${path} is named by a map file, but upstream lacks it`),
    ...folders.map(
      ({ path }) =>
        `the folder ${path} cannot be listed at its URL, so new files in it are not seen; a git origin can be`,
    ),
  ];
}

/** Downloads each source's newest files. It tries them all, and then fails with every failure. */
export async function fetchMoves(
  sources: readonly Source[],
  all: readonly Source[],
  target: Target,
  context: FetchContext,
  onSource?: (id: string) => void,
): Promise<Move[]> {
  const moves: Move[] = [];
  const failures: string[] = [];
  for (const before of sources) {
    const { id, origin } = before.manifest;
    onSource?.(id);
    try {
      if (!origin)
        throw new PmudbError(
          'no-origin',
          `it has no origin; \`pmudb source pin ${id}\` pins it from a mirror`,
        );
      const after = await fetchNewest(
        before,
        redirected(id, origin, target),
        context,
        target.revision,
      );
      moves.push({ before, after, unread: [] });
    } catch (error) {
      if (!(error instanceof PmudbError)) throw error;
      failures.push(`source ${id}: ${error.message}`);
    }
  }
  if (failures.length > 0) throw new PmudbError('download', failures.join('\n'));
  const newest = [...all, ...moves.map(({ after }) => after)];
  for (const move of moves) {
    const added = await addedAndUnread(move, newest, context);
    move.unread = [
      ...added.map((path) => `${path} is new, and no manifest chooses it`),
      ...blindSpots(move),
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
