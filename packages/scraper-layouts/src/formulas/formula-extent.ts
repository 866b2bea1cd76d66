import { collapseSpaces } from '@pmudb/scraper-base';

const WORD = /[%$]? ?\w+(\.\w+)*(: ?(c\d+|[A-Z]+=\w+))*/;
const QUALIFIER = /\[[^\]\n]{1,80}\]|\([a-z]+ [\w ]{1,40}\)/;
const TOKEN = new RegExp(`(\\s*)(${QUALIFIER.source}|${WORD.source}|\\S)`, 'gy');
const OPERATOR = /^[-+*/]$/;
const CAPITALS = /^[A-Z0-9_.]+(:.*)?$/;

interface Token {
  text: string;
  /** The white space before it. */
  gap: string;
}

function isWord(token: Token | undefined): token is Token {
  return token !== undefined && /^[%$]? ?\w/.test(token.text);
}

/** Whether `next` is surely the rest of the name that `name` begins. */
function continues(name: string, next: Token, after: Token | undefined, spaced: boolean): boolean {
  if (name.endsWith('_') || next.text.startsWith('_')) return true;
  if (!spaced || next.gap !== ' ') return false;
  if (/[a-z]/.test(name)) return /[tm]$/.test(name) && /^[a-z]*_|^(ion|ory|ive)\b/.test(next.text);
  const startsSentence = /^[AI]$/.test(next.text) && /^[a-z]/.test(after?.text ?? '');
  return name.endsWith('I') && CAPITALS.test(next.text.replace(/_[a-z]+/, '')) && !startsSentence;
}

function tokensOf(text: string, spaced: boolean): Token[] {
  const pieces = [...text.replace(/[–—−]/g, '-').replace(/×/g, '*').matchAll(TOKEN)].map(
    ([, gap = '', piece = '']) => ({
      gap,
      text: /^[[(]/.test(piece) ? piece : piece.replaceAll(' ', ''),
    }),
  );
  const tokens: Token[] = [];
  pieces.forEach((piece, index) => {
    const last = tokens.at(-1);
    const next = pieces[index + 1];
    const dotInName =
      piece.text === '.' && isWord(next) && /^[A-Z0-9_]{2}/.test(next.text) && next.gap !== ' ';
    const joins =
      isWord(last) &&
      (dotInName ||
        (isWord(piece) && (last.text.endsWith('.') || continues(last.text, piece, next, spaced))));
    if (last && joins) last.text += piece.text;
    else tokens.push(piece);
  });
  return tokens;
}

/**
 * How many words after an operand still belong to the formula: the rest of a broken name, or a name
 * whose operator is lost. Dropping those would leave a shorter formula that looks right.
 */
function strayWords(tokens: readonly Token[], start: number): number {
  let end = start;
  while (isWord(tokens[end]) && CAPITALS.test(tokens[end]?.text ?? '')) {
    if (end > start && tokens[end]?.gap.includes('\n')) break;
    end++;
  }
  const after = tokens[end];
  const sameLine = after !== undefined && !after.gap.includes('\n');
  if (end === start || after?.text === '=') return 0;
  if (sameLine && /^[*/+);]$/.test(after.text)) return end - start;
  if (sameLine && tokens[start]?.gap.includes('\n') && after.text !== '.') return 0;
  return tokens.slice(start, end).findLastIndex(({ text }) => /[A-Z].*[_.]|_/.test(text)) + 1;
}

function spell(tokens: readonly Token[]): string {
  return tokens
    .map(({ text }) => text)
    .join(' ')
    .replace(/(?<=\() | (?=[)[])/g, '');
}

/**
 * The formula that `text` starts with, on one line, with names closed up where that is sure. Prose
 * often follows it with no mark between.
 */
export function leadingFormula(text: string, spaced: boolean): string {
  const tokens = tokensOf(text, spaced);
  let [index, depth, wantsOperand] = [0, 0, true];
  for (let token = tokens[0]; token; token = tokens[++index]) {
    const next = tokens[index + 1];
    if (wantsOperand) {
      if (token.text === '(') depth++;
      else if (isWord(token)) wantsOperand = false;
      else break;
    } else if (OPERATOR.test(token.text)) {
      // A dash before a word of prose is punctuation.
      if (token.text === '-' && depth === 0 && /^[A-Z]?[a-z]+$/.test(next?.text ?? '')) break;
      wantsOperand = true;
    } else if (token.text === ')' && depth > 0) {
      depth--;
    } else if (token.text === '(' && token.gap === '') {
      [depth, wantsOperand] = [depth + 1, true];
    } else if (!QUALIFIER.test(token.text) || token.gap.includes('\n')) {
      const stray = strayWords(tokens, index);
      if (stray === 0) break;
      index += stray - 1;
    }
  }
  return spell(tokens.slice(0, index));
}

/** Text that is all formula, such as a table's cell, in the same form. */
export function tidyFormula(text: string): string {
  return spell(tokensOf(collapseSpaces(text.replaceAll('.\n', '.')), false));
}
