import type { Claims } from '@pmudb/model';
import { originOf, type LayoutContext } from '../layout.js';
import { formulaClaim } from './formula-claim.js';
import { leadingFormula } from './formula-extent.js';
import type { TextLine } from './running-text.js';
import { titleMender } from './spaced-letters.js';

const MAX_FORMULA_LENGTH = 1500;
const MAX_FORMULA_LINES = 12;
const MAX_NAME_LENGTH = 100;

/** `12. Some Ratio: A / B` */
const NUMBERED = /(?<![^ ])\d{1,3}\. ([A-Z][^:.=]{2,100}):/g;
/** `Where Some_term is: A / B` */
const WHERE = /\bWhere (\w{1,40} ?_[\w ]{1,60}?) is:/g;
const EQUALS = /(?<![<>=!:] ?)=(?!=)/g;
/** No formula goes on past these, so text that is dense with formulas is read only once. */
const PAST_THE_END = /;|(?<!: ?\w{1,8})=|: (?!c\d|[A-Z]+=)/;
const EVENT = /[A-Z0-9]_[A-Z0-9]|[A-Z]{2}\.[A-Z]{2}/;
const DOTTED_EVENT = /[A-Z]{2}\w*\.[A-Z0-9]\w/;
const STARTS_LIKE_FORMULA = /^[\s(]*([%$A-Z]|\d+(\.\d+)? ?[-+*/×])/;

/** The name that stands before an equals sign, or undefined if that is only prose or code. */
function nameBefore(text: string, mend: (title: string) => string): string | undefined {
  const clause =
    text
      .slice(-MAX_NAME_LENGTH)
      .split(/[.:;,] |•/)
      .at(-1)
      ?.trim() ?? '';
  const marked = /[%$] ?\w[\w. ]*$/.exec(clause)?.[0];
  if (marked) return marked.replace(/[$ ]/g, '');
  if (/^[A-Z0-9_ ]+$/.test(clause) && clause.includes('_')) return clause.replaceAll(' ', '');
  const lastWord = clause.slice(clause.lastIndexOf(' ') + 1);
  if (/^[A-Za-z]\w*[_.][\w.]+$/.test(lastWord)) return lastWord;
  const title = mend(clause)
    .replace(/[“”"]| ?\[ ?% ?\]/g, '')
    .trim();
  return /^[A-Z][\w /()-]*$/.test(title) ? title : undefined;
}

/** Formulas in running text: numbered ratios, and `Name = formula`. */
export function proseFormulas(
  lines: readonly TextLine[],
  context: LayoutContext,
): Partial<Claims>[] {
  const mender = titleMender(lines);
  const mend = mender ?? ((title: string) => title);
  const found: Partial<Claims>[] = [];
  lines.forEach((line, index) => {
    if (line.isRow || !/=|\d\. | is:/.test(line.text)) return;
    const formulaAt = (column: number): string => {
      let text = line.text.slice(column, column + MAX_FORMULA_LENGTH);
      for (const next of lines.slice(index + 1, index + MAX_FORMULA_LINES)) {
        if (next.isHeading || next.isRow || text.length >= MAX_FORMULA_LENGTH) break;
        text += `\n${next.text.slice(0, MAX_FORMULA_LENGTH)}`;
      }
      if (!STARTS_LIKE_FORMULA.test(text)) return '';
      const end = (PAST_THE_END.exec(text)?.index ?? text.length) + 1;
      return leadingFormula(text.slice(0, end), mender !== undefined);
    };
    const add = (name: string, formula: string): void => {
      found.push(formulaClaim({ name, formula, ...originOf(context, line.place, line.section) }));
    };
    for (const { 0: head, 1: title = '', index: column } of line.text.matchAll(NUMBERED)) {
      const formula = formulaAt(column + head.length);
      if (!EVENT.test(formula) || !/[/*]/.test(formula)) continue;
      add(mend(title).trim(), formula);
    }
    for (const { 0: head, 1: term = '', index: column } of line.text.matchAll(WHERE)) {
      const formula = formulaAt(column + head.length);
      if (DOTTED_EVENT.test(formula)) add(term.replaceAll(' ', ''), formula);
    }
    for (const { index: column } of line.text.matchAll(EQUALS)) {
      const name = nameBefore(line.text.slice(Math.max(0, column - MAX_NAME_LENGTH), column), mend);
      if (name === undefined) continue;
      const formula = formulaAt(column + 1);
      const computes = formula.includes(' ');
      const ofEvents = name.startsWith('%') || formula.includes('%') || DOTTED_EVENT.test(formula);
      if (computes && ofEvents) add(name, formula);
    }
  });
  return found;
}
