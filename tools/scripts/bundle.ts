// Bundles the command into dist/, so that the root package installs without the workspace.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { precompileSchemas } from './precompile-schemas.js';
import { thirdPartyNotices } from './third-party-notices.js';

const WORKERS = 'packages/pipeline/src/workers';

const common = {
  bundle: true,
  conditions: ['@pmudb/source'],
  logLevel: 'warning',
  metafile: true,
  outdir: 'dist',
} satisfies BuildOptions;

const forNode = {
  ...common,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  mainFields: ['module', 'main'],
  plugins: [precompileSchemas()],
  external: ['pdfjs-dist'],
  // Bundled CommonJS libraries still require Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
} satisfies BuildOptions;

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  // `encode` alone, as one CommonJS file: see bin/pmudb.js.
  build({
    ...forNode,
    entryPoints: { encode: 'packages/cli/src/main.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    minify: true,
    define: { 'import.meta.url': '__url' },
    banner: { js: "const __url = require('node:url').pathToFileURL(__filename).href;" },
    plugins: [
      {
        name: 'encode-only',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\/commands\// }, ({ path }) => ({
            external: !path.endsWith('/encode.js'),
          })),
      },
    ],
  }),
  build({
    ...forNode,
    entryPoints: {
      main: 'packages/cli/src/main.ts',
      'generate-worker': `${WORKERS}/generate-worker.ts`,
    },
    splitting: true,
  }),
  // Each worker of a build is one file, whose hash keys the caches of what it makes.
  build({
    ...forNode,
    entryPoints: ['scrape', 'cpu'].map((name) => `${WORKERS}/${name}-worker.ts`),
  }),
  build({
    ...common,
    entryPoints: {
      site: 'packages/generator-docs/src/browser/main.ts',
      review: 'packages/review/src/browser/main.ts',
    },
    format: 'iife',
    minify: true,
  }),
]);
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(inputs));
// In a process with no flags, as the command's will be: V8 refuses code compiled under others.
execFileSync(process.execPath, [
  '-e',
  "require('./bin/compiled.js').precompile('dist/encode.cjs')",
]);
