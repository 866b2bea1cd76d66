import { parseCounters } from './programming.js';

const WORD = String.raw`(?:PMC|PMD|PIC|[ms]?hpm_?(?:counter|event)_?|counters?|ctr|计数器|カウンタ)`;
const COUNTERS = new RegExp(
  String.raw`(?<![a-z_])${WORD} ?(\d\d?(?:(?: ?[-–~,/&] ?| (?:and|or|to) )${WORD}? ?\d\d?){0,31})(?![\d.]\d|\w)`,
  'gi',
);

/** The counters that a text names, once: "PMC2", "counters 0 and 1", "mhpmevent3-10". */
export function countersIn(text: string): string[] | undefined {
  const [list, other] = [...text.matchAll(COUNTERS)].map((match) => match[1]);
  if (list === undefined || other !== undefined) return undefined;
  return parseCounters(list.replace(/\D*(?:[-–~]| to )\D*/g, '-').replace(/[^\d-]+/g, ','));
}
