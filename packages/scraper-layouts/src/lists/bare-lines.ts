import { joinLines, looksLikeEventName, parseTerm, type Line } from '@pmudb/scraper-base';
import { opensWithNote } from './code-note.js';
import type { ListItem, BareLine } from './list-item.js';
import { closesList, SUBLIST_INTRO } from './phrases.js';

const TERM_AND_TEXT =
  /^(\S{1,256}(?: ?\[[^[\]]{1,80}\]){0,9})(?:\t|\s{2,}|(?: [-–—:])?\s?(?=[(（]))\s*(\S.*)$/;

/** A browser or a terminal may put a term and its text on one line. */
function splitTerm(line: BareLine): BareLine[] {
  const match = TERM_AND_TEXT.exec(line.text);
  const [, term = '', text = ''] = match ?? [];
  const isSplit =
    opensWithNote(text) || (looksLikeEventName(term) && /^\S+(?:\t|\s\s)/.test(line.text));
  if (!isSplit || !parseTerm(term)) return [line];
  return [
    { ...line, text: term.replace(/:$/, '') },
    { text, place: line.place, opensParagraph: false },
  ];
}

/** Text wrapped for a terminal or a printed page has lines of about this length. */
const WRAPPED_LENGTH = { min: 45, max: 100 };

/** One word on a line is a term, unless it is the tail of a wrapped sentence. */
function isTerm(lines: readonly BareLine[], at: number): boolean {
  const [before, line, after] = [lines[at - 1], lines[at], lines[at + 1]];
  if (!line || line.text.endsWith(':')) return false;
  const term = parseTerm(line.text);
  const headsNote = after !== undefined && opensWithNote(after.text);
  if (!term) return headsNote && /^(?:\S+ ){1,2}[A-Z\d]+_[A-Z\d_.]+[A-Z\d]$/.test(line.text);
  if (!before || line.opensParagraph || term.valued || term.qualified) return true;
  if (/[.:。]$/.test(before.text)) return true;
  // Under a term, a capitalised word is its description.
  if (parseTerm(before.text)) return headsNote || !/^[A-Z][a-z]+$/.test(term.name);
  const mayWrap =
    before.text.length > WRAPPED_LENGTH.min && before.text.length < WRAPPED_LENGTH.max;
  if (/^[A-Z]?[a-z]+$/.test(term.name)) return headsNote && !mayWrap;
  return headsNote || !mayWrap || !(after?.opensParagraph ?? true);
}

/** illumos repeats an event's name under it, as `Core::X86::Pmc::Core::Name`. */
function isEvent({ term, paragraphs: [first] }: ListItem): boolean {
  const text = first?.text ?? '';
  return opensWithNote(text) || text.includes(`::${term} `) || term.endsWith(']');
}

/** Moves the entries after "…the following units:" or `rsp=value` under the entry that says so. */
function nested(entries: readonly ListItem[]): ListItem[] {
  const outer: ListItem[] = [];
  for (const entry of entries) {
    const parent = outer.at(-1);
    const isChild =
      parent !== undefined &&
      !isEvent(entry) &&
      (SUBLIST_INTRO.test(parent.paragraphs.at(-1)?.text ?? '') ||
        (parent.term.includes('=') && looksLikeEventName(entry.term)));
    (isChild ? parent.children : outer).push(entry);
  }
  return outer;
}

/** Finds terms and their texts in bare lines. A note with no term above it is a nameless entry. */
export function itemsInBareLines(printed: readonly BareLine[]): ListItem[] {
  const lines = printed.flatMap(splitTerm);
  const found: { term: string; place: Line['place']; body: BareLine[][] }[] = [];
  let open: (typeof found)[number] | undefined;
  lines.forEach((line, at) => {
    if (closesList(line.text)) {
      open = undefined;
    } else if (isTerm(lines, at)) {
      found.push((open = { term: line.text, place: line.place, body: [] }));
    } else if (opensWithNote(line.text) && !(open && (open.body.length === 0 || isUncoded(open)))) {
      found.push((open = { term: '', place: line.place, body: [[line]] }));
    } else if (open && (line.opensParagraph || open.body.length === 0)) {
      open.body.push([line]);
    } else {
      open?.body.at(-1)?.push(line);
    }
  });
  return nested(
    found.map(({ term, place, body }) => ({
      term,
      place,
      paragraphs: body.map((paragraph) => ({ text: joinLines(paragraph) })),
      children: [],
    })),
  );
}

const MAX_LINES_BEFORE_NOTE = 4;

/** An event's note sometimes stands below its first sentences. */
function isUncoded({ term, body }: { term: string; body: BareLine[][] }): boolean {
  const [first = [], second] = body;
  const isShort = !second && first.length <= MAX_LINES_BEFORE_NOTE;
  return term.includes('_') && isShort && !opensWithNote(first[0]?.text ?? '');
}
