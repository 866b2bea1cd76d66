import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { inTemporaryFolder } from './command.js';
import { withServer } from './server.js';

/** Runs git with an author, whatever the machine's settings are. */
export function git(cwd: string, ...args: string[]): string {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
  }).trim();
}

/** A repository that a test commits to, and that is served on loopback. */
export class GitUpstream {
  url: string = '';
  /** The size of all that the server has sent. */
  bytesSent: number = 0;

  constructor(readonly folder: string) {
    git(folder, 'init', '--quiet', '--initial-branch=main');
    git(folder, 'config', 'uploadpack.allowFilter', 'true');
  }

  /** Writes these files, removes those that are null, and commits all that is in the folder. */
  commit(files: Record<string, string | Uint8Array | null> = {}, tag?: string): string {
    for (const [path, content] of Object.entries(files)) {
      const file = join(this.folder, path);
      mkdirSync(dirname(file), { recursive: true });
      if (content === null) rmSync(file, { recursive: true });
      else writeFileSync(file, content);
    }
    git(this.folder, 'add', '--all');
    git(this.folder, 'commit', '--quiet', '--allow-empty', '--message', tag ?? 'Change');
    if (tag) git(this.folder, 'tag', '--annotate', '--message', tag, tag);
    return git(this.folder, 'rev-parse', 'HEAD');
  }
}

/** Answers through git's own CGI program. */
function backend(upstream: GitUpstream): RequestListener {
  return async (request, response) => {
    const { pathname, search } = new URL(request.url ?? '', upstream.url);
    const child = spawn('git', ['http-backend'], {
      stdio: ['pipe', 'pipe', 'ignore'],
      env: {
        ...process.env,
        GIT_PROJECT_ROOT: upstream.folder,
        GIT_HTTP_EXPORT_ALL: '1',
        PATH_INFO: pathname,
        QUERY_STRING: search.slice(1),
        REQUEST_METHOD: request.method,
        CONTENT_TYPE: request.headers['content-type'],
        HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
        GIT_PROTOCOL: request.headers['git-protocol']?.toString(),
      },
    });
    request.pipe(child.stdin.on('error', () => undefined));
    const answer = await buffer(child.stdout);
    const end = answer.indexOf('\r\n\r\n');
    const lines = answer.toString('latin1', 0, end).split('\r\n');
    const headers = Object.fromEntries(lines.map((line) => line.split(': ', 2))) as Record<
      string,
      string
    >;
    upstream.bytesSent += answer.length;
    response.writeHead(parseInt(headers.Status ?? '200'), headers).end(answer.subarray(end + 4));
  };
}

/** The server is in this process, so `use` must not block while it is needed. */
export function withGitUpstream<Result>(
  use: (upstream: GitUpstream) => Promise<Result>,
): Promise<Result> {
  return inTemporaryFolder((folder) => {
    const upstream = new GitUpstream(folder);
    return withServer(backend(upstream), (url) => {
      upstream.url = `${url}/.git`;
      return use(upstream);
    });
  });
}
