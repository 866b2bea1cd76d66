import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { DownloadOptions } from '@pmudb/sources/fetch';
import type { Command } from 'commander';
import { wholeNumber } from './options.js';

export interface NetworkOptions {
  timeout: number;
  retries: number;
}

export function withNetworkOptions(command: Command): Command {
  return command
    .option('--timeout <seconds>', 'how long to wait for a server', wholeNumber(1, 3600), 30)
    .option('--retries <count>', 'further tries after a passing failure', wholeNumber(0, 10), 3);
}

export function downloadOptions({ timeout, retries }: NetworkOptions): DownloadOptions {
  return { timeoutMs: timeout * 1000, retries };
}

/** For an option that takes a URL or, as git does, a path on this machine. */
export function urlOrPath(value: string): string {
  return existsSync(value) ? pathToFileURL(value).href : value;
}
