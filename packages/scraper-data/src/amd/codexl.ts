import type { Claims, Counter, Diagnostic, EventClaim, Name } from '@pmudb/model';
import { parseNumber } from '@pmudb/scraper-base';
import { quote, reporter } from '../report.js';
import { alsoNeeding, unknownKeysOf } from '../unknown-keys.js';
import { childrenOf, readXmlEvent } from './codexl-event.js';
import { parseXml, type XmlElement } from './xml-tree.js';

/** Before this family, the core's counters count the northbridge and the L3 too. */
const FIRST_WITH_UNCORE_COUNTERS = 0x15;
const FIRST_ZEN = 0x17;
const MAX_COUNTERS = 16;

/** The heading comment names the family. Failing that, later files have features of their own. */
function familyOf(comments: string[], sources: XmlElement[]): number {
  const named = /\bFamily ([0-9a-f]{1,2})h\b/i.exec(comments[0] ?? '')?.[1];
  if (named) return parseInt(named, 16);
  const isLater = sources.some(
    ({ attributes }) => attributes.counters || attributes.unit === 'L2I',
  );
  return isLater ? FIRST_WITH_UNCORE_COUNTERS : 0;
}

function pmuOf(unit: string, family: number): Name | undefined {
  if (unit === 'L2I') return 'amd_l2';
  if (family < FIRST_WITH_UNCORE_COUNTERS || !['NB', 'DF', 'L3'].includes(unit)) return undefined;
  if (family < FIRST_ZEN) return 'amd_nb';
  return unit === 'L3' ? 'amd_l3' : 'amd_df';
}

/** A hexadecimal bit set: 38 is counters 3, 4 and 5. */
function countersOf(element: XmlElement, diagnostics: Diagnostic[]): Counter[] | undefined {
  const text = element.attributes.counters;
  if (text === undefined) return undefined;
  const bits = parseNumber(text, 16) ?? 0n;
  const all = Array.from({ length: MAX_COUNTERS }, (_, index) => index);
  const counters = all.filter((index) => (bits >> BigInt(index)) & 1n).map(String);
  if (counters.length > 0) return counters;
  const report = reporter(diagnostics, element.locator);
  report('warning', 'unknown-value', `counters has the unknown value ${quote(text)}`);
  return undefined;
}

function readSource(source: XmlElement, family: number, diagnostics: Diagnostic[]): EventClaim[] {
  const report = reporter(diagnostics, source.locator);
  const unknown = unknownKeysOf(source.attributes, ['unit', 'counters'], report);
  const pmu = pmuOf(source.attributes.unit?.trim().toUpperCase() ?? '', family);
  return childrenOf(source, ['event'], diagnostics).flatMap((event) => {
    const counters = countersOf(event, diagnostics) ?? countersOf(source, diagnostics);
    const claims = readXmlEvent(event, pmu === 'amd_l2', diagnostics);
    return alsoNeeding(unknown, claims).map((claim) => ({
      ...claim,
      ...(pmu && { pmu }),
      ...(counters && { counters }),
    }));
  });
}

/** Some files paste one mnemonic onto two events. Their titles then name both. */
function dropSharedNames(events: EventClaim[], diagnostics: Diagnostic[]): void {
  const codes = new Map<string | null, Set<string | undefined>>();
  for (const { name, fields } of events) {
    codes.set(name, (codes.get(name) ?? new Set()).add(fields.event));
  }
  for (const event of events) {
    if (event.name === null || codes.get(event.name)?.size === 1) continue;
    const report = reporter(diagnostics, event.locator, event.name);
    report('warning', 'shared-name', 'another event has this op_name too, so the title is used');
    event.name = null;
  }
}

/** The event files of AMD's profilers, CodeAnalyst and CodeXL. */
export function readAmdXml(xml: string, path: string): Partial<Claims> {
  const { roots, comments } = parseXml(xml, path);
  const diagnostics: Diagnostic[] = [];
  const sources = roots.flatMap((root) => childrenOf(root, ['source'], diagnostics));
  const family = familyOf(comments, sources);
  const events = sources.flatMap((source) => readSource(source, family, diagnostics));
  dropSharedNames(events, diagnostics);
  return { format: 'amd-xml', family: 'amd-core', events, diagnostics };
}
