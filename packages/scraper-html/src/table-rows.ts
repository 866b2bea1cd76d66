import type { Cell, SpanningRow } from '@pmudb/scraper-base';
import type { Element } from 'domhandler';
import { childElements, placeOf } from './dom.js';

/** A table's rows by <thead>, <tbody> and <tfoot>, as no span reaches from one into the next. */
export function rowGroups(table: Element): Element[][] {
  return childElements(table, 'thead', 'tbody', 'tfoot').map((group) => childElements(group, 'tr'));
}

function spanOf(cell: Element, attribute: 'rowspan' | 'colspan'): number {
  const span = Number.parseInt(cell.attribs[attribute] ?? '', 10);
  if (span === 0 && attribute === 'rowspan') return Infinity;
  return span >= 1 ? span : 1;
}

/** One at a time, so that an oversized table is refused before it is all read. */
export function* spanningRows(
  group: readonly Element[],
  readCell: (cell: Element) => Cell,
): Generator<SpanningRow> {
  for (const tr of group) {
    const cells = childElements(tr, 'td', 'th').map((element) => ({
      cell: readCell(element),
      columns: spanOf(element, 'colspan'),
      rows: spanOf(element, 'rowspan'),
    }));
    yield { cells, place: placeOf(tr) };
  }
}
