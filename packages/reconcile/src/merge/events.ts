import type { PmuDefinition } from '@pmudb/catalog';
import { compareText, type PmuEvent } from '@pmudb/model';
import { toStoredEncoding } from '../flat-encoding.js';
import type { Report } from '../input.js';
import type { JoinedEvent } from '../join/joined-event.js';
import { groupOf } from '../join/names.js';
import { findingAbout, isUsable, type PmuClaim } from '../pmu-claims/pmu-claim.js';
import { mergeAttributes } from './attributes.js';
import { maskedCodes, missingFields, withExtraRegister } from './completeness.js';
import { conflictsOf } from './conflicts.js';
import { withCountersOfKin, withCountersOfRules, withKnownCounters } from './counters.js';
import { mergeDescriptions } from './descriptions.js';
import { chooseEncoding, type ChosenEncoding } from './encoding.js';
import { provenanceOf } from './provenance.js';
import { isVendorList, standingOf } from './standing.js';

const LACKS = { 'no-code': 'its code', 'no-mask': 'its unit mask' };

function reportLeftOut(
  pmuClaims: readonly PmuClaim[],
  code: keyof typeof LACKS,
  report: Report,
): void {
  for (const pmuClaim of pmuClaims) {
    const { rule, message } = pmuClaim.misfit ?? {
      rule: code,
      message: `no source gives ${LACKS[code]}`,
    };
    report(findingAbout(pmuClaim, 'warning', rule, `is left out: ${message}`));
  }
}

function eventOf(
  { name, aliases, pmuClaims }: JoinedEvent,
  choice: ChosenEncoding,
  pmu: PmuDefinition,
  isUnlisted: boolean,
): PmuEvent {
  const values = choice.exhaustive ? choice.values : withExtraRegister(choice.values, pmu.layout);
  const { fields, extra } = toStoredEncoding(values);
  const event: PmuEvent = {
    name,
    fields,
    standing: standingOf(pmuClaims, choice, isUnlisted),
    provenance: pmuClaims.map((pmuClaim) => provenanceOf(pmuClaim, name)),
  };
  Object.assign(event, mergeAttributes(pmuClaims));
  const conflicts = conflictsOf(pmuClaims, choice);
  const descriptions = mergeDescriptions(pmuClaims);
  if (extra) event.extra = extra;
  if (choice.alternatives.length > 0) {
    event.alternatives = choice.alternatives.map(toStoredEncoding);
  }
  if (aliases.length > 0) event.aliases = aliases.toSorted(compareText);
  if (conflicts.length > 0) event.conflicts = conflicts;
  if (descriptions) event.descriptions = descriptions;
  return event;
}

/** One event for each event that has a usable encoding; a diagnostic for each claim of the rest. */
export function mergeEvents(
  joinedEvents: readonly JoinedEvent[],
  pmu: PmuDefinition,
  report: Report,
): PmuEvent[] {
  const masked = maskedCodes(joinedEvents);
  const vendorCodes = new Set(
    joinedEvents.flatMap(({ pmuClaims }) =>
      pmuClaims.filter((one) => isVendorList(one) && isUsable(one)).map((one) => one.values.event),
    ),
  );
  const events: PmuEvent[] = [];
  for (const joined of joinedEvents) {
    const { name, pmuClaims } = joined;
    const choice = chooseEncoding(pmuClaims);
    if (!choice) {
      reportLeftOut(pmuClaims, 'no-code', report);
      continue;
    }
    const needs = missingFields(joined, choice, pmu.layout, masked);
    // A mask with no value says nothing that its event does not.
    const lacksMask = needs.includes('umask') && choice.values.umask === undefined;
    if (lacksMask && !choice.exhaustive && groupOf(name, choice.lead.claim.group)) {
      reportLeftOut(pmuClaims, 'no-mask', report);
      continue;
    }
    const isListed =
      pmuClaims.some(isVendorList) || (needs.length > 0 && vendorCodes.has(choice.values.event));
    const event = eventOf(joined, choice, pmu, vendorCodes.size > 0 && !isListed);
    if (needs.length > 0) event.needs = needs;
    events.push(withKnownCounters(event, pmu, choice.lead, report));
  }
  return withCountersOfRules(withCountersOfKin(events), pmu).sort((a, b) =>
    compareText(a.name, b.name),
  );
}
