import { toHex, type EventClaim } from '@pmudb/model';
import { collapseSpaces } from './description.js';
import { parseNumber } from './numbers.js';

const COUNTER_LIST = String.raw`(\d(?:(?:, ?| ?\/ ?| and | or |、| と )(?:PMC)?\d)*)`;
const COUNTER_LIMITS = [
  String.raw`\b(?:counters? |PMC ?)${COUNTER_LIST} only\b`,
  String.raw`\bonly (?:available |allocated |be counted )?on (?:counters? |PMC ?)${COUNTER_LIST}\b`,
  String.raw`(?:^|\. )counters? ${COUNTER_LIST}(?:\.|$)`,
  String.raw`(?:カウンタ|PMC) ?${COUNTER_LIST} ?(?:専用|のみ|だけ)`,
].map((pattern) => new RegExp(pattern, 'i'));

const REGISTER =
  /\b(?:requires?|use|specify threshold in) (?:programming |writing )?MSR (\w+)(?: with mask ?= ?(\w+))?/i;

/** What prose says of an event's counters, its precise sampling and the register it needs. */
export function proseRemarks(prose: string): Pick<EventClaim, 'counters' | 'precise' | 'extra'> {
  const text = collapseSpaces(prose);
  const counters = COUNTER_LIMITS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  const [, register = '', mask = ''] = REGISTER.exec(text) ?? [];
  const [address, value] = [parseNumber(register), parseNumber(mask)];
  return {
    ...(counters && { counters: [...new Set(counters.match(/\d/g))] }),
    ...(/\(Precise Event\b|\bSupports PEBS\b/i.test(text) && { precise: 'supported' }),
    ...(address !== undefined && {
      extra: { address: toHex(address), ...(value !== undefined && { value: toHex(value) }) },
    }),
  };
}
