import type { PmuDefinition } from '@pmudb/catalog';
import {
  append,
  groupBy,
  type Diagnostic,
  type MatrixClaim,
  type MatrixEntry,
  type SourceRef,
} from '@pmudb/model';
import type { Input, Report } from '../input.js';
import { nameKey } from '../join/names.js';
import { NO_PMU, type PmuFinder } from '../pmu-claims/pmu-finder.js';
import { isValidName } from '../pmu-claims/title-names.js';
import { mergeDescriptions } from './descriptions.js';

interface Keyword {
  source: SourceRef;
  claim: MatrixClaim;
}

function findingOn({ source, claim }: Keyword, code: string, cause: string): Diagnostic {
  const { name, locator } = claim;
  const message = `the offcore keyword ${name} ${cause}`;
  return { severity: 'warning', code, message, name, locator, source: source.id };
}

export function collectKeywords(
  inputs: readonly Input[],
  findPmu: PmuFinder,
  report: Report,
): Map<PmuDefinition, Keyword[]> {
  const byPmu = new Map<PmuDefinition, Keyword[]>();
  for (const { source, claims } of inputs) {
    for (const claim of claims.matrix) {
      const pmu = findPmu(claim.pmu);
      if (pmu) append(byPmu, pmu, { source, claim });
      else report(findingOn({ source, claim }, 'ambiguous-pmu', NO_PMU));
    }
  }
  return byPmu;
}

/** Merges offcore keywords, which must be in order of precedence. */
export function mergeMatrix(keywords: readonly Keyword[], report: Report): MatrixEntry[] {
  const entries = new Map<string, MatrixEntry>();
  const usable = keywords.filter(({ claim }) => isValidName(claim.name));
  const byName = groupBy(usable, ({ claim }) => nameKey(claim.name));
  for (const keyword of keywords) {
    const { source, claim } = keyword;
    const { name, kind, value, registers, locator } = claim;
    const same = byName.get(nameKey(name)) ?? [];
    const isWhole = ({ claim }: Keyword): boolean => !!claim.kind && claim.value !== undefined;
    if (!same.some(isWhole)) {
      // Manual pages list keywords without their bits as a matter of course.
      const finding = findingOn(keyword, 'no-code', 'is left out: no source gives its bits');
      report({ ...finding, severity: 'info' });
    }
    if (!kind || value === undefined || same.length === 0) continue;
    const key = `${kind} ${nameKey(name)}`;
    const chosen = entries.get(key);
    if (chosen) {
      const cause = `is ${value} here, but ${chosen.value} in ${chosen.locator}, which is taken`;
      if (chosen.value !== value) report(findingOn(keyword, 'keyword-conflict', cause));
      continue;
    }
    const descriptions = mergeDescriptions(same.filter((one) => (one.claim.kind ?? kind) === kind));
    entries.set(key, {
      name,
      kind,
      value,
      source: source.id,
      locator,
      ...(registers && { registers }),
      ...(descriptions && { descriptions }),
    });
  }
  return [...entries.values()];
}
