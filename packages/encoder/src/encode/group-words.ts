import { EncodeError } from '../errors.js';
import type { Modifiers } from '../parse/modifiers.js';
import { isHex, parseNumber } from '../parse/number.js';
import { NO_WORD, wordsOf, type Word } from '../parse/word.js';
import { suggest } from '../suggest.js';
import type { ListedEvent, Group, Head } from '../tables/event-index.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';
import { combineMasks, defaultMask, numericMask } from './masks.js';

/** FreeBSD's way to give masks: `mask=shared+exclusive`. */
const MASK_TERM = /^(?:unit)?mask$/i;
/** An unknown word that is longer than this, or in capitals, was meant as a mask. */
const LONGEST_MODIFIER = 5;

function unknownMask({ name, masks }: Group, word: string): EncodeError {
  const near = suggest(word, masks.keys()).map((mask) => masks.get(mask)?.event.name ?? mask);
  return new EncodeError('unknown-mask', `${name} has no mask ${word}`, [...new Set(near)]);
}

/** Some masks are called E or I. In small letters after another mask, either reading is likely. */
function checkNotAModifier(table: PmuTable, word: string, mask: ListedEvent): void {
  if (word.length > 1 || word === word.toUpperCase() || !table.modifiers.get(word)) return;
  const message = `${word} could be a modifier or ${mask.event.name}: write ${word}=1 or ${word.toUpperCase()}`;
  throw new EncodeError('bad-syntax', message);
}

/** Where a mask is still due, `I` or `EDGE` in capitals is another CPU's mask, not a modifier. */
function looksLikeMask(table: PmuTable, word: string): boolean {
  return table.modifiers.get(word)?.kind === 'field' && word === word.toUpperCase();
}

function withoutMask(table: PmuTable, group: Group, modifiers: Modifiers): Program {
  const umask = modifiers.valueOf('umask');
  const whole = group.bare?.event.needs?.includes('umask') ? undefined : group.bare;
  // An event that is listed with a unit mask of its own, and no others, keeps it.
  const hasOwnMask = whole?.event.fields.umask !== undefined && group.members.size === 0;
  if (umask !== undefined && !hasOwnMask) return numericMask(table, group, umask);
  return whole ? table.programOf(whole) : defaultMask(table, group);
}

/** Reads the words after an event's name. Those up to `lastMask` can only be masks. */
export function selectInGroup(
  table: PmuTable,
  { group, mask: named }: Head,
  words: readonly Word[],
  modifiers: Modifiers,
  lastMask: number,
): Program {
  let first = named;
  let more: Set<ListedEvent> | undefined;
  for (let index = 1; index < words.length; index++) {
    const word = words[index] ?? NO_WORD;
    let mask = group.masks.find(word);
    // A mask with dots in it may come as several words. The longest reading wins.
    for (let last = Math.min(words.length - 1, index + group.mostDots); last > index; last--) {
      const longer = group.masks.get(
        words
          .slice(index, last + 1)
          .map(({ text }) => text)
          .join('.'),
      );
      if (longer) [mask, index] = [longer, last];
    }
    if (mask) {
      if (first) checkNotAModifier(table, word.text, mask);
      first ??= mask;
      if (mask !== first) (more ??= new Set()).add(mask);
    } else if (isHex(word) && table.layout.fields.has('umask')) {
      modifiers.set(table.layout.field('umask'), parseNumber('umask', word.text));
    } else if (word.key && word.key.length > 3 && MASK_TERM.test(word.key.text)) {
      const masks = wordsOf((word.value ?? '').replaceAll('-', '_').split('+'));
      words = words.toSpliced(index + 1, 0, ...masks);
      lastMask = index + masks.length;
    } else {
      const isDue = !first && !group.bare;
      if (index <= lastMask || (isDue && looksLikeMask(table, word.text)))
        throw unknownMask(group, word.text);
      if (modifiers.read(word)) continue;
      const error = unknownMask(group, word.text);
      const isMask =
        isDue ||
        error.suggestions.length > 0 ||
        word.length > LONGEST_MODIFIER ||
        word.text === word.text.toUpperCase();
      throw isMask ? error : modifiers.unknown(word.text);
    }
  }
  if (!first) return withoutMask(table, group, modifiers);
  return more ? combineMasks(table, group, [first, ...more]) : table.programOf(first);
}
