import type { Word } from '../parse/word.js';
import { counterOfPseudoCode } from '../tables/fixed-counters.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';
import { storedNumber } from '../tables/field.js';
import { rawProgram } from './raw.js';

/** The names that tools give to events which many CPUs have, as perf spells them. */
export function commonNamesOf({ pmu }: PmuTable): string[] {
  return Object.keys(pmu.commonEvents ?? {}).map((name) => name.toLowerCase().replaceAll('_', '-'));
}

function lacksCounter({ pmu }: PmuTable, { isFixed, event }: Program): boolean {
  return isFixed && pmu.counters?.includes(counterOfPseudoCode(event.fields.umask ?? '')) === false;
}

function compileCommonEvent(table: PmuTable, word: string): Program | undefined {
  const name = word.toUpperCase().replaceAll('-', '_');
  const { commonEvents = {} } = table.pmu;
  for (const meaning of (Object.hasOwn(commonEvents, name) && commonEvents[name]) || []) {
    if (meaning.startsWith('0x')) {
      const program = rawProgram(table, [storedNumber(meaning)], name);
      return lacksCounter(table, program) ? undefined : program;
    }
    const head = table.index.heads.get(meaning);
    const listed = head?.mask ?? head?.group.bare;
    if (listed) return table.programOf(listed);
  }
  return undefined;
}

export function findCommonEvent(table: PmuTable, word: Word): Program | undefined {
  const known = table.common.find(word);
  if (known) return known;
  const program = compileCommonEvent(table, word.text);
  return program && table.common.add(word.text, program);
}
