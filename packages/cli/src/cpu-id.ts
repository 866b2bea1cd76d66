import { existsSync } from 'node:fs';
import { unknownCpu, type Catalog } from '@pmudb/catalog';
import { findCpus, type NamedCpu } from '@pmudb/encoder';
import { readCatalog } from '@pmudb/sources';
import { survey } from './databases/find.js';
import { databaseFolder, findProject, shippedBaseline } from './project.js';

let catalog: Catalog | undefined;

export function projectCatalog(): Catalog {
  return (catalog ??= readCatalog(findProject().catalogFolders));
}

/** Map files add CPUs and match rules to the catalog's, so databases may know more than it does. */
function* knownCpus(): Iterable<readonly NamedCpu[]> {
  yield projectCatalog().cpus;
  for (const folder of [databaseFolder(), shippedBaseline]) {
    if (existsSync(folder)) yield survey(folder).found;
  }
}

export function findCpuId(name: string): string | undefined {
  for (const cpus of knownCpus()) {
    const [only, ...others] = findCpus(cpus, name);
    if (only && others.length === 0) return only.id;
  }
  return undefined;
}

/** The id for what `--cpu` was given. Documents that are yet to be read may introduce it. */
export function cpuId(name: string): string {
  return findCpuId(name) ?? name;
}

export function knownCpuId(name: string, option: string): string {
  const id = findCpuId(name);
  if (id === undefined) throw unknownCpu(name, [...knownCpus()].flat(), option);
  return id;
}
