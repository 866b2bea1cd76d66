import { basename, join, posix, resolve } from 'node:path';
import { PmudbError, validated, type Manifest, type Origin, type SourceKind } from '@pmudb/model';
import { mapTargets } from '@pmudb/pipeline';
import {
  cacheFolder,
  checkId,
  DocumentStore,
  FileChanges,
  isMapFile,
  localTree,
  openSources,
  pinTree,
  withoutCredentials,
  type FileTree,
  type Pinned,
} from '@pmudb/sources';
import { withUpstreams, type Upstreams } from '@pmudb/sources/fetch';
import { Option, type Command } from 'commander';
import { knownCpuId } from '../cpu-id.js';
import { readingOptions, withDocumentOptions, type DocumentOptions } from '../document-options.js';
import {
  downloadOptions,
  urlOrPath,
  withNetworkOptions,
  type NetworkOptions,
} from '../network-options.js';
import { collect } from '../options.js';
import { findProject } from '../project.js';
import { startProject } from '../start-project.js';
import { count, note, print } from '../terminal.js';

interface AddOptions extends DocumentOptions, NetworkOptions {
  id: string;
  licence: string;
  kind: SourceKind;
  title?: string;
  cpu?: string[];
  url?: string;
  git?: string;
  archive?: string;
  path?: string;
  ref?: string;
  revision?: string;
  include?: string[];
  exclude?: string[];
  redistributeText?: boolean;
  baseline?: true;
}

async function originOf(
  { url, git, archive, path, ref, revision }: AddOptions,
  upstreams: Upstreams,
): Promise<Origin | undefined> {
  const folder = path && { path: posix.join('.', path).replace(/\/$/, '') };
  if (archive !== undefined) return { archive, ...folder, ...(revision && { revision }) };
  if (git === undefined) return url === undefined ? undefined : { url };
  const origin = { git, ...folder, ref: ref ?? 'HEAD' };
  return revision === undefined ? upstreams.newest(origin) : { ...origin, revision };
}

function manifestOf(
  options: AddOptions,
  local: string | undefined,
  tree?: FileTree,
  origin?: Origin,
): Manifest {
  const { id, kind, cpu, baseline, pages, section, include, exclude } = options;
  const cpus = cpu?.map((name) => knownCpuId(name, '--cpu'));
  const name = local === undefined ? undefined : basename(resolve(local));
  const isFile = name !== undefined && tree?.paths.length === 1 && tree.paths[0] === name;
  const document = {
    path: isFile ? name : '.',
    ...(include && { include }),
    ...(exclude && { exclude }),
    // A repository has scripts and spreadsheets too.
    ...(!isFile && !include && tree?.paths.some(isMapFile) && { mapped: true }),
    ...(pages && { pages: pages.map((range) => [...new Set(range)].join('-')) }),
    ...readingOptions(options),
    ...(cpus && { feeds: [{ cpus, ...(section && { section }) }] }),
  };
  const manifest = {
    schemaVersion: 2,
    id,
    title: options.title ?? name ?? id,
    kind,
    licence: { spdx: options.licence, redistributeText: options.redistributeText ?? false },
    ...(baseline && { baseline }),
    ...(origin && { origin }),
    folder: id,
    documents: [document],
  };
  return validated('manifest', manifest, `source ${id}`);
}

/** Caches the files too, so that the source builds at once. */
function pinNew(local: string | undefined, options: AddOptions): Promise<Pinned> {
  const { git, archive, ref } = options;
  // Bad options are refused before anything is downloaded, or given to git.
  manifestOf(
    options,
    local,
    undefined,
    git ? { git, ref, revision: 'HEAD' } : archive ? { archive } : undefined,
  );
  return withUpstreams(downloadOptions(options), async (upstreams) => {
    const origin = await originOf(options, upstreams);
    const tree = local === undefined ? await upstreams.open(origin ?? {}) : localTree(local);
    const store = new DocumentStore(cacheFolder(), []);
    return pinTree(manifestOf(options, local, tree, origin), tree, mapTargets, (bytes) =>
      store.add(bytes),
    );
  });
}

function checkUsage(local: string | undefined, options: AddOptions, command: Command): void {
  const { git, archive, path, ref, revision, section, cpu } = options;
  if ([local, git, archive].filter((place) => place !== undefined).length !== 1)
    command.error('error: give one of a path, --git and --archive');
  if (ref !== undefined && git === undefined) command.error('error: --ref needs --git');
  if ((path ?? revision) !== undefined && local !== undefined)
    command.error('error: --path and --revision need --git or --archive');
  if (section !== undefined && !cpu)
    throw new PmudbError('no-cpu', '--section needs --cpu, to say whose section it is');
  const address = git ?? archive ?? '';
  if (withoutCredentials(address) !== address)
    note('The manifest will hold the user name or token that is in this URL.');
}

async function add(
  local: string | undefined,
  options: AddOptions,
  command: Command,
): Promise<void> {
  const { id } = options;
  checkUsage(local, options, command);
  checkId(id, '--id');
  const project = findProject();
  if (project.isOwn && openSources(project).has(id)) {
    throw new PmudbError(
      'source-exists',
      `there is a source called ${id} already: \`pmudb update ${id}\` or \`pmudb source pin ${id}\` pins it again`,
    );
  }
  // Before the project is started, which a mistyped path must not do.
  const source = await pinNew(local, options);
  const changes = new FileChanges();
  const folder = openSources(startProject()).draft(changes);
  folder.saveManifest(source.manifest);
  folder.savePins(source);
  changes.apply();
  if (folder.base?.ids.includes(id))
    note(`It replaces the shipped source ${id}, and keeps its corrections.`);
  for (const path of source.absent) note(`A map file names ${path}, which is not there.`);
  print(
    `${id}: added as ${join('sources/manifests', `${id}.json`)}, ${count(source.pins.size, 'file')} pinned`,
  );
}

export function defineAdd(source: Command): void {
  const command = source
    .command('add')
    .description('write the manifest and the pins for a file, a folder, a repository or an archive')
    .argument('[path]', 'the document, or a folder of them')
    .requiredOption('--id <id>', 'a name for the source, in lower case')
    .requiredOption('--licence <spdx>', 'its licence, such as BSD-3-Clause')
    .option('--git <url>', 'a git repository to take it from, and to follow', urlOrPath)
    .option('--archive <url>', 'a tar, tar.gz or zip file to take it from', urlOrPath)
    .option('--path <folder>', 'its folder in the repository or the archive')
    .option(
      '--ref <ref>',
      'the branch to follow, or a pattern for tags such as "v*" (default: HEAD)',
    )
    .option(
      '--revision <revision>',
      'the commit or tag to start from, or what {revision} stands for',
    )
    .option(
      '--include <pattern>',
      'take only files that match, such as "*.json" (repeatable)',
      collect,
    )
    .option('--exclude <pattern>', 'leave out files that match (repeatable)', collect)
    .addOption(
      new Option('--kind <kind>', 'sets its precedence')
        .choices(['vendor-data', 'linux', 'vendor-manual', 'os-manual'])
        .default('vendor-manual'),
    )
    .option('--cpu <id>', 'a CPU that it describes, unless it names its own (repeatable)', collect)
    .option('--title <text>', 'its title')
    .addOption(
      new Option(
        '--url <url>',
        'the address of the folder that publishes it, for `pmudb fetch`',
      ).conflicts(['git', 'archive']),
    )
    .option('--redistribute-text', 'its licence lets packages carry its descriptions')
    .option('--baseline', 'keep its facts in the committed baseline');
  withNetworkOptions(withDocumentOptions(command))
    .addHelpText(
      'after',
      '\nExamples:\n  pmudb source add guide.pdf --id acme-guide --licence LicenseRef-Acme --cpu skylake\n  pmudb source add --git https://example.com/acme.git --path pmu --ref "v*" --id acme --licence MIT',
    )
    .action(add);
}
