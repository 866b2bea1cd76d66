import type { Clues, Finding } from './findings.js';

/** No page has so many lines, but a file with no line breaks has more pieces. */
const MAX_REACH = 300;
const PHRASE_LENGTH = 24;
const MIN_SCORE = 2;

interface Printed {
  words: string[];
  letters: string;
  /** In hexadecimal, every value that its words could stand for. */
  numbers: Set<string>;
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** A number's base is in doubt here, so each reading counts: that only guides the eye. */
function readingsOf(word: string): bigint[] {
  const digits = /^(?:0x|pmcx|b(?=[01x]{4}))?([\da-fx]{1,16})h?$/.exec(word)?.[1] ?? '';
  const bits = digits.replaceAll('x', '0').replace(/b$/, '');
  return [
    ...(/^[\da-f]+$/.test(digits) && /\d|^..?h?$/.test(word) ? [BigInt(`0x${digits}`)] : []),
    ...(/^[01]+$/.test(bits) ? [BigInt(`0b${bits}`)] : []),
    ...(/^\d+$/.test(word) && digits ? [BigInt(word)] : []),
    ...(/^\d\d?$/.test(word) ? [1n << BigInt(word)] : []),
  ];
}

function printedOf(text: string): Printed {
  const words = text.toLowerCase().match(/\w+(?:\.\w+)*/g) ?? [];
  const numbers = new Set(words.flatMap(readingsOf).map((value) => `0x${value.toString(16)}`));
  return { words, letters: lettersOf(text), numbers };
}

/** A name may be cut where it wraps, and a unit mask's row prints only the part after the dot. */
function nameScore(name: string, words: readonly string[]): number {
  const mask = name.slice(name.indexOf('.') + 1);
  const scores = words.map((word, at) => {
    const isStart = (whole: string): boolean => word.length > 5 && whole.startsWith(word);
    const isEvent = name.startsWith(`${word}.`);
    const score =
      word === name
        ? 5
        : word === mask
          ? 4
          : !isEvent && (isStart(name) || isStart(mask))
            ? 2
            : isEvent
              ? 1
              : 0;
    // A description may mention the name too, but later in its line.
    return score > 0 && at < 3 ? score + 1 : score;
  });
  return scores.reduce((best, score) => Math.max(best, score), 0);
}

function createScore({ name, phrases, code, mask }: Clues): (line: Printed) => number {
  const starts = phrases.map((phrase) => lettersOf(phrase.slice(0, 200))).filter(Boolean);
  const says = ({ letters, words }: Printed, start: string): boolean =>
    start.length < 4 ? words.includes(start) : letters.includes(start.slice(0, PHRASE_LENGTH));
  return (line) =>
    (name ? nameScore(name.toLowerCase(), line.words) : 0) +
    Math.min(3, starts.filter((start) => says(line, start)).length * 2) +
    (line.letters.length >= PHRASE_LENGTH / 2 &&
    starts.some((start) => start.includes(line.letters))
      ? 1
      : 0) +
    (code && line.numbers.has(code) ? 2.5 : 0) +
    (mask && line.numbers.has(mask) ? 2 : 0);
}

/**
 * A PDF's locators name only a page, and a line of HTML may hold a whole table. This finds, for each
 * finding of one such place, the index of the line that prints it, if any does.
 */
export function anchorsOf(
  findings: readonly Finding[],
  texts: readonly string[],
): (number | undefined)[] {
  const lines = texts.map(printedOf);
  let previous = -1;
  return findings.map(({ kind, clues }) => {
    const score = createScore(clues);
    const isOrdered = kind === 'read';
    const from = isOrdered ? Math.max(0, previous - MAX_REACH / 2) : 0;
    let best: { at: number; rank: number } | undefined;
    for (const [offset, line] of lines.slice(from, from + MAX_REACH).entries()) {
      const [at, own] = [from + offset, score(line)];
      // Claims come in the order of the page, so an earlier line has to be a much better match.
      const rank = isOrdered && at <= previous ? own - (at < previous ? 3 : 1.5) : own;
      if (own >= MIN_SCORE && rank > (best?.rank ?? -Infinity)) best = { at, rank };
    }
    if (isOrdered && best) previous = best.at;
    return best?.at;
  });
}
