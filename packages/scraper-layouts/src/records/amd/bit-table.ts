import type { RecordLine } from '../record-lines.js';
import {
  bitsOf,
  HEADER,
  isKey,
  keyedLines,
  lowestBit,
  VALUE_RANGE,
  valueOf,
  type KeyedLine,
} from './row-keys.js';
import { isReserved } from './wording.js';

/** A row of the table under a heading, or of the list of values nested in such a row. */
export interface BitRow {
  line: RecordLine;
  /** The bits of the unit mask that it is about. */
  bits: number;
  /** What it sets them to. Absent for a field of several bits, which its values set. */
  value?: number;
  /** The field whose value it is. */
  field?: BitRow;
  /** With its line breaks. */
  text: string;
}

export interface BitTable {
  /** The lines that are not in the table. */
  prose: RecordLine[];
  rows: BitRow[];
  unread: RecordLine[];
  /** Its keys were taken for bit numbers, though the header does not say so. */
  hasBareKeys?: boolean;
}

const NESTED_START = /^Valid ?Values:?$/i;
const WRAPPED_SENTENCE = /^(?:bytes?|and|or|to|of|is|are|in)\b/;

function isHeadlessRow({ line, key, text, position }: KeyedLine): boolean {
  if (position === 'unknown')
    return valueOf(key) !== undefined && /\d/.test(key) && /^[A-Z]/.test(text);
  return position === 'row' && (line.cells ?? []).some((cell) => isKey(cell) || /^\d+$/.test(cell));
}

/** Keys with an h are masks or values; bare ones are bit numbers. */
class BitTableReader {
  private readonly table: BitTable = { prose: [], rows: [], unread: [] };
  private header: RecordLine | undefined;
  private inGrid = false;
  /** The line before began a range of values that ends on this one. */
  private inRange = false;
  /** The row that a wrapped line belongs to. */
  private last: BitRow | undefined;
  /** The last row of the outer table, and the last value in a list that a header opened under it. */
  private field: BitRow | undefined;
  private nested: number | undefined;
  /** Whether the outer rows go by bit number, and the bits that they have numbered so far. */
  private byNumber: boolean | undefined;
  private numbered = 0;
  private readonly masks = new Set<number>();
  private hasRestarted = false;

  read(keyed: KeyedLine): void {
    const { line } = keyed;
    const endsRange = this.inRange;
    this.inRange = /^\w+[hb][-–](?: |$)|^\w+hReserved/.test(line.text);
    if (HEADER.test(line.text) || NESTED_START.test(line.text)) return this.readHeader(line);
    const row = this.header && (this.nestedRow(keyed) ?? this.outerRow(keyed));
    // A mask that comes again shows that another table has begun, with nothing to say whose it is.
    if (row && !row.field && !isReserved(row)) {
      this.hasRestarted ||= this.masks.has(row.bits);
      this.masks.add(row.bits);
    }
    if (row && (this.hasRestarted || keyed.hasMoreNumbers)) {
      this.last = undefined;
      this.table.unread.push(line);
    } else if (row) {
      this.table.rows.push((this.last = row));
    } else if (this.header && (this.looksLikeRow(keyed) || (isKey(line.text) && !endsRange))) {
      this.last = undefined;
      // Two keys in one cell are two rows, of which only the first may be reserved.
      if (!isReserved(keyed) || /\s/.test(keyed.key)) this.table.unread.push(line);
    } else if (!this.header && isHeadlessRow(keyed)) {
      // Under a header that is not known, a key may be a bit number or a mask.
      this.table.unread.push(line);
    } else if (this.last && !line.opens) {
      this.last.text += `\n${line.text}`;
    } else {
      if (line.opens) [this.last, this.inGrid] = [undefined, false];
      // Inside the table, a lone word is a page number or the end of a range.
      const isProse = line.role === 'text' && (!this.header || keyed.text !== '');
      if (isProse) this.table.prose.push(line);
    }
  }

  result(): BitTable {
    const hasBareKeys = this.byNumber === true && !/^Bit/i.test(this.header?.text ?? '');
    const { prose, rows, unread } = this.table;
    // A header promises masks, even where no line under it looks like one.
    const isEmpty = rows.length + unread.length === 0;
    return { prose, rows, unread: isEmpty && this.header ? [this.header] : unread, hasBareKeys };
  }

  private readHeader(line: RecordLine): void {
    const { field } = this;
    // After a page break, the outer table repeats its own header.
    const repeats = line.text === this.header?.text && field?.value !== undefined;
    if (field && !repeats) this.nested ??= -1;
    this.header ??= line;
    [this.last, this.inGrid] = [undefined, line.role === 'row'];
  }

  private looksLikeRow({ line, key, text, position }: KeyedLine): boolean {
    if (VALUE_RANGE.test(key)) return true;
    if (position === 'row') return this.inGrid && !line.opens;
    const isBit = position === 'unknown' && this.byNumber !== false && /^\d\d?$/.test(key);
    return (isBit || valueOf(key) !== undefined) && /^[A-Z]/.test(text);
  }

  private nestedRow({ line, key, text }: KeyedLine): BitRow | undefined {
    const { field, nested } = this;
    if (!field || text === '') return undefined;
    const unit = lowestBit(field.bits);
    let value = valueOf(key);
    if (nested === undefined) {
      // With no header to say so, 01h may be the outer table's next mask; 1h may not.
      if (field.value !== undefined || !(this.byNumber || /^\wh$|b$/.test(key))) return undefined;
    } else if (/^\[\d\]$/.test(key)) {
      value = bitsOf(key);
    } else if (/^[01]$/.test(key) && Number(key) > nested && field.bits === unit) {
      value = Number(key);
    }
    if (value === undefined || (value * unit) & ~field.bits) return undefined;
    if (nested !== undefined) this.nested = value;
    return { line, bits: field.bits, value: value * unit, field, text };
  }

  private outerRow(keyed: KeyedLine): BitRow | undefined {
    const { line, key, text, position } = keyed;
    const isWrapped = position === 'unknown' && !line.opens && WRAPPED_SENTENCE.test(text);
    if (text === '' || position === 'cell' || isWrapped) return undefined;
    const numbered = this.byNumber === false && /^\d+$/.test(key) ? undefined : bitsOf(key);
    const takesMasks = this.byNumber === undefined ? this.nested === undefined : !this.byNumber;
    const bits = numbered ?? (takesMasks ? valueOf(key) : undefined);
    if (bits === undefined || (numbered !== undefined && !this.mayFollow(numbered, keyed))) {
      return undefined;
    }
    const isField = numbered !== undefined && bits !== lowestBit(bits);
    if (!isField) this.byNumber ??= numbered !== undefined;
    this.numbered |= numbered ?? 0;
    this.nested = undefined;
    this.field = { line, bits, ...(!isField && { value: bits }), text };
    return this.field;
  }

  /** No bit has two rows, and a pasted row lies above or below all the earlier ones. */
  private mayFollow(bits: number, { position }: KeyedLine): boolean {
    if (bits & this.numbered) return false;
    return position === 'row' || bits > this.numbered || bits < lowestBit(this.numbered);
  }
}

/** Reads lines into the description and the one table of masks that they hold. */
export function readBitTable(lines: readonly RecordLine[]): BitTable {
  const reader = new BitTableReader();
  for (const keyed of lines.flatMap(keyedLines)) reader.read(keyed);
  return reader.result();
}
