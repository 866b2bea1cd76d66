import { relative } from 'node:path';
import type { BuildSettings } from '@pmudb/pipeline';
import { cacheFolder, DocumentStore, mirrorFolders, openSources, readConfig } from '@pmudb/sources';
import { cpuId, projectCatalog } from './cpu-id.js';
import { bundleFolder, shippedBaseline, type Project } from './project.js';
import { note } from './terminal.js';

export function buildSettings(
  project: Project,
  options: { mirror?: string[]; cpu?: string[] },
): BuildSettings {
  return {
    sources: openSources(project),
    catalog: projectCatalog(),
    catalogFolders: project.catalogFolders,
    store: new DocumentStore(
      cacheFolder(),
      mirrorFolders(options.mirror ?? [], project.configFile),
    ),
    baseline: project.baseline,
    shippedBaseline,
    scope: readConfig(project.configFile).scope,
    bundle: bundleFolder,
    cpus: (options.cpu ?? []).map(cpuId),
  };
}

/** Where a build writes, and what to say if another build is writing there. */
export function outputOf(project: Project, out?: string): { folder: string; onWait: () => void } {
  const folder = out ?? (relative('.', project.output) || '.');
  return { folder, onWait: () => note(`Waiting for another build of ${folder} to end…`) };
}
