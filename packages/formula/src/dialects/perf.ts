import { constantName } from '../constants.js';
import { spellEvent, splitEvent, splitPerfEvent } from '../event-term.js';
import type { Dialect } from '../parser.js';
import type { Reference } from '../tree.js';

/** Linux's MetricExpr. A bare name reads as an event: only its CPU can tell that it is a metric. */
export const perf: Dialect = {
  // Later tables leave the = of a term unescaped: msr@tsc\,cpu=cpu_core@.
  word: /#[\w.]+|[\w.:@?]+((\\[-,=]|=(?=\w))[\w.:@?]*){0,99}/y,
  operand(word) {
    if (word[0] === '#' || word === 'duration_time' || word === 'NaN') {
      return { kind: 'constant', name: constantName(word) };
    }
    if (word === 'TSC') return { kind: 'event', name: 'msr::tsc' };
    if (!/[:@\\]/.test(word)) return { kind: 'event', name: word };
    return { kind: 'event', name: spellEvent(splitPerfEvent(word.replaceAll('\\', ''))) };
  },
};

const LETTERS: ReadonlyMap<string, string> = new Map([
  ['u', 'u'],
  ['k', 'k'],
  ['retire_latency', 'R'],
]);

export function spellPerf({ kind, name }: Reference): string {
  if (kind === 'metric' || name === 'duration_time') return name;
  if (kind === 'constant') return name === 'na' ? 'NaN' : `#${name}`;
  const term = splitEvent(name);
  const letters = term.modifiers.map((modifier) => LETTERS.get(modifier) ?? '').join('');
  const terms = term.modifiers.filter((modifier) => !LETTERS.has(modifier));
  const [head, body] = term.pmu ? [term.pmu, [term.name, ...terms]] : [term.name, terms];
  const inner = body.filter((part) => part !== '').join(',');
  const text = inner ? `${head}@${inner}@${letters}` : letters ? `${head}:${letters}` : head;
  return text.replace(/[-,=]/g, '\\$&');
}
