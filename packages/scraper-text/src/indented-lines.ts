import { isManualPageHeader, type Line } from '@pmudb/scraper-base';

const TAB_WIDTH = 8;

export interface Indented extends Line {
  indent: number;
  afterBlank: boolean;
}

export function expandTabs(text: string): string {
  return text
    .split('\t')
    .reduce((left, part) => left + ' '.repeat(TAB_WIDTH - (left.length % TAB_WIDTH)) + part);
}

/** Rejoins a word that the formatter hyphenated, if the page has it whole elsewhere. */
function mendWords(lines: readonly Indented[]): Indented[] {
  const words = new Set(lines.flatMap(({ text }) => text.toLowerCase().match(/[a-z]+/g) ?? []));
  const mended = lines.map((line) => ({ ...line }));
  mended.forEach((line, at) => {
    const next = mended[at + 1];
    const head = /[A-Za-z]{2,30}(?=-$)/.exec(line.text.slice(-31))?.[0];
    const [tail = '', letters] = /^([a-z]+)\S* */.exec(next?.text ?? '') ?? [];
    if (!next || !head || !letters || !words.has(head.toLowerCase() + letters)) return;
    line.text = line.text.slice(0, -1) + tail.trimEnd();
    next.text = next.text.slice(tail.length);
  });
  return mended.filter(({ text }) => text !== '');
}

/** A rendered page's lines with their indents, less each page's header and the footer above it. */
export function indentedLines(lines: readonly Line[]): Indented[] {
  const measured: Indented[] = [];
  let afterBlank = true;
  let afterPageBreak = false;
  for (const { text: printed, place } of lines) {
    const spaced = expandTabs(printed.replaceAll('\f', '')).trimEnd();
    const text = spaced.trimStart();
    const indent = spaced.length - text.length;
    if (isManualPageHeader(text)) {
      if (measured.at(-1)?.indent === indent) measured.pop();
      afterPageBreak = true;
    } else if (text) {
      // A page break inside a sentence is no new paragraph.
      const above = measured.at(-1);
      const runsOn =
        afterPageBreak &&
        above !== undefined &&
        above.indent <= indent &&
        !/[.:]$/.test(above.text);
      measured.push({ text, place, indent, afterBlank: afterBlank && !runsOn });
      afterPageBreak = false;
    }
    afterBlank = !text;
  }
  return mendWords(measured);
}
