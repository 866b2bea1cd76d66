import { collapseSpaces, MARKED_HEX, parseNumber, parseNumbers } from '@pmudb/scraper-base';
import {
  claimOfProgramming,
  emptyProgramming,
  parseCounters,
  type ProgrammedClaim,
  type Programming,
} from './programming.js';

const COUNTER_LIST = String.raw`(\d(?: ?(?:[-,/、と]|and|or) ?(?:PMC)?\d){0,7})`;
const COUNTER_LIMITS = [
  String.raw`(?:(?<![a-z])PMC ?|\bcounters? )${COUNTER_LIST} only\b`,
  String.raw`\bonly (?:available |allocated |be counted )?on (?:counters? |PMC ?)${COUNTER_LIST}\b`,
  String.raw`(?:^|\. )counters? ${COUNTER_LIST}(?:\.|$)`,
  String.raw`(?:カウンタ|PMC) ?${COUNTER_LIST} ?(?:専用|のみ|だけ)`,
].map((pattern) => new RegExp(pattern, 'i'));
const PRECISE = /\bsupports PEBS\b|(?:^|\()precise event\b/i;

const REGISTER_BY_ADDRESS = new RegExp(
  String.raw`\b(?:requires?|use|using|in|writing|programming) MSR (${MARKED_HEX}(?:/${MARKED_HEX})?)(?: with mask ?= ?(${MARKED_HEX}))?`,
  'i',
);
const REGISTER_BY_NAME =
  /\b(?:requires|specify)\b[a-z ]{0,30} (MSR_\w{1,30}(?: ?\[0, ?1\]| [01]\b)?)(?:\.EVTSEL ?= ?(\w+)(?=\.?$|\. ))?/i;
/** Intel's extra registers, for pages that name one and leave out its address. */
const NAMED_REGISTERS: readonly [name: RegExp, addresses: bigint[]][] = [
  [/^MSR_OFFCORE_RE?SP[_ ]?0$/i, [0x1a6n]],
  [/^MSR_OFFCORE_RE?SP[_ ]?1$/i, [0x1a7n]],
  [/^MSR_OFFCORE_RE?SP[_ ]?(?:x|\[0, ?1\])$/i, [0x1a6n, 0x1a7n]],
  [/^MSR_PEBS_LD_LAT_THRESHOLD$/i, [0x3f6n]],
  [/^MSR_PEBS_FRONTEND$/i, [0x3f7n]],
];

const PARTIAL_MASK =
  /must combine with|applicable to umask|requires (?:core|agent)[- ]+specificity|requires MESI qualification/i;

/** Later editions list what an event requires as keywords: "CMSK1, INV, PS". */
const ANY_KEYWORD = String.raw`(?:CMSK ?\d{1,3}|INV|EDG|AnyT|PSDLA|PS)`;
/** They may stand on lines of their own, with no comma between them. */
const KEYWORDS = new RegExp(
  String.raw`(?<=^|[,;.] ?|=\d{1,3} )${ANY_KEYWORD}(?: ${ANY_KEYWORD}){0,5}(?= ?[,;.]|$)`,
  'g',
);
/** One row for several counter masks: "CMSK1/2/3", "Set CMSK = 4-n". */
const OPEN_CMASK = /\bC(?:MSK|mask) ?(?:\d+\/\d|= ?(?:\d+ ?[-–] ?)?[nm]\b)/i;
const FLAG_KEYWORDS: ReadonlyMap<string, string> = new Map([
  ['INV', 'inv'],
  ['EDG', 'edge'],
  ['AnyT', 'any'],
]);

export function addressesOf(register: string): bigint[] | undefined {
  return NAMED_REGISTERS.find(([name]) => name.test(register))?.[1];
}

/** Reads "programmed using MSR 01A6H/01A7H" and "Specify MSR_PEBS_FRONTEND.EVTSEL=11H". */
export function registersIn(text: string): Pick<Programming, 'addresses' | 'value'> {
  const [, register = '', value = ''] =
    REGISTER_BY_ADDRESS.exec(text) ?? REGISTER_BY_NAME.exec(text) ?? [];
  const addresses = parseNumbers(register) ?? addressesOf(register);
  return { addresses, value: addresses && parseNumber(value) };
}

/** Whether a row says that the unit mask printed in it is only a part of one. */
export function callsMaskPartial(text: string): boolean {
  return PARTIAL_MASK.test(text);
}

/** A remark that keeps a row to some of its table's processors. */
export function restrictionIn(comment: string): string | undefined {
  return /\b(?:available only for CPUID signature \w+|applicable to \w+ sockets? only)/i.exec(
    comment,
  )?.[0];
}

/** The fixed counter that a text names. */
export function fixedCounterIn(text: string): number | undefined {
  const digit = /FIXED_ ?CTR(\d)|\bfixed[- ](?:function )?counter (\d)\b/i.exec(text);
  return digit ? Number(digit[1] ?? digit[2]) : undefined;
}

/** Reads remarks such as "PMC2 only", "(Precise Event)" and "Requires MSR 01A6H". Columns win. */
export function readRemarks(prose: string, into: Programming): void {
  const text = collapseSpaces(prose);
  const counters = COUNTER_LIMITS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  if (counters)
    into.counters ??= parseCounters(counters.replace(/ ?- ?/g, '-').replace(/[^\d-]+/g, ','));
  if (PRECISE.test(text)) into.precise ??= 'supported';
  if (/\bsupports PEBS and DataLA\b/i.test(text)) into.dataAddress = true;

  if (OPEN_CMASK.test(text)) into.needs.push('cmask');
  const keywords = text.match(KEYWORDS)?.join() ?? '';
  for (const [keyword] of keywords.matchAll(new RegExp(ANY_KEYWORD, 'g'))) {
    const cmask = /\d+/.exec(keyword)?.[0];
    const field = cmask ? 'cmask' : FLAG_KEYWORDS.get(keyword);
    if (field) into.fields.set(field, [BigInt(cmask ?? 1)]);
    else into.precise ??= 'supported';
    if (keyword === 'PSDLA') into.dataAddress = true;
  }

  // "Sub-events of … programmed using MSR 01A6H" speaks of the rows below it.
  if (into.addresses || text.startsWith('Sub-events of ')) return;
  const { addresses, value } = registersIn(text);
  into.addresses = addresses;
  into.value ??= value;
}

/** The claim of a list's item or a record, with what its prose adds. What it states itself wins. */
export function withRemarks<Claim extends ProgrammedClaim>(claim: Claim, prose: string): Claim {
  const programming = { ...emptyProgramming(), needs: [...(claim.needs ?? [])] };
  for (const [field, value] of Object.entries(claim.fields)) {
    programming.fields.set(field, [BigInt(value)]);
  }
  readRemarks(prose, programming);
  // With one value in each field there are no lists that could fail to pair.
  const { fields, needs, ...remarked } = claimOfProgramming(programming) as ProgrammedClaim;
  return { ...remarked, ...claim, fields: { ...fields, ...claim.fields }, ...(needs && { needs }) };
}

/** What holds for an event holds for each of its unit masks. */
export function sharedWithMasks({
  pmu,
  counters,
  precise,
  extra,
}: ProgrammedClaim): Partial<ProgrammedClaim> {
  return {
    ...(counters && { counters }),
    ...(precise && { precise }),
    ...(extra && { extra }),
    ...(pmu && { pmu }),
  };
}
