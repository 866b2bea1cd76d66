import { compareText, type Database, type MatchRule } from '@pmudb/model';
import type { Comparison } from './comparison.js';

const MODELS = 256;
const STEPPINGS = 16;
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';
const MAX_SPELLINGS = 1000;

function describe({ pattern, except = [] }: MatchRule): string {
  return [pattern, ...except.toSorted(compareText)].join(' except ');
}

/** The patterns that one stands for once its choices are written out. A repeated class stays. */
function expanded(pattern: string): string[] {
  const choice = /\((?:\?:)?([^()]*)\)(?![*+?{])|(\[[\w-]+\])(?![*+?{])/.exec(pattern);
  if (!choice) return pattern.includes('(') ? [pattern] : pattern.split('|');
  const [whole, group, set = ''] = choice;
  const options =
    group?.split('|') ?? [...DIGITS].filter((digit) => new RegExp(set, 'i').test(digit));
  const [head, tail] = [pattern.slice(0, choice.index), pattern.slice(choice.index + whole.length)];
  const all: string[] = [];
  for (const option of options) {
    if (all.push(...expanded(head + option + tail)) > MAX_SPELLINGS) return [pattern];
  }
  return all;
}

/** The same, free of letter case and of the zeros that lead a number. */
function spellingsOf(pattern: string): string[] {
  return expanded(pattern).map((each) =>
    each.toUpperCase().replace(/(?<=-|0X)0+(?=[\dA-F](?![*+?{]))(?![^[]*\])/g, ''),
  );
}

/** The processors that a rule selects, where they can be listed; else its spellings stand for them. */
export function processorsOf(rule: MatchRule): string[] {
  const except = (rule.except ?? []).flatMap(spellingsOf).sort(compareText);
  const spellings = spellingsOf(rule.pattern).filter((each) => !except.includes(each));
  const families = new Set(spellings.map((each) => /^\w+-\d+-/.exec(each)?.[0]));
  // An exception matters only to a pattern that is still open.
  const itself = spellings.map((each) =>
    [rule.kind, each, ...(/[*+?{[]|\./.test(each) ? except : [])].join(' '),
  );
  if (rule.kind !== 'cpuid' || families.has(undefined)) return itself;
  const anyOf = (written: string[], respelt: string[]): RegExp =>
    new RegExp(
      `^(?:${[...written, ...respelt.filter((each) => /^[\w-]+$/.test(each))].join('|')})$`,
      'i',
    );
  const [takes, leaves] = [anyOf([rule.pattern], spellings), anyOf(rule.except ?? [], except)];
  const selected = [...families].flatMap((family) =>
    Array.from({ length: MODELS }, (_, model) => `${family}${model.toString(16)}`).flatMap(
      (model) =>
        Array.from(
          { length: STEPPINGS },
          (_, stepping) => `${model}-${stepping.toString(16)}`,
        ).filter(
          (id) => (takes.test(model) || takes.test(id)) && !leaves.test(model) && !leaves.test(id),
        ),
    ),
  );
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
