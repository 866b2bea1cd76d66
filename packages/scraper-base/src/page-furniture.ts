import type { Line } from './blocks.js';

const MIN_MARKED_PAGES = 5;
const PAGE_MARKER = /^Page \d+(?:: | of \d+$|$)/;
const BARE_NUMBER = /^(?:[A-Z]-|\d{1,2}-)?\d{1,4}$/;
/** "7-26 Chapter Title" and "Chapter Title 7-27". */
const NUMBERED_FOOTER = /^\d+-\d+ [A-Z][\w -]{3,80}$|^(?!Table|Figure)[A-Z][\w -]{3,80} \d+-\d+$/;
const NEVER_A_HEAD = /[_=]|(?:Formula|Equation)$/;

/**
 * The lines of a text that are page numbers, or running heads beside them. A `marked` number reads
 * "Page 7". A `bare` one may also be a table's cell, so only a layout that expects none asks for it.
 */
export function pageFurniture(lines: readonly Line[], numbers: 'marked' | 'bare'): Set<Line> {
  const printed = lines.filter(({ text }) => text.trim() !== '');
  const texts = printed.map(({ text }) => text.trim());
  const isNumber = texts.map((text) => (numbers === 'bare' ? BARE_NUMBER : PAGE_MARKER).test(text));
  if (numbers === 'marked' && isNumber.filter(Boolean).length < MIN_MARKED_PAGES) return new Set();
  const isBeside = (at: number): boolean => Boolean(isNumber[at - 1] || isNumber[at + 1]);
  const counts = new Map<string, number>();
  for (const [at, text] of texts.entries()) {
    if (isBeside(at) && !NEVER_A_HEAD.test(text)) counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  // Beside a marker, a line that recurs is as often the header of a table that goes on.
  const isHead = (at: number, text = texts[at] ?? ''): boolean =>
    numbers === 'bare'
      ? isBeside(at) && (counts.get(text) ?? 0) > 1
      : isNumber[at + 1] === true && NUMBERED_FOOTER.test(text);
  return new Set(printed.filter((_, at) => isNumber[at] || isHead(at)));
}

/** The line that heads each page of a rendered manual: "PMC(3)  Library Functions  PMC(3)". */
export function isManualPageHeader(line: string): boolean {
  return /^(\S{1,80}\(\d\w{0,8}\))\s.{0,280}\s\1$/.test(line.trim());
}
