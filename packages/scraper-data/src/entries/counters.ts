import { counterOfPseudoCode, pseudoCodeOf, type Counter, type EventClaim } from '@pmudb/model';
import type { Report } from '../report.js';

/** Some files number counters as the global control register does, fixed ones from bit 32. */
const FIRST_FIXED_BIT = 32;

const ARCHITECTURAL_COUNTERS: [RegExp, Counter][] = [
  [/^INST_RETIRED\.ANY$/i, 'fixed0'],
  [/^CPU_CLK_UNHALTED\.(?:THREAD|CORE)$/i, 'fixed1'],
  [/^CPU_CLK_UNHALTED\.REF(?:_TSC)?$/i, 'fixed2'],
];

export function countersOf(text: string): Counter[] | undefined {
  if (/^\d{1,2}(?:, ?\d{1,2})*,?$/.test(text)) {
    return [...new Set(text.match(/\d+/g)?.map(Number))].map((bit) =>
      bit < FIRST_FIXED_BIT ? String(bit) : `fixed${bit - FIRST_FIXED_BIT}`,
    );
  }
  const fixed = /^fixed(?: counter (\d{1,2}))?$/i.exec(text);
  return fixed ? [`fixed${Number(fixed[1] ?? 0)}`] : undefined;
}

/**
 * Older files count fixed counters from 1, and some give no pseudo-code. The pseudo-code
 * settles which counter is meant, or else the architectural name does.
 */
export function renumberFixedCounter(claim: EventClaim, report: Report): void {
  const [stated, ...others] = claim.counters ?? [];
  if (!stated?.startsWith('fixed') || others.length > 0) return;
  const { event = '0x0', umask = '0x0' } = claim.fields;
  if (event !== '0x0' && umask !== '0x0') return;
  const counter =
    umask === '0x0'
      ? ARCHITECTURAL_COUNTERS.find(([name]) => name.test(claim.name ?? ''))?.[1]
      : counterOfPseudoCode(umask);
  if (counter === undefined) return;
  const pseudoCode = pseudoCodeOf(counter);
  if (counter === stated && umask === pseudoCode.umask) return;
  const before = `${stated} (event ${event}, umask ${umask})`;
  const after = `${counter} (event 0x0, umask ${pseudoCode.umask})`;
  report('info', 'fixed-counter-renumbered', `the file's ${before} is read as ${after}`);
  claim.fields = { ...claim.fields, ...pseudoCode };
  claim.counters = [counter];
  if (claim.countersSmtOff?.[0] === stated) claim.countersSmtOff = [counter];
}
