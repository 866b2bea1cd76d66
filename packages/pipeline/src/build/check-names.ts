import { isMisspelling, unknownCpu, type Catalog } from '@pmudb/catalog';
import { didYouMean, suggest } from '@pmudb/encoder/internal';
import { PmudbError, type Diagnostic, type Feed, type Manifest } from '@pmudb/model';
import { SourceFolder } from '@pmudb/sources';
import { baselineFiles } from './baseline-files.js';
import type { BuildSettings } from './settings.js';

function checkPmu(catalog: Catalog, cpu: string, pmu: string, where: string): void {
  const known = catalog.cpu(cpu)?.pmus ?? [];
  const names = known.flatMap(({ name, aliases = [], listedAs = [] }) => [
    name,
    ...aliases,
    ...listedAs,
  ]);
  // A unit that no file describes can still be listed, so only a near miss is refused.
  if (names.includes(pmu) || !isMisspelling(pmu, names)) return;
  const hint = didYouMean(suggest(pmu, names));
  throw new PmudbError('unknown-pmu', `${where}: ${cpu} has no PMU ${pmu}${hint}`);
}

/** What a build has read. */
export interface Read {
  manifests: readonly Manifest[];
  /** Those that lack no file. */
  atHand: readonly Manifest[];
  /** For each document, the CPUs that its feeds, or else its own content, gave it to. */
  fed: { source: string; isByFeeds: boolean; cpus: string[] }[];
}

function feedsOf({ documents }: Manifest): Feed[] {
  return documents.flatMap(({ feeds = [] }) => feeds);
}

/**
 * Refuses a name in a manifest, a correction or `--cpu` that stands for nothing, and reports the
 * corrections that have nothing to correct.
 */
export function checkNames(
  { manifests, atHand, fed }: Read,
  settings: BuildSettings,
): Diagnostic[] {
  const { catalog, sources } = settings;
  const described = catalog.cpus;
  const known = new Map(described.map(({ id, aliases }) => [id, { id, aliases }]));
  const introduce = (id: string): unknown => known.has(id) || known.set(id, { id, aliases: [] });
  for (const folder of [settings.baseline, ...(sources.base ? [settings.shippedBaseline] : [])])
    for (const id of baselineFiles(folder).keys()) introduce(id);
  for (const { isByFeeds, cpus } of fed) if (!isByFeeds) cpus.forEach(introduce);
  const check = (id: string, where: string): void => {
    if (!known.has(id)) throw unknownCpu(id, [...known.values()], where);
  };

  const all = sources.sources().map(({ manifest }) => manifest);
  // Format 1 had no CPU files: to name a CPU in a feed was the way to add one.
  const names = described.flatMap(({ id, aliases }) => [id, ...aliases]);
  for (const { cpus } of all.filter(({ schemaVersion }) => schemaVersion === 1).flatMap(feedsOf)) {
    cpus.filter((id) => !known.has(id) && !isMisspelling(id, names)).forEach(introduce);
  }
  for (const manifest of manifests) {
    const where = sources.manifestFile(manifest.id);
    for (const { cpus, pmu } of feedsOf(manifest)) {
      for (const id of cpus) check(id, where);
      for (const id of pmu ? cpus : []) checkPmu(catalog, id, pmu ?? '', where);
    }
  }
  for (const id of settings.cpus) check(id, '--cpu');

  const ids = all.map(({ id }) => id);
  const own = sources.correctionFiles().filter(({ inherited }) => !inherited);
  return own.flatMap(({ path, corrections }) =>
    corrections.flatMap(({ source, cpus, event }): Diagnostic[] => {
      const where = `${path}: the correction of ${[event].flat()[0]}`;
      // A project may have copied more of pmudb's corrections than of its sources.
      const isAbsent = !ids.includes(source);
      if (isAbsent && !settings.catalogFolders.some((each) => new SourceFolder(each).has(source))) {
        const hint = didYouMean(suggest(source, ids)) || '; `pmudb source list` names them';
        throw new PmudbError('unknown-source', `${where}: no source is called ${source}${hint}`);
      }
      if (!isAbsent && !atHand.some(({ id }) => id === source)) {
        // A map file that is not at hand may introduce a CPU, but hardly one with such a name.
        for (const id of cpus) if (isMisspelling(id, names)) check(id, where);
        return [];
      }
      for (const id of isAbsent ? [] : cpus) check(id, where);
      const isFed = (id: string): boolean =>
        fed.some((each) => each.source === source && each.cpus.includes(id));
      return cpus
        .filter((id) => (settings.cpus.length === 0 || settings.cpus.includes(id)) && !isFed(id))
        .map((cpu) => ({
          severity: 'warning',
          code: 'idle-correction',
          message: `the correction of ${[event].flat()[0]} does nothing: ${source} gives no events to ${cpu}`,
          source,
          cpu,
        }));
    }),
  );
}
