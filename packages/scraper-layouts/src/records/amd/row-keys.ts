import { collapseSpaces } from '@pmudb/scraper-base';
import { joinCellLines } from '../cell-lines.js';
import type { RecordLine } from '../record-lines.js';

/** A line of a bit table, split into its first word and the rest. */
export interface KeyedLine {
  line: RecordLine;
  key: string;
  text: string;
  /** Where a grid shows it: the line starts a row, or goes on inside a cell. */
  position: 'row' | 'cell' | 'unknown';
  /** Besides its key, the row has a number that may be bits too. */
  hasMoreNumbers?: boolean;
}

export const HEADER: RegExp =
  /^(?:(?:Unit[ _]?|U)?Mask(?: value)?|Value|Bits?)(?: Bits?| Name| Index)? (?:(?:Unit ?|U)?mask )?(?:Description|Definition|Meaning)\b[\w ]{0,30}$|^(?:Bits|UnitMask)$/i;
export const VALUE_RANGE: RegExp = /^[0-9a-f]{1,16}[hb][-–](?:[0-9a-f]{1,16}[hb])?$/i;

const RUNNING_HEADER = /\b(?:BKDG|PPR|Rev \d+\.\d+)\b/;
const BITS = /^\[?(\d|1[0-5])(?::(\d|1[0-5]))?\]?$/;
const VALUE = /^(?:0x([0-9a-f]{1,4})|([0-9a-f]{1,4})h|([01][01_]{0,18})b)$/i;
const NUMBER = /^(?:0x[0-9a-f]+|[0-9a-f]+h|[01x_]+b|b[01x]+|\d+)$/i;
/** In a pasted line: a further column, or a second row that has run into the first. */
const NEXT_ROW = /(?:^|[^=,] )(?:[0-9A-F]{2}h|0x[0-9A-Fa-f]{1,2}) [A-Z]/;

function keyed(line: RecordLine, position: KeyedLine['position']): KeyedLine {
  const [key = ''] = line.text.split(' ', 1);
  const text = line.text.slice(key.length + 1);
  return { line, key, text, position, hasMoreNumbers: NEXT_ROW.test(text) };
}

/** A grid's row becomes the lines of a paste: its key and text, then the rest of its cell. */
export function keyedLines(line: RecordLine): KeyedLine[] {
  const inCell = (text: string): KeyedLine => keyed({ ...line, text, opens: false }, 'cell');
  if (!line.cells || HEADER.test(line.text)) return [keyed(line, 'unknown')];
  const [key = '', ...texts] = line.cells.filter(Boolean);
  if (texts.length === 0) return key.split('\n').map(inCell);
  const hasMoreNumbers = texts.length > 1 && texts.some((cell) => NUMBER.test(cell));
  if (hasMoreNumbers) return [{ line, key, text: line.text, position: 'row', hasMoreNumbers }];
  // A further column, such as "Typical Usage", becomes a further sentence.
  const [text = '', ...further] = texts.join('.\n').replaceAll('..\n', '.\n').split('\n');
  // A range may wrap at its sign, but digits on two lines are two keys.
  const joined = key.replace(/\s*([:–-])\s*/g, '$1');
  return [{ line, key: joined, text, position: 'row' }, ...further.map(inCell)];
}

/** Reads 3Fh, 0x3F and 0000_0101b. */
export function valueOf(key: string): number | undefined {
  const [found, prefixed, suffixed, binary] = VALUE.exec(key) ?? [];
  if (found === undefined) return undefined;
  return binary === undefined
    ? parseInt(prefixed ?? suffixed ?? '', 16)
    : parseInt(binary.replaceAll('_', ''), 2);
}

/** The mask of the bits that 3, 7:4 and [7:4] number. */
export function bitsOf(key: string): number | undefined {
  const [, high, low = high] = BITS.exec(key) ?? [];
  if (high === undefined || Number(high) < Number(low)) return undefined;
  return 2 ** (Number(high) + 1) - 2 ** Number(low);
}

export function isKey(text: string): boolean {
  return (valueOf(text) ?? bitsOf(text)) !== undefined;
}

/** Puts the keys first in a grid that has them after the descriptions. */
export function withKeysFirst(lines: readonly RecordLine[]): RecordLine[] {
  let isReversed = false;
  return lines.map((line) => {
    if (!line.cells) return line;
    const cells = line.cells.toReversed();
    const text = collapseSpaces(cells.join(' '));
    if (line.opens) isReversed = !HEADER.test(line.text) && HEADER.test(text);
    return isReversed ? { ...line, cells, text } : line;
  });
}

export function withRowsRejoined(lines: readonly RecordLine[]): RecordLine[] {
  // The end of a range of reserved values often wraps to a line of its own.
  const fits = (text: string, above: string): boolean =>
    !/^\w+[hb][-–]?(?: ?Reserved.*)?$/.test(above) &&
    !isKey(text.split(' ', 1)[0] ?? '') &&
    /[a-zA-Z]/.test(text) &&
    !HEADER.test(text) &&
    !RUNNING_HEADER.test(text);
  return joinCellLines(lines, 'after', isKey, fits);
}

export function lowestBit(bits: number): number {
  return bits & -bits;
}
