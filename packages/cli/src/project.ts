import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CONFIG: string = 'pmudb.config.json';

/** Where things are, for a command run in the current folder. */
export interface Project {
  configFile: string;
  sources: string;
  /** Where CPU and PMU files are: pmudb's own sources, then the project's. */
  catalogFolders: string[];
  baseline: string;
  /** Where `build` writes by default. */
  output: string;
  /** False when no project was found and the sources are those that pmudb ships. */
  isOwn: boolean;
}

/** The folder of the bundled command, which holds its workers and the site's script too. */
export const bundleFolder: string = dirname(fileURLToPath(import.meta.url));

export function installedVersion(): string {
  const json = readFileSync(join(bundleFolder, '../package.json'), 'utf8');
  return (JSON.parse(json) as { version: string }).version;
}

function projectAt(root: string): Project {
  return {
    configFile: join(root, CONFIG),
    sources: join(root, 'sources'),
    catalogFolders: [...new Set([dirname(bundleFolder), root])].map((each) =>
      join(each, 'sources'),
    ),
    baseline: join(root, 'generated/baseline'),
    output: join(root, 'generated'),
    isOwn: true,
  };
}

export const shippedBaseline: string = projectAt(dirname(bundleFolder)).baseline;

/** The nearest folder with a pmudb.config.json, or else what pmudb ships, built into ./generated. */
export function findProject(): Project {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG))) return projectAt(folder);
    if (folder === dirname(folder)) break;
  }
  return {
    ...projectAt(dirname(bundleFolder)),
    output: join(process.cwd(), 'generated'),
    isOwn: false,
  };
}

/** The baseline of a project that extends pmudb holds only the CPUs that it changes. */
export function isPartialBaseline(folder: string): boolean {
  const { baseline, configFile } = findProject();
  if (folder !== baseline || folder === shippedBaseline) return false;
  // Validating the config would double the time that `encode` takes.
  return /"extends"\s*:/.test(readFileSync(configFile, 'latin1').replaceAll('\0', ''));
}

/** `--db`, else a built generated/db, else the baseline: the project's first, then pmudb's own. */
export function databaseFolder(dbOption?: string): string {
  if (dbOption !== undefined) return dbOption;
  const shipped = projectAt(dirname(bundleFolder));
  const { output, baseline, isOwn } = findProject();
  const candidates = [join(output, 'db'), ...(isOwn ? [baseline] : []), join(shipped.output, 'db')];
  return candidates.find((folder) => existsSync(folder)) ?? shippedBaseline;
}

/** For commands that write to sources or the baseline, which must not touch an installed pmudb. */
export function ownProject(): Project {
  const project = findProject();
  if (project.isOwn) return project;
  throw new Error(`no ${CONFIG} in this folder or above it; \`pmudb init\` starts a project`);
}
