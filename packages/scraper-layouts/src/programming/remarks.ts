import { MARKED_HEX, parseNumber, parseNumbers } from '@pmudb/scraper-base';
import { parseCounters, type Programming } from './programming.js';

const COUNTER_LIST = String.raw`\d(?: ?(?:[-,]|and) ?\d){0,7}`;
const ONLY_COUNTERS = new RegExp(
  String.raw`(?:(?<![a-z])PMC|\bcounters? )(${COUNTER_LIST}) only|^counters? (${COUNTER_LIST})(?:\.|$)`,
  'i',
);
const REGISTERS = new RegExp(
  String.raw`\b(?:requires|use|using|in|writing|programming) MSR (${MARKED_HEX}(?:/${MARKED_HEX})?)(?: with mask = (${MARKED_HEX}))?`,
  'i',
);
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

/** The registers that a remark sends the reader to, as in "programmed using MSR 01A6H/01A7H". */
export function registersIn(text: string): bigint[] | undefined {
  return parseNumbers(REGISTERS.exec(text)?.[1] ?? '');
}

/** Whether a text says that the printed unit mask is only a part of one. */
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

/** Reads what the SDM says in its comments: "PMC2 only", "Supports PEBS", "Requires MSR 01A6H". */
export function readRemarks(comment: string, into: Programming): void {
  const counters = ONLY_COUNTERS.exec(comment);
  const list = (counters?.[1] ?? counters?.[2])?.replace(/ /g, '').replace(/and/g, ',');
  if (list) into.counters ??= parseCounters(list);
  if (/\bsupports PEBS\b|^precise event\b/i.test(comment)) into.precise ??= 'supported';
  if (/\bsupports PEBS and DataLA\b/i.test(comment)) into.dataAddress = true;

  if (OPEN_CMASK.test(comment)) into.needs.push('cmask');
  const keywords = comment.match(KEYWORDS)?.join() ?? '';
  for (const [keyword] of keywords.matchAll(new RegExp(ANY_KEYWORD, 'g'))) {
    const cmask = /\d+/.exec(keyword)?.[0];
    const field = cmask ? 'cmask' : FLAG_KEYWORDS.get(keyword);
    if (field) into.fields.set(field, [BigInt(cmask ?? 1)]);
    else into.precise ??= 'supported';
    if (keyword === 'PSDLA') into.dataAddress = true;
  }

  const addresses = registersIn(comment);
  if (addresses && !into.addresses) {
    into.addresses = addresses;
    into.value ??= parseNumber(REGISTERS.exec(comment)?.[2] ?? '');
  }
}
