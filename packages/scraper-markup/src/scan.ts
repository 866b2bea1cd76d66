import type { Block, Line, Place, Row } from '@pmudb/scraper-base';
import { textBlocks } from '@pmudb/scraper-text';

/** What a reader of markup knows while it reads one file. */
export interface Reader {
  /** Text without its inline markup. */
  plain: (text: string) => string;
  /** Notes something that the blocks will lack. */
  report: (loss: string, place: Place) => void;
  /** Counts a row's cells against the file's limit, as soon as they are made. */
  spend: (row: Row) => void;
  depth: number;
}

/** What the readers of one file share. */
export type FileReader = Pick<Reader, 'report' | 'spend'>;

export interface Found {
  blocks: Block[];
  /** The index of the first line after them. */
  end: number;
}

/** Reads one construct, if it starts at line `at`. */
export type Construct = (lines: readonly Line[], at: number, reader: Reader) => Found | undefined;

export const notIncluded = (file: string): string =>
  `this includes ${file.slice(0, 200)}, which is not read; scrape that file too`;

export const isBlank = (line: Line | undefined): boolean => !line?.text.trim();

export const indentOf = (text: string): number => text.length - text.trimStart().length;

/** The index of the first line from `start` on that fails the test. */
export function endOf(
  lines: readonly Line[],
  start: number,
  test: (text: string) => boolean,
): number {
  let end = start;
  while (end < lines.length && test(lines[end]?.text ?? '')) end++;
  return end;
}

/** Lines as their constructs. What lies between those is read as plain text. */
export function scan(
  lines: readonly Line[],
  constructs: readonly Construct[],
  reader: Reader,
): Block[] {
  const parts: Block[][] = [];
  let start = 0;
  const endProse = (end: number): void => {
    const text = lines
      .slice(start, end)
      .map((line) => reader.plain(line.text).replaceAll('\n', ' '));
    if (text.some(Boolean)) parts.push(textBlocks(text.join('\n'), lines[start]?.place.line));
  };
  for (let at = 0; at < lines.length;) {
    let found: Found | undefined;
    if (!isBlank(lines[at]))
      for (const construct of constructs) found ??= construct(lines, at, reader);
    if (found) {
      endProse(at);
      parts.push(found.blocks);
      start = found.end;
    }
    at = found?.end ?? at + 1;
  }
  endProse(lines.length);
  return parts.flat();
}
