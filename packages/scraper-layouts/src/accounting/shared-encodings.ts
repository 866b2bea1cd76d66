import { canonicalJson, groupBy, type Diagnostic, type EventClaim } from '@pmudb/model';
import { reporter } from '@pmudb/scraper-base';

/** A list that reuses this share of another's codes is of another class, unit or processor. */
const REUSED_SHARE = 0.5;
const MIN_REUSED = 3;

const labelOf = ({ name, title }: EventClaim): string => name ?? title ?? '';

/** All that may tell two events apart. */
function keyOf({
  fields,
  extra,
  pmu,
  cpus,
  counters,
  precise,
  filters,
  dontCare,
  group,
}: EventClaim): string {
  const set = Object.entries(fields).filter(([, value]) => value !== '0x0');
  return canonicalJson(
    [Object.fromEntries(set), extra, pmu, cpus, counters, precise, filters, dontCare, group].map(
      (part) => part ?? null,
    ),
  );
}

/** An event that only heads its masks has no encoding of its own, and neither has a mask of 0 beside it. */
function isWhole(event: EventClaim): boolean {
  return (
    event.fields.event !== undefined &&
    !event.needs &&
    !event.deprecated &&
    !event.counters?.[0]?.startsWith('fixed') &&
    labelOf(event) !== ''
  );
}

function clashes(first: EventClaim | undefined, event: EventClaim): first is EventClaim {
  if (!first) return false;
  const [a = '', b = ''] = [first, event].map((claim) => labelOf(claim).toUpperCase());
  return a !== b && !a.startsWith(`${b}.`) && !b.startsWith(`${a}.`);
}

/** Two names with one encoding: a column, a section row or a remark that tells them apart was missed. */
export function sharedEncodings(events: readonly EventClaim[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const inEarlierSections = new Map<string, EventClaim>();
  for (const [section, members] of groupBy(
    events.filter(isWhole),
    (event) => event.section ?? '',
  )) {
    const seen = new Map<string, EventClaim>();
    const reused: [EventClaim, EventClaim][] = [];
    for (const event of members) {
      const key = keyOf(event);
      const [first, earlier] = [seen.get(key), inEarlierSections.get(key)];
      if (clashes(earlier, event) && event.fields.umask === undefined)
        reused.push([earlier, event]);
      if (!first) seen.set(key, event);
      if (!clashes(first, event)) continue;
      const message = `${labelOf(event)} has the encoding of ${labelOf(first)}: it is another name for it, or what tells them apart is not read`;
      // Where a document states every field, nothing can be missing.
      reporter(diagnostics, event.locator, event.name)(
        event.exhaustive ? 'info' : 'unread',
        'shared-encoding',
        message,
      );
    }
    const [[earlier, event] = []] = reused;
    if (
      earlier &&
      event &&
      reused.length >=
        Math.max(MIN_REUSED, REUSED_SHARE * Math.min(members.length, inEarlierSections.size))
    ) {
      const message = `${reused.length} codes under "${section}" stand for other events under "${earlier.section}", and what tells them apart is not read; take one at a time with --section and --pmu`;
      reporter(diagnostics, event.locator)('unread', 'shared-encoding', message);
    }
    for (const [key, first] of seen)
      if (!inEarlierSections.has(key)) inEarlierSections.set(key, first);
  }
  return diagnostics;
}
