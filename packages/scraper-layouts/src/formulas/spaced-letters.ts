import type { Line } from '@pmudb/scraper-base';

const SMALL_WORDS = /^(a|an|and|at|by|due|for|from|in|of|on|or|per|to|with)$/;
const MAX_TITLE_WORD = 40;
const BREAK = new RegExp(`(?<=(\\w{0,${MAX_TITLE_WORD}}[tmjI])) (?=(\\w+))`, 'g');

/**
 * Some text extractors put a space after every t, m, j and I: "I nst ruct ion Rat io". For such a
 * document this gives a function that mends a title. Prose cannot be mended so, as its words do
 * not start with capitals.
 */
export function titleMender(lines: readonly Line[]): ((title: string) => string) | undefined {
  if (!lines.some(({ text }) => /\bt he\b|[a-z]t (ion|io)\b/.test(text))) return undefined;
  // Headings and tables keep their words whole, which settles "Dem and" and "SI MD".
  const words = new Set(lines.flatMap(({ text }) => text.toLowerCase().split(/\W+/)));
  const joins = (left: string, right: string): boolean =>
    (/^[a-z]/.test(right) && !SMALL_WORDS.test(right)) || words.has((left + right).toLowerCase());
  return (title) =>
    title
      .replace(BREAK, (space, left: string, right: string) => (joins(left, right) ? '' : space))
      .replace(/(?<=\w[-/]|\() | (?=\))/g, '');
}
