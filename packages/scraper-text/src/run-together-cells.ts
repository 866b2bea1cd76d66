import { looksLikeEventName, parseNumbers, plainName } from '@pmudb/scraper-base';
import { headerRole, INFO_START } from '@pmudb/scraper-layouts';

/** What a column's cells look like. Prose and info take many words, the others one. */
export type CellKind = 'name' | 'code' | 'value' | 'info' | 'prose';

const MAX_WORDS_IN_CELL = 6;
/** In aligned columns, even a code that cannot be read shows where a row begins. */
const ALIGNED_CODE = /^ {0,8}(?:(?:0x)?[\dA-F]{2,4}H?|N\/?A) {2}/i;

export function kindsOf(headers: readonly string[]): CellKind[] {
  const roles = headers.map(headerRole);
  return roles.map((role): CellKind => {
    if (role === 'eventOrName') return roles.includes('name') ? 'code' : 'name';
    if (role === 'name' || role === 'info') return role;
    if (role === 'event' || role === 'umask') return 'code';
    return role === 'description' || role === 'brief' || role === 'comment' ? 'prose' : 'value';
  });
}

/** A code has to say that it is hexadecimal: a description may end in a number too. */
function fits(kind: CellKind | undefined, word: string | undefined): boolean {
  if (word === undefined) return false;
  if (kind === 'name') return looksLikeEventName(word);
  if (kind === 'code') return parseNumbers(word) !== undefined;
  return kind === 'value' && /^[a-z\d,/-]+$/i.test(word);
}

const wordsOf = (text: string): string[] => plainName(text).trim().split(/\s+/);
const isWide = (kind: CellKind): boolean => kind === 'prose' || kind === 'info';

export function opensRow(text: string, kinds: readonly CellKind[]): boolean {
  // An offcore name may wrap at its second colon.
  const words = wordsOf(text.slice(0, 1000).replace(/(request=\w+): *$/, '$1'));
  const wide = kinds.findIndex(isWide);
  const leading = wide < 0 ? kinds : kinds.slice(0, wide);
  if (kinds[0] === 'code' && ALIGNED_CODE.test(text)) return true;
  if (leading.length === 0 || !leading.every((kind, at) => fits(kind, words[at]))) return false;
  if (leading.includes('code')) return true;
  // A name with no underscore or dot may be an acronym that a wrapped line starts with.
  const [name = '', next = ''] = words;
  return name.search(INFO_START) !== 0 && (/[._]/.test(name) || /^[A-Z][a-z]/.test(next));
}

/** A cell that is not one word, such as "See Table 18-2" or a title, runs up to the next cell. */
function leadingLength(
  words: readonly string[],
  kind: CellKind,
  next: CellKind | undefined,
): number {
  // A name may wrap at its dot.
  const isCell = (as: CellKind | undefined, word = ''): boolean =>
    fits(as, as === 'name' ? word.replace(/\.$/, '_') : word);
  if (isCell(kind, words[0]) || (kind === 'name' && /^[A-Z]{3}$/.test(words[0] ?? ''))) return 1;
  if (next === kind || (next !== 'name' && next !== 'code')) return -1;
  return words.slice(0, MAX_WORDS_IN_CELL).findIndex((word) => isCell(next, word));
}

/** Short cells are taken from both ends. A row that does not fit keeps its name and no code. */
export function splitRow(text: string, kinds: readonly CellKind[]): string[] {
  const words = wordsOf(text);
  const cells = kinds.map(() => '');
  const unfit = (): string[] =>
    kinds.map((kind, at) => (kind === 'name' ? cells[at] || text.trim().slice(0, 80) : ''));
  let [first, last] = [0, kinds.length - 1];
  for (let kind = kinds[0]; kind && !isWide(kind); kind = kinds[++first]) {
    const length = leadingLength(words, kind, kinds[first + 1]);
    if (length < 0) return unfit();
    cells[first] = words.splice(0, length).join(' ');
  }
  for (; last > first && !isWide(kinds[last] ?? 'prose'); last--) {
    if (!fits(kinds[last], words.at(-1))) return unfit();
    cells[last] = words.pop() ?? '';
  }
  // A short cell between two long ones cannot be found.
  if (!kinds.slice(first, last).every(isWide)) return unfit();
  const middle = words.join(' ');
  const info = kinds.indexOf('info');
  const infoAt = info > first ? middle.search(INFO_START) : -1;
  if (first < kinds.length) cells[first] = infoAt < 0 ? middle : middle.slice(0, infoAt).trim();
  if (infoAt >= 0) cells[info] = middle.slice(infoAt);
  return cells;
}

export function isCoded(cells: readonly string[], kinds: readonly CellKind[]): boolean {
  return cells.some((text, at) => text !== '' && (kinds[at] === 'code' || kinds[at] === 'info'));
}
