import { runsOf } from '@pmudb/scraper-base';
import type { Findings, ReadEvent } from './findings.js';
import { SOME_UNCORE } from './units.js';

/** Vendors give a few codes a second name. */
const MIN_REUSED = 3;

/** The records of a section from where they mostly repeat the codes of earlier, other events. */
function reusingCodes(section: readonly ReadEvent[], earlier: Map<string, string>): ReadEvent[] {
  const before = new Set(earlier.keys());
  const reused = section.flatMap(({ claims: [{ name, title, fields, counters }] }, at) => {
    const [key, own] = [JSON.stringify([fields, counters]), name ?? title ?? ''];
    const other = earlier.get(key) ?? own;
    earlier.set(key, other);
    return other === own ? [] : { at, isOfSection: !before.has(key) };
  });
  const from = reused.find(({ isOfSection }) => isOfSection) ? reused[0]?.at : 0;
  const rest = section.slice(from);
  return reused.length >= MIN_REUSED && reused.length * 3 >= rest.length ? rest : [];
}

/**
 * One PMU has one event for a code, so records that use the core's codes again are another's,
 * whatever their heading says. Reports all records whose unit has no name, unless the user gave one.
 */
export function settleUnits(findings: Findings): void {
  const { records, context } = findings;
  const unnamed = records.filter(({ claims }) => claims[0].pmu === SOME_UNCORE);
  if (unnamed[0] && context.pmu === undefined) {
    const cause = `no heading names the unit of ${unnamed.length} of the records, from this one on; give it with --pmu`;
    findings.report('unknown-unit', unnamed[0].line, cause);
  }
  for (const claim of unnamed.flatMap(({ claims }) => claims)) claim.pmu = context.pmu ?? claim.pmu;

  const codes = new Map<string, string>();
  const ofCore = records.filter(({ claims }) => claims[0].pmu === undefined);
  for (const section of runsOf(ofCore, (a, b) => a.claims[0].section === b.claims[0].section)) {
    const others = reusingCodes(section, codes);
    if (!others[0]) continue;
    const cause = `${others.length} records from this one on use earlier codes again, so they are another unit's; read them with --pages and --pmu`;
    findings.report('unknown-unit', others[0].line, cause);
    for (const claim of others.flatMap(({ claims }) => claims)) claim.pmu = SOME_UNCORE;
  }
}
