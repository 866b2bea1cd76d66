// Scraping every page of each guide, beside pdfjs's bare text extraction of the same pages.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath, repositoryRoot } from '@pmudb/testing';
import { build } from 'esbuild';

const MOST_RATIO = 1.5;
const MOST_MEGABYTES = 500;
const ROUNDS = 3;

// Bundled as the command is, since the TypeScript loader holds some 300 MB of its own.
const script = join(repositoryRoot, 'node_modules/.cache/pmudb-bench/read-once.mjs');
await build({
  entryPoints: [join(repositoryRoot, 'tools/bench/pdf/read-once.ts')],
  outfile: script,
  bundle: true,
  conditions: ['@pmudb/source'],
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  external: ['pdfjs-dist', 'iconv-lite', 'chardet', 'ajv'],
});

function read(reader: 'pmudb' | 'pdfjs', path: string): { seconds: number; megabytes: number } {
  const output = execFileSync(process.execPath, [script, reader, path], { encoding: 'utf8' });
  return JSON.parse(output) as { seconds: number; megabytes: number };
}

for (const file of readdirSync(corpusPath('pdf')).sort()) {
  let [ours, bare, peak] = [Infinity, Infinity, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const { seconds, megabytes } = read('pmudb', corpusPath(`pdf/${file}`));
    ours = Math.min(ours, seconds);
    peak = Math.max(peak, megabytes);
    bare = Math.min(bare, read('pdfjs', corpusPath(`pdf/${file}`)).seconds);
  }
  console.log(
    `${file}: ${ours.toFixed(2)} s, pdfjs ${bare.toFixed(2)} s, ` +
      `${(ours / bare).toFixed(2)} times as long; at most ${peak.toFixed(0)} MB`,
  );
  if (ours / bare > MOST_RATIO || peak > MOST_MEGABYTES) process.exitCode = 1;
}
