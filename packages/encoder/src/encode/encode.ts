import { EncodeError, type EncodeErrorCode } from '../errors.js';
import { Modifiers } from '../parse/modifiers.js';
import { parseSpelling, type Spelling } from '../parse/syntax.js';
import type { EncodedEvent } from '../result.js';
import type { CpuTable } from '../tables/cpu-table.js';
import type { PmuTable } from '../tables/pmu-table.js';
import { assemble } from './assemble.js';
import { eventFirst } from './perf-terms.js';
import { selectEvent } from './select.js';
import { unknownEvent } from './unknown-event.js';

/** These say that one PMU lacks the event, which leaves the others to try. */
const ABSENT: readonly EncodeErrorCode[] = ['unknown-event', 'unknown-mask', 'missing-mask'];

function encodeOn(
  table: PmuTable,
  box: string,
  { words, letters }: Spelling,
): EncodedEvent | undefined {
  const modifiers = new Modifiers(table);
  const program = selectEvent(table, words, modifiers);
  if (!program) return undefined;
  if (letters) modifiers.readLetters(letters);
  return assemble(table, box, program, modifiers);
}

/** One result for each core PMU that has the event, or failing that for each uncore unit. */
export function encodeAll(cpu: CpuTable, text: string): EncodedEvent[] {
  const parsed = parseSpelling(text);
  const spelling = parsed.letters === undefined ? parsed : eventFirst(cpu, parsed);
  const scope = cpu.scope(spelling.pmu);
  let absence: EncodeError | undefined;
  for (const tables of scope.tiers) {
    let results: EncodedEvent[] | undefined;
    for (const table of tables) {
      try {
        const result = encodeOn(
          table,
          table.isCore || scope.tiers.length === 1 ? scope.box : '',
          spelling,
        );
        if (result) results = results ? [...results, result] : [result];
      } catch (error) {
        if (!(error instanceof EncodeError && ABSENT.includes(error.code))) throw error;
        if (!absence?.suggestions.length) absence = error;
      }
    }
    if (results) return results;
    // A core event that lacks a mask is not the uncore's event of the same name.
    if (absence) break;
  }
  throw absence ?? unknownEvent(cpu, scope, spelling.words);
}
