import { storedPmu, type CpuDefinition, type PmuDefinition } from '@pmudb/catalog';
import { SCHEMA_VERSION } from '@pmudb/encoder/internal';
import type { Correction, Database, Diagnostic, Pmu } from '@pmudb/model';
import type { Input, Report } from './input.js';
import type { EventRegistry } from './join/joined-event.js';
import { joinByEvent } from './join/join.js';
import { mergeEvents } from './merge/events.js';
import { collectKeywords, mergeMatrix } from './merge/matrix.js';
import { uncodedEvents } from './merge/uncoded.js';
import { reconcileMetrics } from './metrics/index.js';
import { comparePrecedence } from './precedence.js';
import { joinNameless } from './recover/join-nameless.js';
import { withArchitectedEvents } from './pmu-claims/architected-events.js';
import { collectPmuClaims } from './pmu-claims/collect.js';
import { pmuFinder } from './pmu-claims/pmu-finder.js';

interface Request {
  cpu: CpuDefinition;
  inputs: readonly Input[];
  /** Those for other CPUs, or for sources that are not among the inputs, are passed over. */
  corrections: readonly Correction[];
}

export interface Reconciled {
  database: Database;
  /** What reconciling found. The inputs' own diagnostics are not repeated. */
  diagnostics: Diagnostic[];
}

/** A map file that only names the CPU does not make its source one of the database's. */
function saysSomething({ claims: { events, matrix, metrics, profiles } }: Input): boolean {
  return [events, matrix, metrics, profiles].some(({ length }) => length > 0);
}

function layoutFindings(
  id: string,
  { name, kind, layout, layoutAssumed, family }: Pmu,
): Diagnostic[] {
  if (kind !== 'core' || (layout && !layoutAssumed)) return [];
  const [code, state] = layout
    ? ['assumed-layout', `is assumed from its family, ${family}`]
    : ['unknown-layout', 'is not known, so its events cannot be encoded'];
  const message = `the register layout of ${name} on ${id} ${state}; \`pmudb cpu add\` states it`;
  return [{ severity: 'warning', code, message }];
}

/** Merges what sources claim of one CPU. Each claim ends in the database or in a diagnostic. */
export function reconcile({ cpu, inputs: unordered, corrections }: Request): Reconciled {
  const inputs = unordered
    .map((input) => withArchitectedEvents(input, cpu))
    .sort((a, b) => comparePrecedence(a.source, b.source));
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push({ ...diagnostic, cpu: cpu.id });

  const claimed = new Set(inputs.flatMap(({ claims }) => claims.events.map(({ pmu }) => pmu)));
  const findPmu = pmuFinder(cpu, claimed);
  const pmuClaims = collectPmuClaims(cpu, inputs, corrections, findPmu, report);
  const keywords = collectKeywords(inputs, findPmu, report);
  const registries = new Map<PmuDefinition, EventRegistry>();
  for (const pmu of new Set([...pmuClaims.keys(), ...keywords.keys()])) {
    registries.set(pmu, joinByEvent(pmuClaims.get(pmu) ?? []));
  }
  const nameless = [...pmuClaims.values()].flat().filter(({ name }) => name === null);
  joinNameless(nameless, registries, report);
  const pmus = [...registries].map(([pmu, { joinedEvents }]): Pmu => {
    const matrix = mergeMatrix(keywords.get(pmu) ?? [], report);
    return {
      ...storedPmu(pmu),
      ...(matrix.length > 0 && { matrix }),
      events: mergeEvents(joinedEvents, pmu, report),
    };
  });

  const sources = [
    ...new Map(inputs.filter(saysSomething).map(({ source }) => [source.id, source])).values(),
  ];
  const { metrics, profiles, diagnostics: aboutMetrics } = reconcileMetrics(inputs, pmus);
  aboutMetrics.forEach(report);
  for (const pmu of pmus) layoutFindings(cpu.id, pmu).forEach(report);
  const { id, name, vendor, architecture, aliases, match } = cpu;
  const head = { id, name, vendor, architecture, aliases, match };
  const database: Database = { schemaVersion: SCHEMA_VERSION, ...head, sources, pmus, metrics };
  if (profiles.length > 0) database.profiles = profiles;
  const uncoded = [...registries].flatMap(([pmu, { joinedEvents }]) =>
    uncodedEvents(joinedEvents, pmu.name),
  );
  if (uncoded.length > 0) database.uncoded = uncoded;
  return { database, diagnostics };
}
