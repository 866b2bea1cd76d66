import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { PmudbError } from '@pmudb/model';
import { withoutCredentials } from '../origin.js';
import { MIN_BYTES_PER_SECOND, TIMEOUTS_PER_DOWNLOAD, type DownloadOptions } from './download.js';

const MAX_OUTPUT_BYTES = 2 ** 30;
const TRANSIENT =
  /error: (5\d\d|408|429)|HTTP (5\d\d|408|429)|too slow|timed out|early EOF|reset by peer|unexpected disconnect|Empty reply/i;

/** A hook or a script that runs pmudb may have pointed git at the user's own repository. */
const OF_A_REPOSITORY = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|NAMESPACE)$/;

/** Runs the installed git, so that the user's credentials and proxies apply. */
export class Git {
  constructor(
    private readonly url: string,
    private readonly folder: string,
    private readonly options: DownloadOptions,
  ) {}

  async run(args: readonly string[], input: string = ''): Promise<Buffer> {
    const { retries, backoffMs = 500 } = this.options;
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.#runOnce(args, input);
      } catch (error) {
        if (attempt >= retries || !TRANSIENT.test((error as Error).message)) throw error;
        await sleep(backoffMs * 2 ** attempt);
      }
    }
  }

  #runOnce(args: readonly string[], input: string): Promise<Buffer> {
    const seconds = Math.ceil(this.options.timeoutMs / 1000);
    const env = {
      ...Object.fromEntries(
        Object.entries(process.env).filter(([name]) => !OF_A_REPOSITORY.test(name)),
      ),
      LC_ALL: 'C',
      GIT_TERMINAL_PROMPT: '0',
      // Every download is asked for, so that none can set off another.
      GIT_NO_LAZY_FETCH: '1',
      GIT_HTTP_LOW_SPEED_LIMIT: String(MIN_BYTES_PER_SECOND),
      GIT_HTTP_LOW_SPEED_TIME: String(seconds),
    };
    const child = spawn('git', ['-c', 'gc.auto=0', '-c', 'maintenance.auto=false', ...args], {
      cwd: this.folder,
      env,
    });
    return new Promise((resolve, reject) => {
      const fail = (code: string, cause: string): void => {
        clearTimeout(deadline);
        child.kill();
        // Its helper for the transport may outlive it, and hold these open.
        child.stdout.destroy();
        child.stderr.destroy();
        reject(new PmudbError(code, withoutCredentials(`${this.url}: ${cause}`)));
      };
      const limit = seconds * TIMEOUTS_PER_DOWNLOAD;
      const deadline = setTimeout(
        () => fail('download', `git did not finish in ${limit} s`),
        limit * 1000,
      );
      const output: Buffer[] = [];
      let [size, messages] = [0, ''];
      child.stdout.on('data', (chunk: Buffer) => {
        output.push(chunk);
        if ((size += chunk.length) > MAX_OUTPUT_BYTES)
          fail('too-large', 'the files hold more than the limit of 1 GiB');
      });
      child.stderr.on(
        'data',
        (chunk: Buffer) => (messages = (messages + chunk.toString()).slice(-4000)),
      );
      child.on('error', ({ message }) => fail('download', `git could not be run (${message})`));
      child.on('close', (status) => {
        clearTimeout(deadline);
        const cause = /^(?:fatal|error): (.*)/m.exec(messages)?.[1] ?? messages.trim();
        if (status === 0) resolve(Buffer.concat(output));
        else fail('git', cause || `git exited with ${status}`);
      });
      // git may end without reading it, and its status then says why.
      child.stdin.on('error', () => undefined).end(input);
    });
  }
}
