import { proseOfCell } from '../record-lines.js';

const ACCESS = /(?:^|\s)(?:Read-(?:write|only)(?:,\w+)?|Reset: [0-9A-Fa-f_]+[hb]?)\.(?=\s|$)/g;
const NAMED = /^(\w+)(?:\.|: )(.*)/s;
const SENTENCE_END = /\.(?: |$)/;
/** "Revision C and later:" or "Models 10h-1Fh:", before what holds for those processors alone. */
const CONDITION = /(?:^|\. )((?:Rev(?:isions?|\.)?|Models?|Steppings?) [A-Z\d][\w ,.+-]{0,40}?): /;
/** "0=uops" and "1 = FLOPS", up to the other case or the end of the sentence. */
const CASE = /(?<![\w.=])([01])b? ?= ?(.+?)(?=[.,;]? [01]b? ?=|\.(?: |$)|$)/g;

export interface Wording {
  mnemonic?: string | undefined;
  title: string;
  long: string;
}

/** Drops a register's access type and reset value, which say nothing of the event. */
export function withoutAccess(text: string): string {
  return text.replace(ACCESS, '').trim();
}

/** The meanings that a row has, each with the processors that it has it on, less the reserved. */
function meaningsOf(text: string): { condition: string; text: string }[] {
  const parts = ['', ...text.split(CONDITION)];
  return parts
    .flatMap((condition, at) => (at % 2 === 0 ? { condition, text: parts[at + 1] ?? '' } : []))
    .filter((meaning) => meaning.text !== '' && !/^(?:Reserved|Unused)\b/i.test(meaning.text));
}

export function isReserved({ text }: { text: string }): boolean {
  return text !== '' && meaningsOf(proseOfCell(text)).length === 0;
}

/** The first sentence. A bit that chooses between two cases is named for the one that sets it. */
function titleOf(text: string): string {
  const [first = ''] = text.split(SENTENCE_END, 1);
  const cases = [...text.matchAll(CASE)];
  const set = cases.find(([, digit]) => digit === '1')?.[2];
  const lead = text.slice(0, cases[0]?.index).replace(/[\s.:,;(]+$/, '');
  const isSwitch = cases.some(([, digit]) => digit === '0') && lead.length <= first.length;
  return isSwitch && set ? [lead, set].filter(Boolean).join(': ') : first;
}

/** Reads "MacFLOPs: Multiply-Accumulate FLOPs. Read-write. Reset: 0. More." and "Add pipe ops". */
export function wordingOf(printed: string, hasMnemonic: boolean): Wording {
  const text = withoutAccess(proseOfCell(printed));
  const [named = '', mnemonic, rest = ''] = (hasMnemonic && NAMED.exec(text)) || [];
  const meanings = meaningsOf(mnemonic ? rest.trim() : text);
  // A sentence after "Name." describes the mask; only one after "Name:" is its title.
  const hasTitle = !mnemonic || named[mnemonic.length] === ':';
  const title = (meanings[0]?.condition ? meanings : meanings.slice(0, 1))
    .map(({ condition, text: own }) => titleOf(own) + (condition && ` (${condition})`))
    .join(', ');
  if (!mnemonic) return { title, long: text.replace(/\.$/, '') === title ? '' : text };
  const long = rest.trim();
  if (!hasTitle) return { mnemonic, title: '', long };
  return {
    mnemonic,
    title,
    long: long.startsWith(title) ? long.slice(title.length + 1).trim() : long,
  };
}
