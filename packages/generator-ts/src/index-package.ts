import {
  codeSpan,
  escapeMarkdown,
  markdownTable,
  type Database,
  type GeneratedFile,
} from '@pmudb/model';
import { CPU_TYPES } from './cpu-types.js';
import { hostEntry, loaderEntry } from './entry-points/loader.js';
import { cpuPackageName, packageFiles } from './npm-package.js';

/** It has no counts, so that a change to an event does not change the index. */
export type CpuListing = Pick<
  Database,
  'id' | 'name' | 'vendor' | 'architecture' | 'aliases' | 'match'
>;

function readme(listings: CpuListing[], scope: string): string {
  const rows = listings.map(({ id, vendor, name }) => [
    codeSpan(cpuPackageName(scope, id)),
    escapeMarkdown(vendor),
    escapeMarkdown(name),
  ]);
  return `# ${scope}/cpus

Finds the pmudb package for a processor, and loads it when asked. Install the packages of the CPUs
that you run on: they are optional peers, and none is installed for you.

\`\`\`ts
import { findCpu, loadCpu } from '${scope}/cpus';
import { loadHostCpu } from '${scope}/cpus/host';

findCpu('GenuineIntel-6-8F-4')?.packageName; // also takes an id or a libpfm name
const named = await loadCpu('GenuineIntel-6-8F-4', { uncore: true });
const host = await loadHostCpu(); // Linux only
\`\`\`

A failure is a \`CpuLoadError\` whose \`code\` is \`unknown-cpu\` or \`not-installed\`.

${markdownTable(['package', 'vendor', 'CPU'], rows)}
`;
}

/** The files of `@pmudb/cpus`. */
export function indexPackage(listings: CpuListing[], scope: string): GeneratedFile[] {
  const peers = listings.map(({ id }) => cpuPackageName(scope, id));
  return packageFiles({
    name: `${scope}/cpus`,
    description: "Finds and loads pmudb's package for a CPUID or for the host",
    license: 'MIT',
    manifest: {
      dependencies: { '@pmudb/encoder': '>=0.2.0' },
      peerDependencies: Object.fromEntries(peers.map((peer) => [peer, '*'])),
      peerDependenciesMeta: Object.fromEntries(peers.map((peer) => [peer, { optional: true }])),
    },
    entries: [loaderEntry(listings, scope), hostEntry],
    files: [
      { path: 'types.d.ts', content: CPU_TYPES },
      { path: 'README.md', content: readme(listings, scope) },
    ],
  });
}
