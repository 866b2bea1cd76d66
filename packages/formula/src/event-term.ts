import { toHex } from '@pmudb/model';

/** An event as a formula names it: `pmu::NAME:cmask=1:u`. A raw event has modifiers and no name. */
export interface EventTerm {
  pmu?: string;
  name: string;
  /** Each `flag` or `field=value`, with the field names of Linux's sysfs. */
  modifiers: string[];
}

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['c', 'cmask'],
  ['e', 'edge'],
  ['i', 'inv'],
  ['t', 'any'],
  ['sup', 'k'],
  ['user', 'u'],
  ['r', 'retire_latency'],
  ['ocr_msr_val', 'offcore_rsp'],
  ['opc', 'filter_opc'],
  ['tid', 'filter_tid'],
]);
/** Intel writes c2 for cmask=2. */
const SHORT_SETTING = /^(c|e|i|eq)(?=\d+$)/;
const FLAGS: ReadonlySet<string> = new Set(['edge', 'inv', 'any', 'eq']);
const DECIMAL_FIELDS: ReadonlySet<string> = new Set(['cmask', 'thresh', 'ldlat']);

function normalModifier(modifier: string): string {
  const [key = '', value] = modifier.toLowerCase().replace(SHORT_SETTING, '$1=').split('=', 2);
  const field = SYNONYMS.get(key) ?? key;
  if (value === undefined) return field;
  if (!/^(0x[\da-f]{1,32}|\d{1,32})$/.test(value)) return `${field}=${value}`;
  const number = BigInt(value);
  if (number === 1n && FLAGS.has(field)) return field;
  return `${field}=${DECIMAL_FIELDS.has(field) ? number : toHex(number)}`;
}

/** The canonical spelling: equal terms give equal text. */
export function spellEvent({ pmu, name, modifiers }: EventTerm): string {
  const prefix = pmu === undefined ? '' : `${pmu}::`;
  if (modifiers.length === 0) return prefix + name;
  const sorted = [...new Set(modifiers.map(normalModifier))].sort();
  return prefix + (name === '' ? sorted : [name, ...sorted]).join(':');
}

export function splitEvent(spelling: string): EventTerm {
  if (!/[:=]/.test(spelling)) return { name: spelling, modifiers: [] };
  const prefix = spelling.indexOf('::');
  const pmu = prefix < 0 ? undefined : spelling.slice(0, prefix);
  const parts = spelling.slice(prefix < 0 ? 0 : prefix + 2).split(':');
  const raw = parts[0]?.includes('=') || parts.some((part) => part.startsWith('event='));
  return { pmu, name: raw ? '' : (parts.shift() ?? ''), modifiers: parts };
}

/** Reads `NAME:uk` and `pmu/NAME,field=1/u`. MetricExpr writes @ for the slash. */
export function splitPerfEvent(text: string): EventTerm {
  const [head = '', body, tail = ''] = text.split(/[/@]/);
  if (body === undefined) {
    const [name = '', ...letters] = head.split(':');
    return { name, modifiers: [...letters.join('')] };
  }
  const letters = [...tail.replace(':', '')];
  const terms = body.split(',').filter((term) => term !== '');
  // A PMU's name is lower case. Anything else is an event that carries terms: NAME@cmask=1@.
  if (/[A-Z.]/.test(head)) return { name: head, modifiers: [...terms, ...letters] };
  const [name = '', ...own] = terms[0]?.includes('=') ? [] : (terms.shift() ?? '').split(':');
  return { pmu: head, name, modifiers: [...terms, ...own.join(''), ...letters] };
}
