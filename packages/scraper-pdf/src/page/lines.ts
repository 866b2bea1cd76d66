import type { Extent, Word } from '../content/page-content.js';

/** The words on one baseline, from left to right. */
export interface TextLine extends Extent {
  text: string;
  words: Word[];
  baseline: number;
  /** The size of most of its letters. */
  size: number;
  bold: boolean;
}

/** Distances in ems. */
const SAME_BASELINE = 0.25;
const SCRIPT_REACH = 0.62;
const SPACE_WIDTH = 0.16;
const SCRIPT_SIZE = 0.9;
const FOOTNOTE_MARK = /^(?:\(?(?:\d{1,2}|[a-z])\)?,?)+$|^[*†‡§]+$/;

/** Sorts words into lines, from the top. Footnote marks are left out. */
export function linesOf(words: readonly Word[]): TextLine[] {
  const rows: Row[] = [];
  for (const word of words.toSorted((a, b) => a.baseline - b.baseline)) {
    const row = rows.at(-1);
    if (row && word.baseline - row.baseline <= SAME_BASELINE * Math.min(word.size, row.size)) {
      row.words.push(word);
      if (word.size > row.size) Object.assign(row, { size: word.size, baseline: word.baseline });
    } else rows.push({ words: [word], baseline: word.baseline, size: word.size });
  }
  return rows
    .filter((row, index) => {
      const host = [rows[index + 1], rows[index - 1]].find((other) => isScriptOf(row, other));
      if (host) host.words = host.words.concat(row.words);
      return !host;
    })
    .map((row) => lineOf(withoutMarks(row.words.sort((a, b) => a.left - b.left))));
}

interface Row {
  words: Word[];
  baseline: number;
  size: number;
}

function isScriptOf(row: Row, host: Row | undefined): boolean {
  return (
    host !== undefined &&
    row.size < SCRIPT_SIZE * host.size &&
    Math.abs(row.baseline - host.baseline) < SCRIPT_REACH * host.size
  );
}

/** Drops raised marks, and words that are printed twice to look bold. An exponent gets a caret. */
function withoutMarks(words: readonly Word[]): Word[] {
  const kept: Word[] = [];
  for (const word of words) {
    const previous = kept.at(-1);
    if (previous?.text === word.text && word.left - previous.left < 0.1 * word.size) continue;
    const raised =
      previous !== undefined &&
      word.size < SCRIPT_SIZE * previous.size &&
      previous.baseline - word.baseline > 0.15 * previous.size &&
      word.left - previous.right < previous.size;
    if (!raised || !FOOTNOTE_MARK.test(word.text)) kept.push(word);
    else if (/^\(?2$/.test(previous.text) && /^\d\d$/.test(word.text)) {
      kept.push({ ...word, text: `^${word.text}` });
    }
  }
  return kept;
}

/** Makes a line of words that are already in order. */
export function lineOf(words: Word[]): TextLine {
  let text = '';
  let right = -Infinity;
  let main = words[0];
  for (const word of words) {
    const spaced = word.afterSpace || word.left - right > SPACE_WIDTH * word.size;
    text += text !== '' && spaced ? ` ${word.text}` : word.text;
    right = Math.max(right, word.right);
    if (!main || word.text.length > main.text.length) main = word;
  }
  return {
    text: plainText(text),
    words,
    left: words[0]?.left ?? 0,
    right,
    baseline: main?.baseline ?? 0,
    size: main?.size ?? 0,
    bold: words.every((word) => word.bold || !/\w/.test(word.text)),
  };
}

/** Spells out ligatures, and names the bullets that symbol fonts keep in the private-use area. */
function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
    .replace(/[\uf0a7\uf0b7]/g, '•')
    .replace(/[\u00ad\u2010\u2011]/g, '-')
    .replace(/\p{Cc}/gu, '');
}

/** Splits a line at every gap wider than `ems`. */
export function splitLine(line: TextLine, ems: number): TextLine[] {
  const parts: Word[][] = [];
  let right = -Infinity;
  for (const word of line.words) {
    if (word.left - right > ems * line.size) parts.push([]);
    parts.at(-1)?.push(word);
    right = Math.max(right, word.right);
  }
  return parts.length === 1 ? [line] : parts.map(lineOf);
}
