import { setTimeout as sleep } from 'node:timers/promises';
import { PmudbError } from '@pmudb/model';
import { EnvHttpProxyAgent, fetch, type Dispatcher, type Response } from 'undici';
import { MAX_FILE_BYTES, tooLarge } from '../files.js';

export interface DownloadOptions {
  /** For connecting, and for each wait for data. */
  timeoutMs: number;
  /** Further tries after the first. */
  retries: number;
  /** The wait before the first retry. It doubles each time. */
  backoffMs?: number;
}

/** Below this for the length of a time-out, a server counts as silent. */
export const MIN_BYTES_PER_SECOND: number = 1024;
/** Bounds a server that drips data just fast enough to escape that. */
export const TIMEOUTS_PER_DOWNLOAD: number = 30;
const MAX_RETRY_AFTER_MS = 5 * 60 * 1000;

/** How long a Retry-After header asks to wait. It holds seconds or a date. */
function waitAskedFor(header: string | null): number | undefined {
  if (header === null) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : wait;
}

function isTransient(status: number): boolean {
  return status >= 500 || status === 408 || status === 429;
}

function rootCause(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.cause instanceof Error) return rootCause(error.cause);
  return error.message || ((error as NodeJS.ErrnoException).code ?? error.name);
}

/** Downloads over HTTP, honouring http_proxy, https_proxy and no_proxy in either letter case. */
export class Downloader {
  readonly #dispatcher: Dispatcher;
  /** By host: the time before which it asked not to be called, for any file. */
  readonly #notBefore = new Map<string, number>();

  constructor(private readonly options: DownloadOptions) {
    const timeout = options.timeoutMs;
    this.#dispatcher = new EnvHttpProxyAgent({
      connectTimeout: timeout,
      headersTimeout: timeout,
      bodyTimeout: timeout,
      // Plain http goes through a proxy as an ordinary request: many refuse to tunnel to port 80.
      proxyTunnel: false,
    });
  }

  async get(url: string): Promise<Buffer> {
    const { retries, backoffMs = 500 } = this.options;
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.#getOnce(url);
      } catch (error) {
        if (error instanceof PmudbError) throw error;
        if (attempt >= retries) {
          const tries = attempt === 0 ? '' : ` (tried ${attempt + 1} times)`;
          throw new PmudbError('download', `${url}: ${rootCause(error)}${tries}`);
        }
        await sleep(backoffMs * 2 ** attempt);
      }
    }
  }

  close(): Promise<void> {
    return this.#dispatcher.destroy();
  }

  /** A PmudbError is final. Any other error is worth another try. */
  async #getOnce(url: string): Promise<Buffer> {
    const { host } = new URL(url);
    const wait = (): number => (this.#notBefore.get(host) ?? 0) - Date.now();
    while (wait() > 0) await sleep(wait());
    const abort = new AbortController();
    const response = await fetch(url, {
      dispatcher: this.#dispatcher,
      headers: { 'user-agent': 'pmudb' },
      signal: abort.signal,
    });
    if (response.ok) return this.#readBody(url, response, abort);
    await response.body?.cancel();
    const status = `HTTP ${response.status} ${response.statusText}`.trim();
    const asked = waitAskedFor(response.headers.get('retry-after'));
    if (asked === undefined && !isTransient(response.status))
      throw new PmudbError('download', `${url}: ${status}`);
    if (asked !== undefined && asked > MAX_RETRY_AFTER_MS) {
      const minutes = Math.ceil(asked / 60_000);
      throw new PmudbError(
        'download',
        `${url}: ${status}; the server asks to try again in ${minutes} minutes`,
      );
    }
    this.#notBefore.set(host, Date.now() + Math.max(asked ?? 0, wait()));
    throw new Error(status);
  }

  async #readBody(url: string, { body }: Response, abort: AbortController): Promise<Buffer> {
    const { timeoutMs } = this.options;
    const chunks: Uint8Array[] = [];
    let [size, earlierSize, timeouts] = [0, 0, 0];
    const watch = setInterval(() => {
      if (size - earlierSize < (MIN_BYTES_PER_SECOND * timeoutMs) / 1000) {
        abort.abort(
          new Error(
            `timeout: under ${MIN_BYTES_PER_SECOND} bytes a second for ${timeoutMs / 1000} s`,
          ),
        );
      } else if (++timeouts >= TIMEOUTS_PER_DOWNLOAD) {
        const message = `not finished after ${(timeouts * timeoutMs) / 1000} s; a longer --timeout allows more`;
        abort.abort(new PmudbError('download', `${url}: ${message}`));
      }
      earlierSize = size;
    }, timeoutMs);
    try {
      for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
        size += chunk.length;
        if (size > MAX_FILE_BYTES) throw tooLarge(url);
        chunks.push(chunk);
      }
    } finally {
      clearInterval(watch);
    }
    return Buffer.concat(chunks);
  }
}
