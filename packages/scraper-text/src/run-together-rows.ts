import type { Cell, Line, Row } from '@pmudb/scraper-base';
import { closesList, INFO_LINE, INFO_START } from '@pmudb/scraper-layouts';
import { MAX_DRIFT, type HeaderLine } from './header-line.js';
import { isCoded, kindsOf, opensRow, splitRow, type CellKind } from './run-together-cells.js';

/** More lines than this with no new row end the table. */
const MAX_LINES_IN_ROW = 40;
/** A header may be centred, or drift, this far to the right of its column. */
const MAX_HEADER_OFFSET = 14;
/** "CORE CoreOnly": a section row of Intel's, with its type column. */
const SECTION = /^([A-Z]{3,}) [A-Z][A-Za-z]+$/;

const EVENT_TYPE = /(?:^| )(?:CoreOnly|Offcore|Uncore) *$/i;

interface PrintedRow {
  texts: string[];
  place: Line['place'];
  section?: string;
  /** The whole of a name that wraps. */
  name?: string;
}

/** A wrapped description may go on with an event's name, which must not take the row's codes. */
function continuesProse(
  text: string,
  row: PrintedRow | undefined,
  kinds: readonly CellKind[],
): boolean {
  if (!row || row.section || kinds[0] !== 'name' || !/^\s*\S+ [a-z]/.test(text)) return false;
  return !isCoded(splitRow(row.texts.join(' '), kinds), kinds);
}

/** Intel's rows end with their type. Without it, the last row may have been cut in its settings. */
function isTyped({ texts }: PrintedRow): boolean {
  return EVENT_TYPE.test(texts.at(-1) ?? '') && texts.some((text) => INFO_START.test(text));
}

/** In aligned columns, the rest of a wrapped name stands right below its start. */
function addLine(row: PrintedRow, text: string, kinds: readonly CellKind[]): void {
  const [first = ''] = row.texts;
  const isAligned = first.trim().includes('  ') && !kinds.includes('info');
  const name = isAligned
    ? splitRow(first.slice(0, 300), kinds.slice(0, kinds.indexOf('name') + 1)).at(-1)
    : '';
  const start = name ? first.indexOf(name) : -1;
  const isWordStart = start === 0 || text[start - 1] === ' ';
  const fragment = isWordStart && /^[A-Z\d_.]+(?= |$)/.exec(text.slice(start))?.[0];
  if (fragment) row.name = (row.name ?? name) + fragment;
  row.texts.push(
    fragment
      ? text.slice(0, start).padEnd(start + fragment.length) + text.slice(start + fragment.length)
      : text,
  );
}

/** Two columns of prose can be told apart only by where their words stand. */
function cellsOf(
  { texts }: PrintedRow,
  kinds: readonly CellKind[],
  lastColumnAt?: number,
): string[] {
  if (lastColumnAt === undefined || kinds.slice(-2).some((kind) => kind !== 'prose')) {
    return splitRow(texts.join(' '), kinds);
  }
  // A wide gap near the header shows where this row's last column really starts.
  const from = Math.max(0, lastColumnAt - MAX_HEADER_OFFSET);
  const starts = texts.map((text) => text.slice(from, lastColumnAt + 1).search(/(?<= {2})\S/));
  const seen = starts.find((start) => start >= 0);
  const column = seen === undefined ? lastColumnAt : from + seen;
  const halves = texts.map((text) => {
    const gap = text.indexOf(' ', column - MAX_DRIFT - 1);
    return gap < 0 ? [text, ''] : [text.slice(0, gap), text.slice(gap)];
  });
  const [left = '', right = ''] = [0, 1].map((side) => halves.map((half) => half[side]).join(' '));
  return [...splitRow(left, kinds.slice(0, -1)), right.trim()];
}

/** The rows of a table whose cells are parted by spaces alone, and how many lines they take. */
export function runTogetherRows(
  lines: readonly Line[],
  { headers, lastColumnAt }: HeaderLine,
): { rows: Row[]; used: number } {
  const kinds = kindsOf(headers);
  const found: PrintedRow[] = [];
  let used = 0;
  for (const [at, { text, place }] of lines.entries()) {
    const row = found.at(-1);
    const [, section] = SECTION.exec(text.trim()) ?? [];
    const isOver = at - used > MAX_LINES_IN_ROW || (row?.texts.length ?? 0) > MAX_LINES_IN_ROW;
    if (isOver || closesList(text.trim())) break;
    if (section && kinds.includes('info')) {
      found.push({ texts: [], place, section });
    } else if (opensRow(text, kinds) && !continuesProse(text, row, kinds)) {
      found.push({ texts: [text], place });
    } else if (row && text.trim() && !isTyped(row) && (at === used || INFO_LINE.test(text))) {
      addLine(row, text, kinds);
    } else {
      continue;
    }
    used = at + 1;
  }
  const [first, last] = [found.find(({ section }) => !section), found.at(-1)];
  if (first && last && isTyped(first) && !isTyped(last))
    last.texts = last.texts.join(' ').split(INFO_START, 1);
  const texts = found.map((row) => cellsOf(row, kinds, lastColumnAt));
  const events = found.filter(({ section }) => !section).length;
  // Bare codes, as a PDF's text has them, cannot be parted from the prose: this is no such table.
  if (texts.filter((cells) => isCoded(cells, kinds)).length * 2 < events)
    return { rows: [], used: 0 };
  const rows = found.map(({ place, section, name }, at) => ({
    cells: section
      ? kinds.map((_, column): Cell => ({
          text: section,
          ...(column > 0 && { spanned: 'column' }),
        }))
      : (texts[at] ?? []).map((text, column) => ({
          text: kinds[column] === 'name' ? (name ?? text) : text,
        })),
    place,
  }));
  return { rows, used };
}
