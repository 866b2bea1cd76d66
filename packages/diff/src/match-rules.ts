import { matchesCpu } from '@pmudb/encoder';
import { compareText, type Database, type MatchRule } from '@pmudb/model';
import type { Comparison } from './comparison.js';

const MODELS = 256;
const STEPPINGS = 16;

function describe({ pattern, except = [] }: MatchRule): string {
  return [pattern, ...except.toSorted(compareText)].join(' except ');
}

/** The processors that a rule selects, where they can be listed; else the rule stands for itself. */
function processorsOf(rule: MatchRule): string[] {
  const family = rule.kind === 'cpuid' ? /^\w+-\d+-/.exec(rule.pattern)?.[0] : undefined;
  const itself = [`${rule.kind} ${describe(rule)}`.toUpperCase()];
  if (family === undefined) return itself;
  const selected = Array.from({ length: MODELS * STEPPINGS }, (_, index) =>
    `${family}${Math.floor(index / STEPPINGS).toString(16)}-${(index % STEPPINGS).toString(16)}`.toUpperCase(),
  ).filter((id) => matchesCpu({ match: [rule] }, id));
  return selected.length > 0 ? selected : itself;
}

/** Goes by the processors selected, so that a pattern may be respelt, split or widened. */
export const compareMatchRules: Comparison<Database> = (...sides) => {
  const [old, next] = sides.map(({ match }) => match.map(describe).sort(compareText).join(', '));
  if (old === next) return [];
  const before = new Set(sides[0].match.flatMap(processorsOf));
  const after = new Set(sides[1].match.flatMap(processorsOf));
  const lost = [...before].some((id) => !after.has(id));
  if (!lost && before.size === after.size) return [];
  return [{ kind: 'match', bump: lost ? 'major' : 'minor', old: old || null, new: next || null }];
};
