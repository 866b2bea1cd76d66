import { PmudbError } from '@pmudb/model';
import { MAX_FILE_BYTES, tooLarge } from '../files.js';
import { isRevision, withoutCredentials } from '../origin.js';
import type { Git } from './git.js';
import type { Snapshot } from './snapshot.js';

const FETCH = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules'];
const NO_CONTENT = '--filter=blob:none';
const LINK_MODE = '120000';
/** How git says that a server serves only whole histories, or only the tips of branches. */
const NEEDS_HISTORY = /does not support shallow|unadvertised object/;

/** Fetches one commit's folders and no file's content, into a new repository. */
async function fetchCommit(
  newGit: () => Git,
  url: string,
  revision: string,
): Promise<{ git: Git; commit: string }> {
  const fetch = async (args: string[], name: string): Promise<{ git: Git; commit: string }> => {
    const git = newGit();
    await git.run(['init', '--quiet', '--bare', '--template=']);
    await git.run(['remote', 'add', 'origin', url]);
    await git.run([...FETCH, ...args]);
    const commit = await git.run(['rev-parse', '--verify', `${name}^{commit}`]);
    return { git, commit: commit.toString().trim() };
  };
  try {
    return await fetch(['--depth=1', NO_CONTENT, 'origin', revision], 'FETCH_HEAD');
  } catch (error) {
    if (!NEEDS_HISTORY.test((error as Error).message)) throw error;
    // Not into the same one: it is marked as partial, and there this fetch starts itself without end.
    return fetch(['origin', '+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'], revision);
  }
}

/** Cuts up what `git cat-file --batch` printed. */
function contentsOf(batch: Buffer, paths: readonly string[], url: string): Buffer[] {
  let at = 0;
  return paths.map((path) => {
    const start = batch.indexOf('\n', at) + 1;
    const size = Number(/ blob (\d+)\n$/.exec(batch.toString('latin1', at, start))?.[1]);
    if (Number.isNaN(size)) throw new PmudbError('git', `${url}: the server did not send ${path}`);
    if (size > MAX_FILE_BYTES) throw tooLarge(`${url}: ${path}`);
    at = start + size + 1;
    return batch.subarray(start, start + size);
  });
}

/** One commit of a repository. Only the files that are read are downloaded. */
export async function gitSnapshot(
  newGit: () => Git,
  url: string,
  revision: string,
): Promise<Snapshot> {
  const shown = withoutCredentials(url);
  if (!isRevision(revision))
    throw new PmudbError('unknown-ref', `${shown}: ${revision} is no commit or tag`);
  const { git, commit } = await fetchCommit(newGit, url, revision);
  const listing = (await git.run(['ls-tree', '-r', '-z', commit])).toString();
  const entries = new Map(
    [...listing.matchAll(/(?<=^|\0)(\d+) blob (\w+)\t([^\0]+)/g)].map(
      ([, mode, id = '', path = '']) => [path, { isLink: mode === LINK_MODE, id }],
    ),
  );
  const objects = await git.run([
    'rev-list',
    '--objects',
    '--no-walk',
    '--missing=print',
    '--quiet',
    commit,
  ]);
  const missing = new Set(objects.toString().match(/(?<=^\?)\w+/gm));
  return {
    entries,
    async read(paths) {
      const ids = paths.map((path) => entries.get(path)?.id ?? '');
      const lines = (list: Iterable<string>): string => [...list].map((id) => `${id}\n`).join('');
      const wanted = new Set(ids.filter((id) => missing.has(id)));
      // Left to itself, git would ask the server for each file in turn.
      if (wanted.size > 0) {
        const fetch = [
          '-c',
          'fetch.negotiationAlgorithm=noop',
          ...FETCH,
          NO_CONTENT,
          '--stdin',
          'origin',
        ];
        await git.run(fetch, lines(wanted));
      }
      for (const id of wanted) missing.delete(id);
      return contentsOf(await git.run(['cat-file', '--batch'], lines(ids)), paths, shown);
    },
  };
}
