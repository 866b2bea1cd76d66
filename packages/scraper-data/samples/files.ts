import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { InputFile } from '@pmudb/scraper-base';

/** A file by its name, or the files of a folder by their paths in it. */
export function filesAt(location: string): InputFile[] {
  if (statSync(location).isFile()) {
    return [{ path: basename(location), bytes: readFileSync(location) }];
  }
  return readdirSync(location, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(location, path)).isFile())
    .map((path) => ({ path, bytes: readFileSync(join(location, path)) }));
}

export function sample(path: string): InputFile[] {
  return filesAt(fileURLToPath(new URL(path, import.meta.url)));
}

/** A file that holds this text, or this value as JSON. */
export function fileOf(content: unknown, path: string = 'events.json'): InputFile {
  const text = typeof content === 'string' ? content : JSON.stringify(content, null, 1);
  return { path, bytes: Buffer.from(text) };
}
