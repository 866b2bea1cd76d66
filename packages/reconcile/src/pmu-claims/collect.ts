import type { CpuDefinition, PmuDefinition } from '@pmudb/catalog';
import { append, misfitsOf, type Correction, type EventClaim, type SourceRef } from '@pmudb/model';
import { correctClaims } from '../corrections.js';
import { toStoredEncoding, type FlatEncoding } from '../flat-encoding.js';
import type { Input, Report } from '../input.js';
import { inKernelTerms } from './kernel-terms.js';
import { valuesOf, foldedValues } from './notation.js';
import { NO_PMU, type PmuFinder } from './pmu-finder.js';
import { suppliedMasks } from './supplied-masks.js';
import { findingAbout, type PmuClaim } from './pmu-claim.js';
import { aliasesFromTitles } from './title-aliases.js';
import { namesOf } from './title-names.js';

/** A source that names a filter register and gives it no value does not mean it to be zero. */
function openFields(
  { needs, filters }: EventClaim,
  values: FlatEncoding,
  { layout }: PmuDefinition,
): string[] | undefined {
  if (!filters || !layout) return needs;
  const unset = Object.entries(layout.format).filter(
    ([field, place]) => !place.startsWith('config:') && values[field] === undefined,
  );
  return [...(needs ?? []), ...unset.map(([field]) => field)];
}

function toPmuClaim(
  source: SourceRef,
  claim: EventClaim,
  name: string | null,
  pmu: PmuDefinition,
): PmuClaim {
  const values = valuesOf(claim, pmu);
  const alternatives = claim.alternatives?.map((other) => foldedValues(other, pmu.layout)) ?? [];
  const exhaustive = claim.exhaustive === true;
  return {
    source,
    claim,
    pmu,
    name,
    values,
    alternatives,
    exhaustive,
    open: openFields(claim, values, pmu),
  };
}

/** Marks the claims that the PMU's registers cannot hold. They can dissent but not win. */
function markMisfits(pmuClaims: readonly PmuClaim[], { layout }: PmuDefinition): void {
  if (!layout) return;
  const misfits = misfitsOf(layout);
  for (const pmuClaim of pmuClaims) {
    let [misfit] = misfits(toStoredEncoding(pmuClaim.values));
    for (const form of pmuClaim.alternatives) misfit ??= misfits(toStoredEncoding(form))[0];
    if (misfit) pmuClaim.misfit = misfit;
  }
}

/** Each PMU's claims, corrected and in the notation of a database, in the order of the inputs. */
export function collectPmuClaims(
  cpu: CpuDefinition,
  inputs: readonly Input[],
  corrections: readonly Correction[],
  findPmu: PmuFinder,
  report: Report,
): Map<PmuDefinition, PmuClaim[]> {
  const corrected = correctClaims(corrections, cpu.id, inputs);
  const byPmu = new Map<PmuDefinition, PmuClaim[]>();
  for (const { source, claims, standIn } of inputs) {
    const names = namesOf(claims.events);
    const aliases = claims.family === 'amd-core' ? aliasesFromTitles(claims.events) : undefined;
    claims.events.forEach((printed, index) => {
      const fix = corrected.get(printed);
      const claim = inKernelTerms(cpu, fix?.claim ?? printed);
      const name = names[index] ?? null;
      const pmu = findPmu(claim.pmu);
      if (!pmu) {
        report(findingAbout({ source, claim, name }, 'warning', 'ambiguous-pmu', NO_PMU));
        return;
      }
      const pmuClaim = toPmuClaim(source, claim, name, pmu);
      if (aliases) pmuClaim.titleAlias = aliases.get(printed);
      if (fix) pmuClaim.corrected = fix.changes;
      if (standIn) pmuClaim.recorded = standIn[index];
      append(byPmu, pmu, pmuClaim);
      // A stand-in holds these claims already.
      for (const mask of standIn ? [] : suppliedMasks(claim, fix?.masks)) {
        append(byPmu, pmu, toPmuClaim(source, mask, mask.name, pmu));
      }
    });
  }
  for (const [pmu, pmuClaims] of byPmu) markMisfits(pmuClaims, pmu);
  return byPmu;
}
