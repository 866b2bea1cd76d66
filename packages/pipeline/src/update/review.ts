import { summarise } from '@pmudb/diff';
import type { Diagnostic } from '@pmudb/model';
import {
  audit,
  checkKnownConflicts,
  checkKnownSynonyms,
  updatedKnownConflicts,
  updatedKnownSynonyms,
} from '@pmudb/reconcile';
import { refuseErrors } from '../build/errors.js';
import { refuseExpired, type Expired } from '../build/expired.js';
import { gather, type Gathered } from '../build/gather.js';
import { planCpus } from '../build/plan.js';
import type { BuildSettings } from '../build/settings.js';
import { compareCpus } from './compare-cpus.js';
import { cpusFedBy, renamedCpus, type Plans } from './cpu-moves.js';
import { earlierDocuments } from './earlier-state.js';
import { emptyReport, newWarnings, type CpuNews, type UpdateReport } from './report.js';
import { retireCorrections } from './retire-corrections.js';

function plansOf(gathered: Gathered, settings: BuildSettings): Plans {
  return new Map(planCpus(gathered, settings).map((plan) => [plan.id, plan]));
}

/** The CPUs that these sources have on one side and not on the other. */
function cpusOnlyIn(
  [side, other]: [Plans, Plans],
  moved: readonly string[],
  { catalog, store }: BuildSettings,
  isWhole: (id: string) => boolean,
): CpuNews[] {
  return moved.flatMap((source) => {
    const shared = cpusFedBy(source, other, store.cache);
    return cpusFedBy(source, side, store.cache)
      .filter((id) => !shared.includes(id))
      .map((id) => {
        const cpu = catalog.cpu(id);
        return {
          id,
          name: cpu?.name ?? id,
          source,
          hasOtherSources: !isWhole(id),
          isDescribed: cpu !== undefined,
        };
      });
  });
}

/** A project's own correction must not outlive its CPU's place in the source. */
function orphanedCorrections(vanished: readonly CpuNews[], before: Plans): Expired[] {
  return vanished.flatMap(({ id, source }) =>
    (before.get(id)?.corrections ?? [])
      .filter(({ correction }) => correction.source === source)
      .flatMap((placed) =>
        [placed.correction.event].flat().map((event) => ({
          ...placed,
          cpu: id,
          event,
          cause: `${source} no longer has this CPU`,
          isMended: false,
        })),
      ),
  );
}

/**
 * Compares a project before and after its `moved` sources moved, and saves to `next.sources` what
 * follows from that: renames, retired corrections and new conflicts. The earlier documents of the
 * `lost` sources are not at hand.
 */
export async function review(
  old: BuildSettings,
  next: BuildSettings,
  moved: readonly string[],
  lost: readonly string[],
): Promise<UpdateReport> {
  const { sources } = next;
  const earlier = await earlierDocuments(old, lost);
  const before = plansOf(earlier, old);
  const read = (): Promise<Gathered> => gather(sources.sources(), next);
  let gathered = await read();
  refuseErrors(gathered.diagnostics);
  let after = plansOf(gathered, next);
  const cpuRenames = moved.flatMap((source) => renamedCpus(source, before, after, next));
  if (cpuRenames.length > 0) {
    sources.addRenames(cpuRenames);
    after = plansOf((gathered = await read()), next);
  }

  const report = emptyReport();
  const expired: Expired[] = [];
  const warnings: Diagnostic[][] = [newWarnings(earlier.diagnostics, gathered.diagnostics)];
  const known = sources.knownConflicts();
  for (const cpu of compareCpus(before, after, lost, next)) {
    report.changes = report.changes.concat(cpu.changes);
    expired.push(...cpu.expired);
    warnings.push(newWarnings(...cpu.diagnostics));
    sources.addRenames(cpu.renames);
    if (!known || !cpu.database) continue;
    const found = audit([cpu.database]);
    report.conflicts.push(
      ...checkKnownConflicts(known.conflicts, found).new.map(({ cpu, name, field }) => ({
        cpu,
        name,
        field,
      })),
    );
    known.conflicts = updatedKnownConflicts(known.conflicts, found);
    if (!known.synonyms) continue;
    for (const { cpu, names, reason } of checkKnownSynonyms(known.synonyms, found).new) {
      const name = names.map((one) => one.name).join(' and ');
      if (!reason) report.conflicts.push({ cpu, name, field: 'shared encoding' });
    }
    known.synonyms = updatedKnownSynonyms(known.synonyms, found);
  }
  if (known) sources.saveKnownConflicts(known);

  const isWhole = (id: string): boolean =>
    report.changes.some(
      ({ subject, kind, name }) =>
        subject === 'cpu' && name === id && (kind === 'added' || kind === 'removed'),
    );
  const vanishedCpus = cpusOnlyIn([before, after], moved, next, isWhole);
  expired.push(...orphanedCorrections(vanishedCpus, before));
  if (expired.some(({ inherited, isMended }) => !inherited && !isMended)) refuseExpired(expired);
  retireCorrections(
    expired.filter(({ inherited }) => !inherited),
    sources,
  );
  return {
    ...report,
    ...summarise(report.changes),
    newCpus: cpusOnlyIn([after, before], moved, next, isWhole),
    vanishedCpus,
    renamedCpus: cpuRenames.map((rename) => ({ id: rename.old, upstream: rename.new })),
    corrections: expired.map(({ correction: { source }, cpu, event, cause, isMended }) => ({
      source,
      cpu,
      event,
      outcome: isMended ? 'retired' : 'lapsed',
      cause,
    })),
    uncompared: lost.map((source) => ({
      source,
      hasBaseline: cpusFedBy(source, before, next.store.cache).length > 0,
    })),
    warnings: warnings.flat(),
  };
}
