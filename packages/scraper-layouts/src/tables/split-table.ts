import {
  collapseSpaces,
  looksLikeEventName,
  type Place,
  type Row,
  type Table,
} from '@pmudb/scraper-base';
import { isCode, parseCodes } from './codes.js';
import { headerRole, namesAndCodes } from './columns.js';

const MAX_HEADER_ROWS = 3;
const MAX_HEADER_LENGTH = 60;
/** Every known header has one of these, though it may wrap before its last letters. */
const NAMING_WORD = /^[^]{0,50}(?:even|nam|mnem|symb)/i;
/** A wide row with more text is a note, not a section's name. */
const MAX_BANNER_LENGTH = 100;

export interface SectionRow extends Row {
  /** The section row above it. */
  banner?: string;
}

/** The rows under one header. */
export interface TablePart {
  /** Empty texts where the table has no header. */
  headers: string[];
  /** The table's caption, or a wide row above its first header. */
  title: string | undefined;
  rows: SectionRow[];
  place: Place;
}

interface Header {
  texts: string[];
  height: number;
}

/** The text of a row that is one wide cell: a title or a section. */
function bannerOf({ cells }: Row): string | undefined {
  const own = cells.filter(({ text, spanned }) => text.trim() !== '' && !spanned);
  const [first] = own;
  if (!first || first !== cells[0]) return undefined;
  const hasCode = own.some(({ text }) => /^\w+ ?=/.test(text) || parseCodes(text) !== undefined);
  if (cells[1]?.spanned === 'column' && own.length <= 2 && !hasCode) return first.text;
  const isAlone = own.length === 1 && !cells.some((cell) => cell.spanned);
  const isData = looksLikeEventName(first.text) && /[._]/.test(first.text);
  return isAlone && !isData && !/^(?:0x)?[\da-f]+h?\b/i.test(first.text) ? first.text : undefined;
}

function isLabels(row: Row | undefined): row is Row {
  const isData = (text: string): boolean =>
    text.length > MAX_HEADER_LENGTH || /^(?:0x|\d)|=|[A-Z]_[A-Z]/.test(text);
  return row !== undefined && !row.cells.some(({ text }) => isData(text)) && !bannerOf(row);
}

function stacked(rows: readonly Row[]): string[] {
  return (rows.at(-1)?.cells ?? []).map(({ text }, column) => {
    const whole = [...new Set(rows.map(({ cells }) => cells[column]?.text ?? ''))].join(' ');
    return collapseSpaces(!headerRole(whole) && headerRole(text) ? text : whole);
  });
}

/** A header may take several rows: "Event" over "Num.", or "Encoding" over "Code" and "Umask". */
function knownHeaderAt(rows: readonly Row[], start: number): Header | undefined {
  // Most rows of most tables are ruled out faster than their words are looked up.
  const mayName = ({ cells }: Row): boolean => cells.some(({ text }) => NAMING_WORD.test(text));
  if (!rows.slice(start, start + MAX_HEADER_ROWS).some(mayName)) return undefined;
  let best: (Header & { known: number }) | undefined;
  for (let height = 1; height <= MAX_HEADER_ROWS && isLabels(rows[start + height - 1]); height++) {
    const texts = stacked(rows.slice(start, start + height));
    const roles = texts.map(headerRole);
    const known = new Set(roles.filter(Boolean)).size;
    if (namesAndCodes(roles) && known > (best?.known ?? 0)) best = { texts, height, known };
  }
  return best;
}

/** In any language, a header has words where the rows below it have numbers. */
function plainHeaderAt(rows: readonly Row[], start: number): Header | undefined {
  const [row, next] = rows.slice(start, start + 2);
  const isLabel = (text: string): boolean =>
    text.length <= MAX_HEADER_LENGTH && !isCode(collapseSpaces(text)) && !/=|^0x/.test(text);
  // "C", "E" and "A" head columns too.
  if (!row?.cells.every(({ text }) => isLabel(text) || /^[A-Z]$/.test(text))) return undefined;
  const height = isLabels(next) && row.cells.some(({ spanned }) => spanned) ? 2 : 1;
  return { texts: stacked(rows.slice(start, start + height)), height };
}

function repeatsUnderBanner(rows: readonly Row[], header: number): boolean {
  const wordsOf = (row: Row | undefined): string | undefined =>
    row?.cells.map(({ text }) => text).join();
  const words = wordsOf(rows[header]);
  return rows.some((row, at) => at > header && wordsOf(rows[at + 1]) === words && bannerOf(row));
}

/** Splits a table at each of its headers, and gives each row the section row above it. */
export function splitTable({ rows: all, caption }: Table): TablePart[] {
  const rows = all.filter(({ cells }) => cells.some(({ text }) => text.trim() !== ''));
  const parts: TablePart[] = [];
  let title = caption;
  let banners: string[] = [];
  for (let at = 0, row = rows[0]; row; row = rows[++at]) {
    const wide = bannerOf(row);
    if (wide !== undefined) {
      banners = parts.length > 0 ? [] : banners;
      if (wide.length <= MAX_BANNER_LENGTH) banners.push(collapseSpaces(wide));
      continue;
    }
    const part = parts.at(-1);
    const isRepeat = row.cells.every(
      ({ text }, column) => collapseSpaces(text) === part?.headers[column],
    );
    const header =
      knownHeaderAt(rows, at) ?? (!part || isRepeat ? plainHeaderAt(rows, at) : undefined);
    // Above the first header, a wide row is the title, unless the header repeats for each section.
    if (!part && banners.length > (repeatsUnderBanner(rows, at) ? 1 : 0)) title = banners.shift();
    const headers = header?.texts ?? part?.headers ?? row.cells.map(() => '');
    if (headers.join('\n') !== part?.headers.join('\n'))
      parts.push({ headers, title, rows: [], place: row.place });
    if (header) at += header.height - 1;
    else parts.at(-1)?.rows.push({ ...row, banner: banners.at(-1) });
  }
  return parts;
}
