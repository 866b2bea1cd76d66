import {
  looksLikeEventName,
  parseNumbers,
  plainName,
  type Cell,
  type Line,
  type Row,
} from '@pmudb/scraper-base';
import { headerRole, INFO_LINE, INFO_START } from '@pmudb/scraper-layouts';
import { splitCells } from './header-line.js';
import { kindsOf, type CellKind } from './run-together-cells.js';

/** A paragraph in a cell is pasted as a line with no tab. More of them in a row end the table. */
const MAX_LINES_WITHOUT_CELLS = 20;
/** What spans rows on the left of a name is a code or a category. */
const MAX_SPANNING_LENGTH = 200;
const RULE = /^[\s|:+-]+$/;

const isName = (text: string): boolean => looksLikeEventName(plainName(text));
const isCode = (text: string): boolean => /\d/.test(text) && parseNumbers(text, 16) !== undefined;

const opensInfo = (text: string): boolean => text.search(INFO_START) === 0;

/** A browser puts no tab after a cell of paragraphs, so the next cell begins on a later line. */
function withLostTabs(texts: readonly string[], kinds: readonly CellKind[]): string[] {
  const cells = [...texts];
  for (let at = 0; at < cells.length && cells.length < kinds.length; at++) {
    const lines = cells[at]?.split('\n') ?? [];
    const next = kinds[at + 1];
    const start =
      next === 'info'
        ? lines.findIndex(opensInfo)
        : next === 'code'
          ? lines.findLastIndex(isCode)
          : -1;
    if (start > 0)
      cells.splice(at, 1, lines.slice(0, start).join('\n'), lines.slice(start).join('\n'));
  }
  return cells;
}

/** A paste leaves out the cells that span from above or from the left, so rows come short. */
function fillSpans(texts: readonly string[], headers: readonly string[], above?: Row): Cell[] {
  const cells = texts.map((text): Cell => ({ text }));
  const missing = headers.length - cells.length;
  const [first, ...others] = cells;
  if (missing <= 0 || !first) return cells;
  if (others.length <= 1 && !texts.some((text) => isCode(text) || /[=_]/.test(text))) {
    const copies = Array.from({ length: missing }, (): Cell => ({ ...first, spanned: 'column' }));
    return [first, ...copies, ...others];
  }
  const nameColumn = headers.findIndex((header) => headerRole(header) === 'name');
  const nameAt = texts.findIndex(isName);
  if (nameAt === nameColumn) return cells;
  const spanning = above?.cells.slice(0, missing) ?? [];
  const couldSpan =
    spanning.length > 0 && spanning.every(({ text }) => text.length <= MAX_SPANNING_LENGTH);
  if (couldSpan && nameAt >= 0 && nameAt + missing === nameColumn) {
    const copies = spanning.map((cell): Cell => ({ ...cell, spanned: 'row' }));
    return [...copies, ...cells];
  }
  // Which cells are missing cannot be told, so none may be read as a code.
  return headers.map((_, column) => ({ text: column === nameColumn ? texts.join(' ') : '' }));
}

/** The rows of a table pasted with tabs or bars, and how many of the lines they take. */
export function delimitedRows(
  lines: readonly Line[],
  headers: readonly string[],
  delimiter: '\t' | '|',
): { rows: Row[]; used: number } {
  const found: { texts: string[]; place: Line['place'] }[] = [];
  const kinds = kindsOf(headers);
  let waiting: Line[] = [];
  let used = 0;
  for (const [at, line] of lines.entries()) {
    if (!line.text.includes(delimiter) || RULE.test(line.text)) {
      if (!RULE.test(line.text) && line.text) waiting.push(line);
      if (waiting.length > MAX_LINES_WITHOUT_CELLS) break;
      continue;
    }
    const [first = '', ...tail] = splitCells(line.text, delimiter);
    // A first cell of several lines has its tab on the last of them.
    const start = kinds[0] === 'info' ? waiting.findIndex(({ text }) => opensInfo(text)) : -1;
    const head = [...(start < 0 ? [] : waiting.splice(start)).map(({ text }) => text), first].join(
      '\n',
    );
    const row = found.at(-1);
    const fits = row && delimiter === '\t' && row.texts.length + tail.length <= headers.length;
    const continues = fits && !isName(head) && (!isCode(head) || row.texts.at(-1) === '');
    const isProse = ({ text }: Line): boolean => text.length > 60 || /[.=]/.test(text);
    if (
      row &&
      !fits &&
      waiting.filter(({ text }) => !INFO_LINE.test(text)).length > 1 &&
      tail.length + 1 !== headers.length
    )
      break;
    for (const loose of waiting) {
      if (row && (continues || isProse(loose) || INFO_LINE.test(loose.text)))
        row.texts.push(`${row.texts.pop()}\n${loose.text}`.trim());
      else found.push({ texts: [loose.text.trim()], place: loose.place });
    }
    if (continues) row.texts.push(`${row.texts.pop()}\n${head}`.trim(), ...tail);
    else found.push({ texts: [head, ...tail], place: line.place });
    waiting = [];
    used = at + 1;
  }
  // The last row's last cell may run on over lines of settings.
  const last = found.at(-1);
  for (let line = lines[used]; last && line && INFO_LINE.test(line.text); line = lines[++used]) {
    last.texts.push(`${last.texts.pop()}\n${line.text}`);
  }
  const rows: Row[] = [];
  for (const { texts, place } of found) {
    rows.push({ cells: fillSpans(withLostTabs(texts, kinds), headers, rows.at(-1)), place });
  }
  return { rows, used };
}
