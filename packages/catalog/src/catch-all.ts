import { matchesCpu } from '@pmudb/encoder';
import type { MatchRule } from '@pmudb/model';

/**
 * A map file may give one CPU the whole of a family but for earlier rows. Such a rule gives way to
 * the models that other CPUs' files state, and what it still matches is only assumed.
 */
export function markedIfCatchAll(rule: MatchRule, others: readonly MatchRule[]): MatchRule {
  const family = /^\w+-\d+-/.exec(rule.pattern)?.[0];
  const match = [{ kind: rule.kind, pattern: rule.pattern }];
  if (!family || !['0', 'FF'].every((model) => matchesCpu({ match }, family + model))) return rule;
  const stated = others.map(({ pattern }) => pattern).filter((other) => other.startsWith(family));
  const except = [...new Set([...(rule.except ?? []), ...stated])];
  return { ...rule, ...(except.length > 0 && { except }), catchAll: true };
}
