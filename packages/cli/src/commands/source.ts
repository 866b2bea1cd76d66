import { mapTargets } from '@pmudb/pipeline';
import {
  cacheFolder,
  changedPins,
  DocumentStore,
  mirrorFolders,
  mirrorTree,
  openSources,
  pinTree,
  sha256,
} from '@pmudb/sources';
import type { Command } from 'commander';
import { mirrorOption } from '../options.js';
import { findProject, ownProject } from '../project.js';
import { columns, count, note, print, printJson } from '../terminal.js';
import { defineAdd } from './source-add.js';

async function pin(ids: string[], options: { mirror?: string[] }): Promise<void> {
  const project = ownProject();
  const folder = openSources(project);
  const store = new DocumentStore(
    cacheFolder(),
    mirrorFolders(options.mirror ?? [], project.configFile),
  );
  for (const { manifest, pins } of folder.sources(ids)) {
    const source = await pinTree(manifest, mirrorTree(manifest, store), mapTargets, sha256);
    folder.savePins(source);
    for (const path of source.absent)
      note(`${manifest.id}: a map file names ${path}, which is not there.`);
    print(
      `${manifest.id}: ${count(source.pins.size, 'file')} pinned, ${changedPins(pins, source.pins).length} changed`,
    );
  }
}

function list(options: { json?: boolean }): void {
  const sources = openSources(findProject())
    .sources()
    .map(({ manifest, pins, inherited }) => ({
      id: manifest.id,
      kind: manifest.kind,
      licence: manifest.licence.spdx,
      files: pins.size,
      from: manifest.origin ? 'url' : 'mirror',
      title: manifest.title,
      origin: manifest.origin,
      inherited,
    }));
  if (options.json) return printJson({ sources });
  const rows = sources.map(({ id, kind, licence, files, from, title, inherited }) => [
    id,
    kind,
    licence,
    String(files),
    inherited ? `${from}, shipped` : from,
    title,
  ]);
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
  defineAdd(source);
  source
    .command('pin')
    .description('pin sources as the mirrors hold them now (`pmudb update` pins from upstream)')
    .argument('<id...>', 'the sources to pin')
    .addOption(mirrorOption())
    .action(pin);
}
