import type { EventClaim } from '@pmudb/model';
import { groupOf, maskOf, wordsOf } from '../join/names.js';
import { nameFromTitle } from './title-names.js';

/**
 * AMD gives an event a mnemonic and a title, and libpfm names it after the title. By claim: that
 * name, and TITLE.MASK for each of the event's masks.
 */
export function aliasesFromTitles(claims: readonly EventClaim[]): Map<EventClaim, string> {
  const aliases = new Map<EventClaim, string>();
  const byEvent = new Map<string | undefined, string | undefined>();
  for (const claim of claims) {
    const { name, title } = claim;
    if (name === null) continue;
    const mask = maskOf(name);
    if (!mask && title) byEvent.set(name, nameFromTitle(title));
    const event = byEvent.get(groupOf(name) ?? name);
    if (event) aliases.set(claim, mask ? `${event}.${wordsOf(mask).join('_')}` : event);
  }
  return aliases;
}
