import { counterOfPseudoCode, needOfKey, toHex } from '@pmudb/model';
import { readAdditionalInfo } from '../programming/additional-info.js';
import { emptyProgramming, useFixedCounter, type Programming } from '../programming/programming.js';
import { callsMaskPartial, fixedCounterIn, readRemarks } from '../programming/remarks.js';
import { textOf, type BodyRow } from './body-row.js';
import { counterAfterName } from './event-name.js';
import type { Notation } from './notation.js';
import { readNumberCells } from './number-cells.js';
import type { SectionFacts } from './section-facts.js';

export function proseOf(row: BodyRow): string {
  return `${textOf(row, 'description')} ${textOf(row, 'comment')}`.trim();
}

/** Such a row is an entry of a data file, whose columns say all there is to say. */
export function isKeyed(row: BodyRow): boolean {
  return Object.keys(row.keys).length > 0;
}

/** A fixed counter's event has no code, and the unit mask printed beside it means nothing. */
export function fixedProgramming(row: BodyRow): Programming | undefined {
  const code = row.cells.get('event')?.text.trim() ?? '';
  const prose = proseOf(row);
  const isFixed = /^fixed\b/i.test(code) || (/^n\/a$/i.test(code) && /fixed/i.test(prose));
  const column = fixedCounterIn(textOf(row, 'fixedCounter'));
  if (!isFixed && column === undefined) return undefined;
  const programming = emptyProgramming();
  const counter = column ?? fixedCounterIn(`${code} ${prose}`);
  if (counter !== undefined) useFixedCounter(programming, counter);
  return programming;
}

function applySection(programming: Programming, { bits, counters, unknown }: SectionFacts): void {
  const codes = programming.fields.get('event');
  if (bits && codes) {
    // A code may have these bits already. If it has others there, they are of another register.
    const fits = codes.every((code) => [0n, bits.value].includes(code & bits.mask));
    if (fits)
      programming.fields.set(
        'event',
        codes.map((code) => code | bits.value),
      );
    else programming.unread.push('the bits that its section gives');
    if (!fits) programming.needs.push(needOfKey('section'));
  }
  if (unknown) programming.needs.push(needOfKey(unknown));
  programming.counters ??= counters;
}

export function codedProgramming(
  row: BodyRow,
  notation: Notation,
  facts: SectionFacts,
): Programming {
  const programming = readNumberCells(row, notation);
  readAdditionalInfo(textOf(row, 'info'), programming);
  programming.needs.push(...row.unknown);
  if (isKeyed(row)) return programming;
  for (const role of ['comment', 'description'] as const)
    readRemarks(textOf(row, role), programming);
  const prose = proseOf(row);
  if (row.needsMask || callsMaskPartial(prose)) programming.needs.push('umask');
  const counter = counterAfterName(row);
  if (counter) programming.counters ??= [counter];
  // Later editions list the fixed counters' events among the others, by their pseudo-codes.
  const [event, umask = 0n] = ['event', 'umask'].map((field) => programming.fields.get(field)?.[0]);
  if (event === 0n && umask > 0n && /\bfixed counter\b/i.test(prose))
    programming.counters ??= [counterOfPseudoCode(toHex(umask))];
  applySection(programming, facts);
  return programming;
}
