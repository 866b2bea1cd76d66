import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { PmudbError, type SourceKind } from '@pmudb/model';
import {
  atPath,
  cacheFolder,
  changedPins,
  DocumentStore,
  mirrorFolders,
  pinFromMirrors,
  SourceFolder,
  sourceFromPath,
} from '@pmudb/sources';
import { Option, type Command } from 'commander';
import { knownCpuId } from '../cpu-id.js';
import { readingOptions, withDocumentOptions, type DocumentOptions } from '../document-options.js';
import { collect, mirrorOption } from '../options.js';
import { findProject, ownProject } from '../project.js';
import { startProject } from '../start-project.js';
import { columns, count, print, printJson } from '../terminal.js';

interface AddOptions extends DocumentOptions {
  id: string;
  licence: string;
  kind: SourceKind;
  title?: string;
  cpu?: string[];
  url?: string;
  redistributeText?: boolean;
  baseline?: true;
}

function openStore(configFile: string, mirrors: string[] = []): DocumentStore {
  return new DocumentStore(cacheFolder(), mirrorFolders(mirrors, configFile));
}

function add(path: string, options: AddOptions): void {
  const { id, kind, cpu, url, baseline, pages, section } = options;
  if (section !== undefined && !cpu)
    throw new PmudbError('no-cpu', '--section needs --cpu, to say whose section it is');
  // A mistyped path must not start a project.
  atPath(path, () => statSync(path));
  const cpus = cpu?.map((name) => knownCpuId(name, '--cpu'));
  const project = startProject();
  const folder = new SourceFolder(project.sources);
  if (folder.has(id)) {
    throw new PmudbError(
      'source-exists',
      `there is a source called ${id} already: \`pmudb source pin ${id}\` pins it again`,
    );
  }
  const source = sourceFromPath(
    path,
    {
      id,
      title: options.title ?? basename(resolve(path)),
      kind,
      licence: { spdx: options.licence, redistributeText: options.redistributeText ?? false },
      ...(baseline && { baseline }),
      ...(url && { origin: { url } }),
      document: {
        ...(pages && { pages: pages.map((range) => [...new Set(range)].join('-')) }),
        ...readingOptions(options),
        ...(cpus && { feeds: [{ cpus, ...(section && { section }) }] }),
      },
    },
    openStore(project.configFile),
  );
  folder.savePins(source);
  folder.saveManifest(source.manifest);
  print(
    `${id}: added as ${join('sources/manifests', `${id}.json`)}, ${count(source.pins.size, 'file')} pinned`,
  );
}

function pin(ids: string[], options: { mirror?: string[] }): void {
  const project = ownProject();
  const folder = new SourceFolder(project.sources);
  const store = openStore(project.configFile, options.mirror);
  for (const { manifest, pins } of folder.sources(ids)) {
    const source = pinFromMirrors(manifest, store);
    folder.savePins(source);
    print(
      `${manifest.id}: ${count(source.pins.size, 'file')} pinned, ${changedPins(pins, source.pins).length} changed`,
    );
  }
}

function list(options: { json?: boolean }): void {
  const sources = new SourceFolder(findProject().sources).sources().map(({ manifest, pins }) => ({
    id: manifest.id,
    kind: manifest.kind,
    licence: manifest.licence.spdx,
    files: pins.size,
    from: manifest.origin ? 'url' : 'mirror',
    title: manifest.title,
  }));
  if (options.json) return printJson({ sources });
  const rows = sources.map((source) => Object.values(source).map(String));
  print(columns([['ID', 'KIND', 'LICENCE', 'FILES', 'FROM', 'TITLE'], ...rows]).join('\n'));
}

export function define(program: Command): void {
  const source = program
    .command('source')
    .description('list, add and pin the documents that builds read');
  source
    .command('list')
    .description('list the sources')
    .option('--json', 'print JSON')
    .action(list);
  withDocumentOptions(source.command('add'))
    .description('write the manifest and the pins for a local file or folder')
    .argument('<path>', 'the document, or a folder of them')
    .requiredOption('--id <id>', 'a name for the source, in lower case')
    .requiredOption('--licence <spdx>', 'its licence, such as BSD-3-Clause')
    .addOption(
      new Option('--kind <kind>', 'sets its precedence')
        .choices(['vendor-data', 'linux', 'vendor-manual', 'os-manual'])
        .default('vendor-manual'),
    )
    .option('--cpu <id>', 'a CPU that it describes, unless it names its own (repeatable)', collect)
    .option('--title <text>', 'its title')
    .option('--url <url>', 'the address of the folder that publishes it, for `pmudb fetch`')
    .option('--redistribute-text', 'its licence lets packages carry its descriptions')
    .option('--baseline', 'keep its facts in the committed baseline')
    .addHelpText(
      'after',
      '\nExample:\n  pmudb source add guide.pdf --id acme-guide --licence LicenseRef-Acme --cpu skylake',
    )
    .action(add);
  source
    .command('pin')
    .description(
      'pin sources as the mirrors hold them now (`pmudb fetch --update` pins from upstream)',
    )
    .argument('<id...>', 'the sources to pin')
    .addOption(mirrorOption())
    .action(pin);
}
