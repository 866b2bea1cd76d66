import { joinCellLines } from '../cell-lines.js';
import { MAX_HEADING_LENGTH, type RecordLine } from '../record-lines.js';
import { BIT_RANGE } from './bit-ranges.js';
import type { MaskTable } from './mask-table.js';

/** A header's cells come out on several lines, in any order. */
const HEADER =
  /^(?:Extension|umask|xtra)\b|^[[{]\d+:\d+[\]}]|^Description$|PMC\.umask(?: ?[[{]\d+:\d+[\]}].*| Description)?$/i;
const ROW = /^(\S+(?: \S+){0,4}?) (b[01x]{2,}\S*|[01x]{4}|[01x]{8})(?: (.*))?$/;
const HEX_ROW = /^([A-Z0-9][\w.]*) (0x[0-9a-fA-F]{1,2})(?: (.*))?$/;
const LONE_PATTERN = /^(?:b[01x]{4,}|(?!0x)(?=.*x)[01x]{4})$/;
const CUT_NAME = /^[A-Z]\w{0,80}_$/;
const NUMBER = /^(?:0x[0-9a-f]+|b[01x]+)(?: |$)/i;
const FILTER = /^(?:\w{0,16}(?:Filter|Match|Mask)\d?\[ ?\d+(?:: ?\d+)?\],? ?)+/;
/** Bits, with the register that they are of if that is set right against them. */
const COLUMN = new RegExp(`[A-Z]{0,12}${BIT_RANGE.source}`, 'g');

/** More than the register has fields, so the rows under a longer header are refused anyway. */
const MAX_COLUMNS = 8;

/** `expected` is set after a caption or inside a table, where less evidence will do. */
export function isPastedHeader({ text, opens }: RecordLine, expected: boolean): boolean {
  if (text.length > MAX_HEADING_LENGTH || text.endsWith('.')) return false;
  return HEADER.test(text) && (expected || opens || /umask/i.test(text));
}

/** The first bit range is the mask's; each further one is a column of numbers. */
export function readPastedHeader(table: MaskTable, { text }: RecordLine): void {
  for (const [column] of text.matchAll(COLUMN)) {
    if (table.header === '') table.header = column;
    else if (table.columns.length < MAX_COLUMNS) table.columns.push(column);
  }
}

/** Even with no header above it. */
export function looksLikePastedRow({ text }: RecordLine): boolean {
  return /^[A-Z0-9][A-Z0-9_.]* (?:b[01x]{4,}|0x[0-9a-fA-F]{1,2})(?: [A-Z0-9b]|$)/.test(text);
}

export function withRowsRejoined(lines: readonly RecordLine[]): RecordLine[] {
  const mended: RecordLine[] = [];
  for (const line of lines) {
    const last = mended.at(-1);
    if (
      last?.role === 'text' &&
      CUT_NAME.test(last.text) &&
      /^\w+$/.test(line.text) &&
      !LONE_PATTERN.test(line.text)
    ) {
      mended[mended.length - 1] = { ...last, text: last.text + line.text };
    } else mended.push(line);
  }
  return joinCellLines(
    mended,
    'before',
    (text) => LONE_PATTERN.test(text),
    (name) => /^[A-Z0-9][\w.]*$/.test(name) && !HEADER.test(name),
  );
}

function continueRow({ rows }: MaskTable, { text, opens }: RecordLine): void {
  const last = rows.at(-1);
  if (!last || (opens && !text.startsWith('('))) return;
  const [restOfName = ''] = (last.label.endsWith('_') && /^\w+/.exec(text)) || [];
  last.label += restOfName;
  last.description += `\n${text.slice(restOfName.length)}`;
}

export function readPastedRow(table: MaskTable, line: RecordLine): void {
  // Under binary masks, a name and a hexadecimal number belong to some later table.
  const isBinary = table.rows[0]?.mask.startsWith('b');
  // The second line of a cell that holds two fields.
  const [last, wrapped] = [table.rows.at(-1), /^(b[01x]{4,})(?: (.*))?$/.exec(line.text)];
  if (wrapped && !line.opens && last?.numbers.length === 1 && !last.numbers[0]?.includes('\n')) {
    last.numbers[0] += `\n${wrapped[1]}`;
    last.description += `\n${wrapped[2] ?? ''}`;
    return;
  }
  if (last?.description === '' && /^0x[\da-f]+$/i.test(line.text)) {
    last.numbers.push(line.text);
    return;
  }
  // A mask that has lost its name is kept, to be reported.
  const [, label, mask = '', tail = ''] = LONE_PATTERN.test(line.text)
    ? ['', '', line.text]
    : (ROW.exec(line.text) ?? (isBinary ? null : HEX_ROW.exec(line.text)) ?? []);
  // A description may mention a pattern too, after words in lower case.
  if (label === undefined || /^[a-z]+(?: |$)/.test(label)) return continueRow(table, line);
  let rest = tail;
  const take = (pattern: RegExp): string => {
    const [found = ''] = pattern.exec(rest) ?? [];
    rest = rest.slice(found.length);
    return found.trim();
  };
  const numbers = Array.from({ length: MAX_COLUMNS }, () => take(NUMBER)).filter(Boolean);
  table.rows.push({ line, label, mask, numbers, filter: take(FILTER), description: rest });
}
