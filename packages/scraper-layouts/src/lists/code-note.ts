import { MARKED_HEX, parseNumber } from '@pmudb/scraper-base';

/** "(Event 03H, Umask 02H)" and its kin, with the numbers still as printed. */
export interface CodeNote {
  /** Several where one note serves several terms: "(Events F6H and F7H respectively)". */
  events: string[];
  /** Empty where the note names a unit mask and gives none. */
  umask?: string;
  /** What follows the numbers inside the brackets, such as "Counter 0/1". */
  rest: string;
  fixedCounter?: number;
}

const NUMBER = String.raw`(?:0x)?[0-9a-f]{1,16}h?\b`;
const UMASK = String.raw`(?:u|unit ?)?mask(?: value)?[ _:=]{0,3}(?<umask>[^\s,;)]{0,40})`;
const CODES = String.raw`(?:events?|イベント)(?: ?(?:code|select|num(?:ber)?\.?))?[ _:=]{0,3}(?<events>${NUMBER}(?:(?: ?, ?| and |, and )${NUMBER}){0,15})`;
const FIXED = String.raw`(?:fixed[- ](?:function )?counter|固定関数カウンタ) ?(?<fixed>\d{1,2})`;
const BRACKETED = String.raw`[(（] ?(?:${CODES}(?:[ ,;、]{0,3}${UMASK})?|${FIXED})(?<rest>[^()（）]{0,200})[)）]{1,2}`;

const MODIFIER = String.raw`\b(?:cmask|counter ?mask|inv(?:ert)?|edge(?: ?detect)?|any(?: ?thread)?)`;

/** The models that have the event may come first: "(Pentium M) (Event C1H)". */
const LEADING = new RegExp(String.raw`(?<=^(?:\([^()]{1,40}\) ?)?)${BRACKETED}`, 'i');
const ANYWHERE = new RegExp(BRACKETED, 'i');
const LABELS = String.raw`\b${CODES}[ ,;\n]{1,4}${UMASK}(?<rest>(?:[ ,;\n]{1,4}${MODIFIER} ?[:=] ?\w{1,4}){0,4})`;
const LABELLED = new RegExp(LABELS, 'i');
const LABELLED_FIRST = new RegExp(`^${LABELS}`, 'i');
/** Within a note, "Cmask 02H" is as much a setting as "Cmask=2". */
const SETTING = new RegExp(String.raw`(${MODIFIER})[ :=]{1,3}(?=\d)`, 'gi');
/** More digits after the mask may be a second mask, or the rest of the first. */
const MORE_DIGITS = new RegExp(String.raw`^[ ,]{1,3}(?=\d|[a-f]\wh\b)${MARKED_HEX}\b`, 'i');
const MASK_ONLY = new RegExp(String.raw`^\( ?${UMASK} ?\)`, 'i');

/** Whether text opens as a note does, however badly it goes on. */
export function opensWithNote(text: string): boolean {
  return /^[(（] ?(?:events?[ _:=]+\S{0,3}[\d]|events?[ _:=]+[0-9a-f]{2}h?\b|event ?,|イベント ?[0-9a-f]|fixed[- ](?:function )?counter|固定関数カウンタ)/i.test(
    text,
  );
}

/** Whether text opens with "Event Code: 0x3C, Umask: 0x01", which needs no brackets. */
export function opensWithLabels(text: string): boolean {
  return LABELLED_FIRST.test(text);
}

function take(text: string, pattern: RegExp): { note: CodeNote; text: string } | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  const { events, umask, fixed, rest = '' } = match.groups ?? {};
  const more = MORE_DIGITS.exec(rest)?.[0] ?? '';
  const note = {
    events: events?.match(new RegExp(`\\b${NUMBER}`, 'gi')) ?? [],
    ...(umask !== undefined && { umask: umask.replace(/\.$/, '') + more }),
    ...(fixed !== undefined && { fixedCounter: Number(fixed) }),
    rest: rest.replace(/^[ ,;\n]*(?:respectively$)?/, '').replace(SETTING, '$1='),
  };
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
  return { note, text: `${before.trimEnd()} ${after.trimStart()}`.trim() };
}

/**
 * An entry's note, and its text without it. A note further in counts only with a unit mask, since
 * prose cites other events by their bare code.
 */
export function takeCodeNote(text: string): { note: CodeNote; text: string } | undefined {
  const leading = take(text, LEADING);
  if (leading || opensWithNote(text)) return leading;
  const later = take(text, ANYWHERE) ?? take(text, LABELLED);
  return later?.note.umask === undefined ? undefined : later;
}

/** A keyword's "(Umask 01H)", and its text without it. */
export function takeMaskNote(text: string): { umask: bigint | undefined; text: string } {
  const taken = take(text, MASK_ONLY);
  return { umask: parseNumber(taken?.note.umask ?? '', 16), text: taken?.text ?? text };
}

/** Bare digits are decimal only in a list that has no unit mask and no hexadecimal code. */
export function radixOf(notes: readonly CodeNote[]): 10 | 16 {
  const isHex = ({ events, umask }: CodeNote): boolean =>
    umask !== undefined || events.some((code) => /[a-fhx]|^0\d/i.test(code));
  return notes.some(isHex) ? 16 : 10;
}
