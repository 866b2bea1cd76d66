import { PmudbError, type Origin } from '@pmudb/model';
import { mapTargets } from '@pmudb/pipeline';
import {
  cacheFolder,
  changedPins,
  DocumentStore,
  openSources,
  type Source,
  type SourceFolder,
} from '@pmudb/sources';
import {
  blindSpots,
  fetchNewest,
  fetchPinned,
  withUpstreams,
  type FetchContext,
} from '@pmudb/sources/fetch';
import type { Command } from 'commander';
import { downloadOptions, withNetworkOptions, type NetworkOptions } from '../network-options.js';
import { withProgress } from '../progress.js';
import { findProject, ownProject } from '../project.js';
import { count, note, print, printError } from '../terminal.js';

interface FetchOptions extends NetworkOptions {
  own?: boolean;
  update?: boolean;
  revision?: string;
}

async function fill(source: Source, origin: Origin, context: FetchContext): Promise<string> {
  const downloaded = await fetchPinned(source, origin, context);
  return `${count(downloaded, 'file')} downloaded, ${source.pins.size - downloaded} already cached`;
}

async function update(
  folder: SourceFolder,
  source: Source,
  origin: Origin,
  context: FetchContext,
  revision?: string,
): Promise<string> {
  const newest = await fetchNewest(source, origin, context, revision);
  for (const message of blindSpots(newest)) note(`${source.manifest.id}: ${message}.`);
  const changed = changedPins(source.pins, newest.pins);
  // Upstream commits that touch none of our files would otherwise open an empty pull request.
  if (changed.length === 0 && revision === undefined) return 'up to date';
  folder.saveMoved(newest);
  const moved = newest.manifest.origin?.revision;
  return `${count(changed.length, 'file')} pinned anew${moved ? ` at ${moved}` : ''}`;
}

async function fetchSources(ids: string[], options: FetchOptions, command: Command): Promise<void> {
  if (options.revision !== undefined && (!options.update || ids.length !== 1)) {
    command.error('error: --revision needs --update and exactly one source');
  }
  const folder = openSources(options.update ? ownProject() : findProject());
  const takesInherited = ids.length > 0 || !(options.own ?? options.update);
  const sources = folder.sources(ids).filter(({ inherited }) => takesInherited || !inherited);
  const store = new DocumentStore(cacheFolder(), []);
  await withUpstreams(downloadOptions(options), async (upstreams) => {
    const context: FetchContext = { store, upstreams, readMap: mapTargets };
    for (const source of sources) {
      const { id, origin } = source.manifest;
      if (!origin) continue;
      try {
        const outcome = await withProgress((progress) => {
          upstreams.onProgress = (done, total) => progress(id, done, total);
          progress(id, 0, source.pins.size);
          return options.update
            ? update(folder, source, origin, context, options.revision)
            : fill(source, origin, context);
        });
        print(`${id}: ${outcome}`);
      } catch (error) {
        if (!(error instanceof PmudbError)) throw error;
        printError(error);
        process.exitCode = 1;
      }
    }
  });
  if (options.update)
    note('Only pins were moved. `pmudb update` also rebuilds, and keeps renamed names.');
  const mirrorOnly = sources
    .filter(({ manifest }) => !manifest.origin)
    .map(({ manifest }) => manifest.id);
  if (mirrorOnly.length > 0) note(`No URL, so only a mirror can supply: ${mirrorOnly.join(', ')}`);
}

export function define(program: Command): void {
  const command = program
    .command('fetch')
    .description('download the pinned documents into the cache')
    .argument('[id...]', 'the sources to fetch (default: all)')
    .option('--own', 'leave out the shipped sources that the project builds on')
    .option('--update', "move only the pins to upstream's newest; `pmudb update` does the rest too")
    .option('--revision <revision>', 'with --update, move to this revision instead');
  withNetworkOptions(command)
    .addHelpText(
      'after',
      '\nThe cache is $PMUDB_CACHE, or else ~/.cache/pmudb. http_proxy, https_proxy and no_proxy are honoured.',
    )
    .action(fetchSources);
}
