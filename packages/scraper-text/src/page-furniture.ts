import type { Line } from '@pmudb/scraper-base';

const MIN_PAGES = 5;
const PAGE_MARKER = /^Page \d+(?:: | of \d+$|$)/;
/** "7-26 Chapter Title" and "Chapter Title 7-27". */
const RUNNING_FOOTER = /^\d+-\d+ [A-Z][\w -]{3,80}$|^(?!Table|Figure)[A-Z][\w -]{3,80} \d+-\d+$/;

/** Blanks the page markers of a PDF's text, and the running footer above each. */
export function withoutPageFurniture(lines: readonly Line[]): readonly Line[] {
  const printed = lines.filter(({ text }) => text.trim() !== '');
  const isMarker = (line: Line | undefined): boolean => PAGE_MARKER.test(line?.text.trim() ?? '');
  if (printed.filter(isMarker).length < MIN_PAGES) return lines;
  const furniture = new Set(
    printed.filter(
      (line, at) =>
        isMarker(line) || (isMarker(printed[at + 1]) && RUNNING_FOOTER.test(line.text.trim())),
    ),
  );
  return lines.map((line) => (furniture.has(line) ? { ...line, text: '' } : line));
}
