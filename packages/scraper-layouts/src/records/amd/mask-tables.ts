import type { RecordLine } from '../record-lines.js';
import { readBitTable, type BitTable } from './bit-table.js';
import { HEADER, isKey, withKeysFirst, withRowsRejoined } from './row-keys.js';

export interface MaskTable extends BitTable {
  /** Where an event has several tables, what the line above this one says: "Revision D and later". */
  label?: string | undefined;
}

const MAX_LABEL_LENGTH = 80;
const LAST_BIT = 0x80;

function keyOf(line: RecordLine | undefined): string {
  return line?.text.split(' ', 1)[0] ?? '';
}

function labelOf(line: RecordLine | undefined): string | undefined {
  if (line?.role !== 'text' && line?.role !== 'caption') return undefined;
  const last =
    line.text
      .replace(/^Table \S+ /, '')
      .split(/(?<!\bRev)\. /)
      .at(-1) ?? '';
  const isLabel =
    line.role === 'caption' || last.endsWith(':') || /^(?:Rev|Model)[^.]*$/.test(last);
  return isLabel && last.length <= MAX_LABEL_LENGTH && !isKey(keyOf(line))
    ? last.replace(/^For |:$/g, '')
    : undefined;
}

/** The header comes again after a page break too, but with no new label, and with later rows. */
function tablesOf(body: readonly RecordLine[]): MaskTable[] {
  const lines = withRowsRejoined(withKeysFirst(body));
  const first = lines.findIndex(({ text }) => HEADER.test(text));
  const starts: { at: number; label: string | undefined }[] = [];
  lines.forEach(({ text }, at) => {
    if (text !== lines[first]?.text) return;
    const label = labelOf(lines[at - 1]);
    const isNew = label !== undefined && !label.startsWith(starts.at(-1)?.label ?? label + ' ');
    if (isNew || keyOf(lines[at + 1]) === keyOf(lines[first + 1])) starts.push({ at, label });
  });
  if (starts.length < 2) return [readBitTable(lines)];
  const edges = starts.map(({ at, label }, index) => (index === 0 ? 0 : at - (label ? 1 : 0)));
  return starts.map(({ label }, index) => ({
    ...readBitTable(lines.slice(edges[index], edges[index + 1])),
    label,
  }));
}

function refused({ prose, rows, unread }: MaskTable): MaskTable {
  return { prose, rows: [], unread: [...rows.map(({ line }) => line), ...unread] };
}

/** Read as bit numbers, 1, 2 and 4 give these masks. They may as well be masks themselves. */
const AMBIGUOUS_BITS = 0b10110;

/** What a table's keys show by themselves. */
function keysOf({ rows, unread, hasBareKeys }: MaskTable): 'bits' | 'masks' | 'either' | undefined {
  if (!hasBareKeys) return undefined;
  if (rows.some(({ value }) => value === undefined)) return 'bits';
  if (rows.some(({ bits }) => bits > LAST_BIT)) return 'masks';
  if (unread.some((line) => /^\d\d+$/.test(keyOf(line)))) return 'masks';
  return rows.some(({ bits }) => bits & ~AMBIGUOUS_BITS) ? 'bits' : 'either';
}

/**
 * The tables under each heading. Bare keys are bit numbers where the table, the document's other
 * tables or the user shows that. Other tables of them, and rival tables with no label, are refused.
 */
export function readMaskTables(
  bodies: readonly (readonly RecordLine[])[],
  areBits: boolean,
): MaskTable[][] {
  const all = bodies.map(tablesOf);
  const shown = new Set(all.flat().map(keysOf));
  const numbersBits = areBits || (shown.has('bits') && !shown.has('masks'));
  return all.map((tables) =>
    tables.map((table) => {
      const keys = keysOf(table);
      const isDoubtful = keys === 'masks' || (keys === 'either' && !numbersBits);
      return isDoubtful || (tables.length > 1 && !table.label) ? refused(table) : table;
    }),
  );
}
