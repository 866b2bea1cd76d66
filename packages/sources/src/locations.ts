import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { PmudbError } from '@pmudb/model';
import { readConfig } from './project.js';

export function cacheFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.PMUDB_CACHE || join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'pmudb');
}

/** Mirrors in the order they are searched. Only a config's may be absent: the rest were asked for. */
export function mirrorFolders(
  given: readonly string[],
  configFile: string,
  env: NodeJS.ProcessEnv = process.env,
): string[] {
  const asked = [...given, ...(env.PMUDB_MIRROR ?? '').split(delimiter).filter(Boolean)];
  const absent = asked.find((folder) => !existsSync(folder) || !statSync(folder).isDirectory());
  if (absent !== undefined) throw new PmudbError('no-mirror', `${absent}: no such mirror folder`);
  const { mirrors = [] } = readConfig(configFile);
  const configured = mirrors.map((folder) => resolve(dirname(configFile), folder));
  return [...asked, ...configured.filter((folder) => existsSync(folder))];
}
