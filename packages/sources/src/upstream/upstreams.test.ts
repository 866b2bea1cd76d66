import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Origin } from '@pmudb/model';
import { git, withGitUpstream, withServer, type GitUpstream } from '@pmudb/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { newestRevision } from './git-refs.js';
import { withUpstreams } from './upstreams.js';

beforeEach(() => vi.stubEnv('no_proxy', '127.0.0.1'));
afterEach(() => vi.unstubAllEnvs());

/** The text of every file at an origin, by its path. */
function contentAt(origin: Origin) {
  return withUpstreams({ timeoutMs: 20_000, retries: 0 }, async (upstreams) => {
    const tree = await upstreams.open(await upstreams.newest(origin));
    return Object.fromEntries(
      [...(await tree.read(tree.paths))].map(([path, bytes]) => [path, String(bytes)]),
    );
  });
}

function commitTables(upstream: GitUpstream) {
  upstream.commit({
    'pmu/a/core.json': 'A',
    'shared/x.json': 'X',
    LICENSE: 'L',
    'big.bin': randomBytes(2 ** 20),
  });
  symlinkSync('a/core.json', join(upstream.folder, 'pmu/link.json'));
  symlinkSync('../shared', join(upstream.folder, 'pmu/b'));
  return upstream.commit({}, 'v1');
}
const TABLES = { 'a/core.json': 'A', 'link.json': 'A', 'b/x.json': 'X' };

describe('a git origin', () => {
  it('gives a folder with its links followed, and downloads nothing else', () =>
    withGitUpstream(async (upstream) => {
      commitTables(upstream);
      const origin = { git: upstream.url, path: 'pmu', ref: 'v*', paths: { NOTICE: '../LICENSE' } };
      expect(await contentAt(origin)).toEqual({ ...TABLES, NOTICE: 'L' });
      expect(upstream.bytesSent).toBeLessThan(20_000);
    }));

  it('gives an earlier commit, also from a server of plain files', () =>
    withGitUpstream(async (upstream) => {
      const revision = commitTables(upstream);
      upstream.commit({ 'pmu/a/core.json': 'later' });
      expect(
        await contentAt({ git: pathToFileURL(upstream.folder).href, path: 'pmu', revision }),
      ).toEqual(TABLES);
      git(upstream.folder, 'update-server-info');
      let requests = 0;
      await withServer(
        ({ url = '' }, response) => {
          // A fetch that starts itself again must fail the test, and not fill the machine.
          if (++requests > 100) return void response.writeHead(400).end();
          const file = join(upstream.folder, url.replace(/\?.*/, ''));
          response
            .writeHead(existsSync(file) ? 200 : 404)
            .end(existsSync(file) ? readFileSync(file) : '');
        },
        async (url) =>
          expect(await contentAt({ git: `${url}/.git`, path: 'pmu', revision })).toEqual(TABLES),
      );
    }));

  it.each([
    [{ ref: 'nightly' }, /no branch or tag fits nightly$/],
    [{ ref: 'main', path: 'events' }, /it has no folder events$/],
    [{ revision: 'v9' }, /couldn't find remote ref v9/],
    [{ ref: 'main', path: 'loose' }, /loose\/a.json is a link that leads to no file in it$/],
  ])('refuses %j', (details, message) =>
    withGitUpstream(async (upstream) => {
      upstream.commit({ 'loose/b.json': '' });
      symlinkSync('gone.json', join(upstream.folder, 'loose/a.json'));
      upstream.commit();
      await expect(contentAt({ git: upstream.url, ...details })).rejects.toThrow(message);
    }),
  );
});

it.each([
  ['HEAD', 'aaa'],
  ['stable', 'bbb'],
  ['v*', 'v6.12.10'],
  ['v6.9*', 'v6.9'],
  ['v7*', 'v7.0-rc10'],
  ['v6.12', 'v6.12'],
])('the newest of %s is %s', (ref, revision) => {
  const tags = ['v6.12', 'v6.12.10', 'v6.12.10^{}', 'v6.12.9', 'v6.9', 'v7.0-rc10', 'v7.0-rc2'];
  const listing = [
    'aaa\tHEAD',
    'bbb\trefs/heads/stable',
    ...tags.map((tag) => `ccc\trefs/tags/${tag}`),
  ];
  expect(newestRevision(ref, listing.join('\n'), 'url')).toBe(revision);
});

describe.each(['tar', 'tar.gz', 'zip'])('a %s archive', (format) => {
  it.each(['', 'acme-1.0/'])('gives a folder, under the top folder "%s"', (top) =>
    withGitUpstream(async (upstream) => {
      commitTables(upstream);
      const args = ['archive', `--format=${format}`, `--prefix=${top}`, 'HEAD'];
      const bytes = execFileSync('git', args, { cwd: upstream.folder, maxBuffer: 2 ** 24 });
      await withServer(
        ({ url }, response) => response.end(url === '/v1' ? bytes : bytes.subarray(0, 5000)),
        async (url) => {
          const origin = { archive: `${url}/{revision}`, path: 'pmu' };
          expect(await contentAt({ ...origin, revision: 'v1' })).toEqual(TABLES);
          await expect(contentAt({ ...origin, revision: 'cut' })).rejects.toThrow(
            /\/cut: not a whole/,
          );
        },
      );
    }),
  );
});
