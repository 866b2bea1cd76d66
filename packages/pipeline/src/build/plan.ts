import { canonicalJson, compareText, type Rename } from '@pmudb/model';
import { readCatalog } from '@pmudb/sources';
import { baselineFiles } from './baseline-files.js';
import { placedCorrections, type PlacedCorrection } from './expired.js';
import { renamesOfCpu } from './former-names.js';
import type { Gathered, Share } from './gather.js';
import type { BuildSettings } from './settings.js';

/** A CPU's file in a baseline, and the sources that it may stand in for. */
export interface StandIn {
  file: string;
  sources: string[];
}

/** All that one CPU's database is made from. */
export interface CpuPlan {
  id: string;
  shares: Share[];
  corrections: PlacedCorrection[];
  renames: Rename[];
  standIns: StandIn[];
  /** The project's own files change what pmudb ships for this CPU. */
  isAmended: boolean;
}

/** The project's baseline stands in for its own sources, and the shipped one for those it inherits. */
export function planCpus({ sharesByCpu, missing }: Gathered, settings: BuildSettings): CpuPlan[] {
  const { sources, catalog, catalogFolders, baseline, shippedBaseline, cpus } = settings;
  const baselines = [false, true].flatMap((isShipped) => {
    const absent = missing
      .filter(({ manifest, inherited = false }) => manifest.baseline && inherited === isShipped)
      .map(({ manifest }) => manifest.id);
    return absent.length > 0
      ? { absent, files: baselineFiles(isShipped ? shippedBaseline : baseline, cpus) }
      : [];
  });
  const [allCorrections, allRenames] = [placedCorrections(sources), sources.renames()];
  const shipped = sources.base && {
    catalog: readCatalog(catalogFolders.slice(0, 1)),
    renames: sources.base.folder.renames(),
  };
  const ids = new Set([
    ...sharesByCpu.keys(),
    ...baselines.flatMap(({ files }) => [...files.keys()]),
  ]);
  return [...ids].sort(compareText).map((id): CpuPlan => {
    const shares = sharesByCpu.get(id) ?? [];
    const corrections = allCorrections.filter(({ correction }) => correction.cpus.includes(id));
    const renames = renamesOfCpu(id, allRenames);
    const standIns = baselines.flatMap(({ absent, files }) => {
      const file = files.get(id);
      const lacking = absent.filter(
        (source) => !shares.some((share) => share.source.id === source && share.size > 0),
      );
      return file !== undefined && lacking.length > 0 ? { file, sources: lacking } : [];
    });
    const isAmended =
      shipped !== undefined &&
      (corrections.some(({ inherited }) => !inherited) ||
        renames.length > renamesOfCpu(id, shipped.renames).length ||
        canonicalJson(catalog.cpu(id) ?? null) !== canonicalJson(shipped.catalog.cpu(id) ?? null));
    return { id, shares, corrections, renames, standIns, isAmended };
  });
}
