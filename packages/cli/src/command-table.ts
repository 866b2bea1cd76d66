import type { Command } from 'commander';

interface CommandModule {
  define(program: Command): void;
}

/** In the order of --help. Each loads on demand, so that `encode` does not pay for `build`. */
export const COMMANDS: ReadonlyMap<string, () => Promise<CommandModule>> = new Map([
  ['cpus', () => import('./commands/cpus.js')],
  ['list', () => import('./commands/list.js')],
  ['show', () => import('./commands/show.js')],
  ['encode', () => import('./commands/encode.js')],
  ['decode', () => import('./commands/decode.js')],
  ['plan', () => import('./commands/plan.js')],
  ['metrics', () => import('./commands/metrics.js')],
  ['audit', () => import('./commands/audit.js')],
  ['diff', () => import('./commands/diff.js')],
  ['scrape', () => import('./commands/scrape.js')],
  ['generate', () => import('./commands/generate.js')],
  ['validate', () => import('./commands/validate.js')],
  ['init', () => import('./commands/init.js')],
  ['build', () => import('./commands/build.js')],
  ['fetch', () => import('./commands/fetch.js')],
  ['update', () => import('./commands/update.js')],
  ['cpu', () => import('./commands/cpu.js')],
  ['source', () => import('./commands/source.js')],
  ['release', () => import('./commands/release.js')],
  ['publish', () => import('./commands/publish.js')],
]);
