import { didYouMean, editDistance, suggestCpus } from '@pmudb/encoder/internal';
import { PmudbError } from '@pmudb/model';

/** From this length on, two slips still leave a name nearer to its original than to any other. */
const LONG_NAME = 9;

/** Whether a name is a slip for a known one, not a new one. New chips differ in their digits. */
export function isMisspelling(name: string, known: Iterable<string>): boolean {
  const digitsOf = (text: string): string => text.replace(/\D/g, '');
  const slips = name.length < LONG_NAME ? 1 : 2;
  return [...known].some(
    (other) =>
      digitsOf(other) === digitsOf(name) && editDistance(name.toLowerCase(), other, slips) <= slips,
  );
}

export function unknownCpu(
  name: string,
  known: readonly { id: string; aliases: readonly string[] }[],
  where: string,
): PmudbError {
  const near = didYouMean(suggestCpus(known, name)) || '.';
  return new PmudbError(
    'unknown-cpu',
    `${where}: no CPU has the id ${name}${near} \`pmudb cpu add\` describes a new one.`,
  );
}
