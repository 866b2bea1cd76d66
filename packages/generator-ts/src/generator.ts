import { publishable, type GeneratedFile, type Generator } from '@pmudb/model';
import { cpuPackage } from './cpu-package.js';
import { indexPackage, type CpuListing } from './index-package.js';

function inFolder(folder: string, files: GeneratedFile[]): GeneratedFile[] {
  return files.map(({ path, content }) => ({ path: `${folder}/${path}`, content }));
}

/** Writes `cpu-<id>/` for each CPU and `cpus/`, the package that finds and loads them. */
export function createTsGenerator(scope: string = '@pmudb'): Generator<CpuListing> {
  return {
    forCpu(database) {
      const { id, name, vendor, architecture, aliases, match } = database;
      return {
        files: inFolder(`cpu-${id}`, cpuPackage(publishable(database), scope)),
        diagnostics: [],
        summary: { id, name, vendor, architecture, aliases, match },
      };
    },
    forAll: (listings) => inFolder('cpus', indexPackage(listings, scope)),
  };
}
