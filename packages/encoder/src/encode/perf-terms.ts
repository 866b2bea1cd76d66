import { EncodeError } from '../errors.js';
import { parseRawCode } from '../parse/number.js';
import type { Spelling } from '../parse/syntax.js';
import { NO_WORD, type Word } from '../parse/word.js';
import type { CpuTable } from '../tables/cpu-table.js';
import { commonNamesOf } from './common-names.js';

/**
 * Brings perf's forms into the order of the others. It has both PMU/EVENT/ and EVENT/TERMS/, and
 * takes the event anywhere among the terms.
 */
export function eventFirst(cpu: CpuTable, spelling: Spelling): Spelling {
  const { pmu = NO_WORD, words, letters } = spelling;
  const scope = cpu.find(pmu);
  const tables = (scope ?? cpu.whole).tiers.flat();
  const isEvent = (word: Word): boolean => tables.some(({ index }) => index.heads.find(word));
  if (!scope) {
    const isNamed =
      tables.flatMap(commonNamesOf).includes(pmu.text.toLowerCase()) ||
      isEvent(pmu) ||
      parseRawCode(pmu.text) !== undefined;
    return isNamed ? { pmu: undefined, words: [pmu, ...words], letters } : spelling;
  }
  if (words.length === 0)
    throw new EncodeError('bad-syntax', 'there is no event between the slashes');
  const name = words.findIndex(
    (word) => !word.key && (isEvent(word) || !tables[0]?.modifiers.find(word)),
  );
  const first = name < 0 ? words.findIndex(({ key }) => key) : name;
  if (first <= 0) return spelling;
  return { pmu, words: [words[first] ?? NO_WORD, ...words.toSpliced(first, 1)], letters };
}
