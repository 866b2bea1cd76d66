import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, MAP_FILE } from '@pmudb/sources';
import { isFolder } from './read-input.js';

/** Less than this is read sooner than a worker starts. */
const SHARD_BYTES = 4 * 2 ** 20;

/**
 * Divides a large tree's files into lists of about equal size, keeping each CPU's folder together.
 * Empty for any other input, and for a tree with standard events, which its folders share.
 */
export function shardsOf(path: string, most: number): string[][] {
  if (!existsSync(path) || !isFolder(path)) return [];
  const files = listFiles(path);
  if (!files.includes(MAP_FILE) || files.some((file) => /^[^/]*\.json$/.test(file))) return [];
  const folders = new Map<string, { files: string[]; bytes: number }>();
  for (const file of files) {
    const [name = ''] = file.split('/');
    const folder = folders.get(name) ?? { files: [], bytes: 0 };
    folder.files.push(file);
    folder.bytes += statSync(join(path, file)).size;
    folders.set(name, folder);
  }
  const largestFirst = [...folders.values()].sort((a, b) => b.bytes - a.bytes);
  const total = largestFirst.reduce((sum, { bytes }) => sum + bytes, 0);
  const count = Math.min(most, Math.floor(folders.size / 2), Math.floor(total / SHARD_BYTES));
  if (count < 2) return [];
  const shards = Array.from({ length: count }, () => ({ files: [] as string[], bytes: 0 }));
  for (const folder of largestFirst) {
    const lightest = shards.reduce((a, b) => (b.bytes < a.bytes ? b : a));
    lightest.files.push(...folder.files);
    lightest.bytes += folder.bytes;
  }
  return shards.map((shard) => shard.files);
}
