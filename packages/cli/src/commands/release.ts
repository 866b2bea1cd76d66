import { join, relative } from 'node:path';
import { Registry, release, ReleaseFolder } from '@pmudb/release';
import type { Command } from 'commander';
import { withProgress } from '../progress.js';
import { findProject } from '../project.js';
import { columns, count, print, printJson } from '../terminal.js';

interface ReleaseOptions {
  packages?: string;
  out?: string;
  registry?: string;
  force?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

async function releasePackages(options: ReleaseOptions): Promise<void> {
  const output = relative('.', findProject().output);
  const releases = new ReleaseFolder(options.out ?? join(output, 'releases'));
  const registry = options.registry === undefined ? undefined : new Registry(options.registry);
  const result = await withProgress((onProgress) =>
    release(options.packages ?? join(output, 'packages'), releases, {
      ...options,
      registry,
      onProgress,
    }),
  );
  if (options.json) return printJson(result);
  const { released, unchanged } = result;
  const rows = released.map(({ name, previous, version, bump }) => [
    name,
    previous ? `${previous} -> ${version}` : version,
    bump,
  ]);
  const verb = options.dryRun ? 'Would pack' : 'Packed';
  const outcome =
    released.length > 0
      ? `${verb} ${count(released.length, 'package')} into ${releases.path}`
      : 'Nothing to release';
  print([...columns(rows), `${outcome}; ${unchanged} unchanged.`].join('\n'));
}

export function define(program: Command): void {
  program
    .command('release')
    .description('version and pack the packages whose data changed since their previous release')
    .option('--packages <dir>', 'the built packages (default: generated/packages)')
    .option(
      '--out <dir>',
      'the folder of released tarballs and notes (default: generated/releases)',
    )
    .option('--registry <url>', 'first bring that folder up to date from this npm registry')
    .option('--force', 'release unchanged data as a patch, and accept that a source has gone')
    .option('--dry-run', 'only say what would be released')
    .option('--json', 'print JSON')
    .addHelpText('after', '\nIt publishes nothing: `pmudb publish` does.')
    .action(releasePackages);
}
