import { EncodeError } from '@pmudb/encoder';
import {
  didYouMean,
  isBuiltInName,
  parseCondition,
  parseFieldPlace,
  suggest,
} from '@pmudb/encoder/internal';
import { PmudbError, type PmuFacts, type PmuRule } from '@pmudb/model';

function namesIn({
  when = [],
  unless = [],
  groupNeeds,
  adds,
  moves = {},
  shares = [],
}: PmuRule): string[] {
  const tests = [...when, ...unless, ...(groupNeeds ? [groupNeeds] : [])].flatMap((text) =>
    parseCondition(text, new Map()),
  );
  return [
    ...tests.map(({ name }) => name).filter((name) => !isBuiltInName(name)),
    ...Object.keys(adds ?? {}),
    ...Object.entries(moves).flat(),
    ...shares.filter((name) => !parseFieldPlace(name)),
  ];
}

/** A field that a PMU lacks counts as zero, so a misspelt one would switch its rule off unseen. */
export function checkRuleNames(
  { rules = {} }: PmuFacts,
  fields: readonly string[],
  where: string,
): void {
  for (const [name, rule] of Object.entries(rules)) {
    const fault = (cause: string): PmudbError =>
      new PmudbError('invalid', `${where}: rule ${name}: ${cause}`);
    try {
      const unknown = namesIn(rule).find((field) => !fields.includes(field));
      if (unknown)
        throw fault(`there is no field ${unknown}${didYouMean(suggest(unknown, fields))}`);
    } catch (error) {
      throw error instanceof EncodeError ? fault(error.message) : error;
    }
  }
}
