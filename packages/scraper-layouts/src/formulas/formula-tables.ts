import type { Claims } from '@pmudb/model';
import { collapseSpaces, described, type Block, type Row, type Table } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import { formulaClaim } from './formula-claim.js';
import { tidyFormula } from './formula-extent.js';

const MAX_HEADER_LENGTH = 80;
const SYMBOL_AND_DEFINITION = /^([A-Z0-9]+_[\w\n]+):(.*)$/s;

function columnOf(header: Row, pattern: RegExp): number {
  return header.cells.findIndex(
    ({ text }, index) => index > 0 && text.length <= MAX_HEADER_LENGTH && pattern.test(text.trim()),
  );
}

/** A title without its cross-reference, or a symbol without the breaks that a narrow cell made. */
export function metricName(text: string): string {
  if (/^[A-Z0-9]+_[\w.\n]+$/.test(text)) return text.replaceAll('\n', '');
  return collapseSpaces(text).replace(/ ?\(see note[^)]{0,40}\)|\.$/gi, '');
}

function readTable(
  table: Table,
  heading: string | undefined,
  context: LayoutContext,
): Partial<Claims>[] {
  const [header, ...rows] = table.rows;
  const formulaColumn = header ? columnOf(header, /\b(formula|equation)$/i) : -1;
  if (!header || formulaColumn < 0) return [];
  const descriptionColumn = columnOf(header, /^(description|definition)/i);
  return rows.flatMap(({ cells, place }) => {
    // Some tables put the definition under the symbol, in its cell.
    const first = cells[0]?.text ?? '';
    const [symbol = '', definition = ''] = SYMBOL_AND_DEFINITION.exec(first)?.slice(1) ?? [first];
    const name = metricName(symbol);
    const cell = cells[formulaColumn];
    if (name === '' || !cell || cell.spanned || cell.text === header.cells[formulaColumn]?.text) {
      return [];
    }
    const brief = cells[descriptionColumn]?.text ?? definition;
    return formulaClaim({
      name,
      formula: tidyFormula(cell.text),
      ...described({ brief: collapseSpaces(brief) }),
      ...originOf(context, place, table.caption ?? heading),
    });
  });
}

/** Tables whose first column names a metric and another is headed Formula or Equation. */
export function formulaTables(blocks: readonly Block[], context: LayoutContext): Partial<Claims>[] {
  let heading: string | undefined;
  return blocks.flatMap((block) => {
    if (block.kind === 'heading') heading = block.text;
    return block.kind === 'table' ? readTable(block, heading, context) : [];
  });
}
