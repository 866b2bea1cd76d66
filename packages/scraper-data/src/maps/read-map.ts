import { posix } from 'node:path';
import type { CpuClaim, Diagnostic, Id } from '@pmudb/model';
import { intelCpuOf, intelPlacementOf } from '../intel/map-rows.js';
import { quote, reporter } from '../report.js';
import { cpuIdOf, mapRowsOf, pathFromMap, type CpuMap, type Placement } from './map-file.js';
import { identify, withExceptions, type Identified } from './match-rules.js';

/** Reads Intel's mapfile.csv, whose rows name files, or Linux's, whose rows name folders. */
export function readMap(text: string, path: string): CpuMap {
  const rows = mapRowsOf(text, path);
  const intelCpus = intelCpuOf(rows);
  const diagnostics: Diagnostic[] = [];
  const placements = new Map<string, Placement>();
  const rules = new Map<string, Identified & { id: Id }>();
  for (const { cells, locator } of rows) {
    const report = reporter(diagnostics, locator);
    const [pattern = '', , target = ''] = cells;
    const namesFile = /\.json$/i.test(target);
    const id = namesFile ? intelCpus.get(pattern) : cpuIdOf(posix.basename(target));
    const identified = identify(pattern);
    if (id && !identified && /^\w+$/.test(pattern)) {
      // The first CPU of an architecture that is new to pmudb, whose events can still be listed.
      const problem = `${quote(pattern)} is no known kind of identifier, so ${id} has no match rule`;
      report('unread', 'unreadable-map-row', problem);
    } else if (!id || !identified) {
      const problem = id ? `the pattern ${quote(pattern)} is unreadable` : 'the row names no CPU';
      // A plain word is sound, but identifies a CPU of an architecture that pmudb lacks.
      report(id && /^\w+$/.test(pattern) ? 'unread' : 'error', 'unreadable-map-row', problem);
    }
    if (!id) continue;
    if (identified) rules.set(`${id} ${pattern}`, { id, ...identified });
    const known = placements.get(pathFromMap(path, target));
    placements.set(pathFromMap(path, target), {
      ...known,
      ...(namesFile && intelPlacementOf(cells, report)),
      cpus: [...new Set([...(known?.cpus ?? []), id])],
    });
  }
  const ordered = [...rules.values()];
  const matches = withExceptions(ordered);
  const cpus = new Map<Id, CpuClaim>();
  ordered.forEach(({ rule, ...facts }, index) => {
    const cpu = cpus.get(facts.id) ?? { ...facts, match: [] };
    cpu.match.push(matches[index] ?? rule);
    cpus.set(cpu.id, cpu);
  });
  return { path, cpus: [...cpus.values()], placements, diagnostics };
}
