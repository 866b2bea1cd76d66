import type { Diagnostic } from '@pmudb/model';
import { SourceFolder, type Source } from '@pmudb/sources';
import type { BuildSettings } from './settings.js';

/** Warns of a project's source that has the files of a shipped one, and none of its corrections. */
export function uncorrectedCopies(
  sources: readonly Source[],
  settings: BuildSettings,
): Diagnostic[] {
  const [folder] = settings.catalogFolders;
  if (folder === undefined || folder === settings.sources.path) return [];
  const shipped = new SourceFolder(folder);
  const correctedIn = (each: SourceFolder): Set<string> =>
    new Set(each.corrections().map(({ source }) => source));
  const [own, originals] = [
    correctedIn(settings.sources),
    shipped.sources([...correctedIn(shipped)]),
  ];
  return sources
    .filter(({ manifest, inherited }) => !inherited && !own.has(manifest.id))
    .flatMap(({ manifest: { id }, pins }): Diagnostic[] => {
      const hashes = new Set(pins.values());
      const copied = originals
        .filter(({ manifest, pins }) =>
          [...pins].some(([path, pin]) => path !== manifest.licence.file && hashes.has(pin)),
        )
        .map(({ manifest }) => manifest.id);
      if (copied.length === 0) return [];
      const message =
        `source ${id} has files of the shipped ${copied.join(' and ')}, whose known errors are not corrected in it; ` +
        'a project made by `pmudb init` uses a shipped source under its own id, with its corrections';
      return [{ severity: 'warning', code: 'uncorrected-copy', message, source: id }];
    });
}
