import type { Cell, Line, Row, Table } from '@pmudb/scraper-base';
import { unescapeRoff } from './escapes.js';

/** Event tables have at most some 20 columns. */
const MAX_COLUMNS = 40;
const RULE = /^(?:[_=]|\\_)$/;

/** The letter of each column in each row of a format such as "lb s, lw(2i) l.". */
function formatRows(format: string): string[][] {
  return format
    .replace(/\([^()]{0,20}\)|f\[\w{1,9}\]|f[A-Z]{1,2}/g, '')
    .toLowerCase()
    .split(/[,\n]/)
    .map((row) => (row.match(/[lrcnas^_=-]/g) ?? []).slice(0, MAX_COLUMNS))
    .filter((row) => row.length > 0);
}

/** A column marked s takes no data. One marked ^, like a cell of \^, continues the row above. */
function cellsOf(texts: readonly string[], format: readonly string[], above?: Row): Cell[] {
  const cells: Cell[] = [];
  let next = 0;
  for (const [column, letter] of format.entries()) {
    if (next >= texts.length && letter !== 's' && letter !== '^') break;
    const text = letter === 's' ? '' : (texts[next++] ?? '').trim();
    if (letter === 's') cells.push({ text: cells.at(-1)?.text ?? '', spanned: 'column' });
    else if (letter === '^' || text === '\\^')
      cells.push({ text: above?.cells[column]?.text ?? '', spanned: 'row' });
    else cells.push({ text: RULE.test(text) ? '' : unescapeRoff(text) });
  }
  return cells;
}

/** Makes one line of each row, taking in its blocks of text from T{ to T}. */
function withBlocksJoined(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  let open: Line | undefined;
  for (const { text, place } of lines) {
    const row = open ?? { text: '', place };
    if (!open) joined.push(row);
    if (open && !text.startsWith('T}')) {
      row.text += ` ${text.replace(/^\.\S*\s*/, '')}`;
      continue;
    }
    row.text += text.slice(open ? 2 : 0).replace(/T\{$/, '');
    open = text.endsWith('T{') ? row : undefined;
  }
  return joined;
}

/** The lines between .TS and .TE: options, a format that ends in a full stop, then the data. */
export function readTbl(lines: readonly Line[]): Table {
  const rows: Row[] = [];
  let separator = '\t';
  let pending: string | undefined = '';
  let [formats, first] = [[] as string[][], 0];
  for (const { text, place } of withBlocksJoined(lines)) {
    if (pending === '' && /;\s*$/.test(text)) {
      separator = /tab ?\((.)\)/i.exec(text)?.[1] ?? separator;
    } else if (pending !== undefined) {
      pending += `${text}\n`;
      if (!text.trimEnd().endsWith('.')) continue;
      [formats, first, pending] = [formatRows(pending), rows.length, undefined];
    } else if (text.startsWith('.T&')) {
      pending = '';
    } else if (!RULE.test(text.trim()) && !/^\.\D/.test(text)) {
      const format = formats[rows.length - first] ?? formats.at(-1) ?? [];
      rows.push({ cells: cellsOf(text.split(separator), format, rows.at(-1)), place });
    }
  }
  return { kind: 'table', rows, place: lines[0]?.place ?? {} };
}
