import type { GeneratedFile } from '@pmudb/model';
import { entryPointFiles, exportMap, type EntryPoint } from './entry-point.js';

export interface NpmPackage {
  name: string;
  description: string;
  license: string;
  entries: EntryPoint[];
  /** Everything else in it. JSON files among them can be imported. */
  files: GeneratedFile[];
  /** More members of package.json. */
  manifest?: Record<string, unknown>;
}

export function cpuPackageName(scope: string, id: string): string {
  return `${scope}/cpu-${id}`;
}

export function packageFiles({ entries, files, manifest, ...head }: NpmPackage): GeneratedFile[] {
  const { name, description, license } = head;
  const importable = [...files.map(({ path }) => path), 'package.json']
    .filter((path) => path.endsWith('.json'))
    .map((path) => [`./${path}`, `./${path}`]);
  const json = {
    name,
    // A release sets the version, from what changed in the data.
    version: '0.0.0',
    description,
    keywords: ['pmu', 'perf', 'performance-counters', 'pmudb'],
    license,
    type: 'module',
    sideEffects: false,
    engines: { node: '>=20.19' },
    main: './index.js',
    types: './index.d.ts',
    exports: { ...exportMap(entries), ...Object.fromEntries(importable) },
    ...manifest,
  };
  return [
    { path: 'package.json', content: `${JSON.stringify(json, null, 2)}\n` },
    ...entries.flatMap(entryPointFiles),
    ...files,
  ];
}
