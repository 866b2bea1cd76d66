import { join, relative } from 'node:path';
import { PmudbError } from '@pmudb/model';
import { Registry, ReleaseFolder, type Publication } from '@pmudb/release';
import type { Command } from 'commander';
import { findProject } from '../project.js';
import { count, print, printJson } from '../terminal.js';

interface PublishOptions {
  registry: string;
  from?: string;
  json?: boolean;
}

async function publish(options: PublishOptions): Promise<void> {
  const releases = new ReleaseFolder(
    options.from ?? join(relative('.', findProject().output), 'releases'),
  );
  const tarballs = releases.tarballs();
  if (tarballs.length === 0)
    throw new PmudbError(
      'no-packages',
      `${releases.path}: no tarballs here; run \`pmudb release\` first`,
    );
  const registry = new Registry(options.registry);
  const packages: Publication[] = [];
  for (const tarball of tarballs) {
    const publication = await registry.publish(tarball);
    packages.push(publication);
    if (publication.published && !options.json) print(`${publication.name}@${publication.version}`);
  }
  if (options.json) return printJson({ packages });
  const published = packages.filter((publication) => publication.published).length;
  print(
    `Published ${count(published, 'package')}; the registry had ${packages.length - published} already.`,
  );
}

export function define(program: Command): void {
  program
    .command('publish')
    .description('publish the released tarballs that a registry lacks; safe to repeat')
    .requiredOption('--registry <url>', 'the npm registry; credentials come from npm')
    .option('--from <dir>', 'the folder of released tarballs (default: generated/releases)')
    .option('--json', 'print JSON')
    .action(publish);
}
