import { joinCellLines } from '../cell-lines.js';
import { MAX_HEADING_LENGTH, type RecordLine } from '../record-lines.js';
import { BIT_RANGE, type MaskTable } from './mask-table.js';

/** A header's cells come out on several lines, in any order. */
const HEADER =
  /^(?:Extension|umask|xtra)\b|^[[{]\d+:\d+[\]}]|^Description$|PMC\.umask(?: ?[[{]\d+:\d+[\]}].*| Description)?$/i;
const ROW = /^(\S+(?: \S+){0,4}?) (b[01x]{2,}\S*|[01x]{4}|[01x]{8})(?: (.*))?$/;
const HEX_ROW = /^([A-Z0-9][\w.]*) (0x[0-9a-fA-F]{1,2})(?: (.*))?$/;
const LONE_PATTERN = /^(?:b[01x]{4,}|(?!0x)(?=.*x)[01x]{4})$/;
const CUT_NAME = /^[A-Z]\w{0,80}_$/;
const NUMBER = /^(?:0x[0-9a-f]+|b[01x]+)(?: |$)/i;
const FILTER = /^(?:\w{0,16}(?:Filter|Match|Mask)\d?\[ ?\d+(?:: ?\d+)?\],? ?)+/;

/** More than the register has fields, so the rows under a longer header are refused anyway. */
const MAX_COLUMNS = 8;

/** `expected` is set after a caption or inside a table, where less evidence will do. */
export function isPastedHeader({ text, opens }: RecordLine, expected: boolean): boolean {
  if (text.length > MAX_HEADING_LENGTH || text.endsWith('.')) return false;
  return HEADER.test(text) && (expected || opens || /umask/i.test(text));
}

/** The first bit range is the mask's; each further one is a column of numbers. */
export function readPastedHeader(table: MaskTable, { text }: RecordLine): void {
  for (const [range] of text.matchAll(new RegExp(BIT_RANGE, 'g'))) {
    if (table.header === '') table.header = `umask ${range}`;
    else if (table.columns.length < MAX_COLUMNS) table.columns.push(range);
  }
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
  const numbers = table.columns.map(() => take(NUMBER)).filter(Boolean);
  table.rows.push({ line, label, mask, numbers, filter: take(FILTER), description: rest });
}
