import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath, type GitUpstream } from '@pmudb/testing';

export const TABLES: string = 'tools/perf/pmu-events/arch';

/** Every package costs several runs of npm, so only these CPUs are served, where a release has them. */
const CPUS: Record<string, string[]> = {
  arm64: ['arm/neoverse-v3'],
  riscv: ['sifive/u74', 'sifive/bullet'],
  s390: ['cf_z10', 'cf_z17'],
  x86: ['amdzen6'],
};

/** Commits a release's tables for those CPUs, with their shared events and their map files' rows. */
export function commitTables(upstream: GitUpstream, release: string): void {
  rmSync(join(upstream.folder, TABLES), { recursive: true, force: true });
  for (const [architecture, cpus] of Object.entries(CPUS)) {
    const from = corpusPath(`linux-${release}/${architecture}`);
    const to = join(upstream.folder, TABLES, architecture);
    const folders = cpus.filter((cpu) => existsSync(join(from, cpu)));
    if (folders.length === 0) continue;
    const shared = readdirSync(from).filter((name) => name.endsWith('.json'));
    for (const name of [...folders, ...shared])
      cpSync(join(from, name), join(to, name), { recursive: true });
    const rows = readFileSync(join(from, 'mapfile.csv'), 'utf8').split('\n');
    const kept = rows.filter((row) => folders.some((folder) => row.includes(`,${folder},`)));
    writeFileSync(join(to, 'mapfile.csv'), `${kept.join('\n')}\n`);
  }
  upstream.commit({}, `v${release}`);
}
