import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Origin } from '@pmudb/model';
import type { FileTree } from '../choose-files.js';
import { readBytes } from '../files.js';
import { addressOf, fileUrl, parseRevision, withoutCredentials } from '../origin.js';
import { archiveSnapshot } from './archive-snapshot.js';
import { Downloader, type DownloadOptions } from './download.js';
import { newestRevision } from './git-refs.js';
import { gitSnapshot } from './git-snapshot.js';
import { Git } from './git.js';
import { treeOf, type Snapshot } from './snapshot.js';

const DOWNLOADS_AT_ONCE = 4;

export function canBeListed({ url }: Origin): boolean {
  return url === undefined;
}

/** Reads origins of every kind. Sources that share a commit or an archive download it once. */
export class Upstreams {
  onProgress?: (done: number, total: number) => void;
  readonly #downloader: Downloader;
  readonly #snapshots = new Map<string, Promise<Snapshot>>();
  readonly #folders: string[] = [];

  constructor(private readonly options: DownloadOptions) {
    this.#downloader = new Downloader(options);
  }

  /** The origin at upstream's newest revision. One that follows nothing is returned as it is. */
  async newest(origin: Origin): Promise<Origin> {
    const { git, ref, latest } = origin;
    if (git !== undefined && ref !== undefined) {
      // A host may have a ref for every pull request.
      const only = ref === 'HEAD' ? [git, ref] : ['--heads', '--tags', git];
      const listing = await this.#git(git).run(['ls-remote', ...only]);
      return { ...origin, revision: newestRevision(ref, listing.toString(), git) };
    }
    if (latest === undefined) return origin;
    const answer = await this.#downloader.get(latest);
    return { ...origin, revision: parseRevision(answer.toString(), latest) };
  }

  /** An origin's files. Those of a folder on the web cannot be listed, and are taken to be `known`. */
  async open(origin: Origin, known: readonly string[] = []): Promise<FileTree> {
    const { git, path, revision = '' } = origin;
    const address = addressOf(origin);
    const place = withoutCredentials(git === undefined ? address : `${git} at ${revision}`);
    if (!canBeListed(origin))
      return { place, paths: known, read: (paths) => this.#download(origin, paths) };
    const key = `${address} ${git === undefined ? path : revision}`;
    const snapshot =
      this.#snapshots.get(key) ??
      (git === undefined
        ? this.#archive(address, path)
        : gitSnapshot(() => this.#git(git), git, revision));
    this.#snapshots.set(key, snapshot);
    return treeOf(await snapshot, origin, place);
  }

  close(): Promise<void> {
    for (const folder of this.#folders) rmSync(folder, { recursive: true, force: true });
    return this.#downloader.close();
  }

  #git(url: string): Git {
    const folder = mkdtempSync(join(tmpdir(), 'pmudb-git-'));
    this.#folders.push(folder);
    return new Git(url, folder, this.options);
  }

  async #archive(url: string, folder?: string): Promise<Snapshot> {
    const bytes = url.startsWith('file:')
      ? readBytes(fileURLToPath(url))
      : await this.#downloader.get(url);
    return archiveSnapshot(bytes, withoutCredentials(url), folder);
  }

  /** Starts nothing new after a failure: with the network down, one error says it all. */
  async #download(origin: Origin, paths: readonly string[]): Promise<Map<string, Buffer>> {
    const files = new Map(paths.map((path): [string, Buffer] => [path, Buffer.alloc(0)]));
    const queue = paths.values();
    const failures: unknown[] = [];
    let done = 0;
    const drain = async (): Promise<void> => {
      for (const path of queue) {
        if (failures.length > 0) return;
        await this.#downloader.get(fileUrl(origin, path)).then(
          (bytes) => files.set(path, bytes),
          (error: unknown) => failures.push(error),
        );
        this.onProgress?.(++done, paths.length);
      }
    };
    await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, drain));
    if (failures.length > 0) throw failures[0];
    return files;
  }
}

export async function withUpstreams<Result>(
  options: DownloadOptions,
  use: (upstreams: Upstreams) => Promise<Result>,
): Promise<Result> {
  const upstreams = new Upstreams(options);
  try {
    return await use(upstreams);
  } finally {
    await upstreams.close();
  }
}
