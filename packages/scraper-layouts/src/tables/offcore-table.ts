import { toHex, type Claims, type MatrixClaim } from '@pmudb/model';
import { isIdentifier, parseNumber, type Block } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';

const KEYWORD_HEADER = /^(request|response)\s+type$/i;
/** The digits that belong to the other half of the register are crossed out: xx11, 7FxxH. */
const HALF_VALUE = /^(?:x+[\dA-F]+|[\dA-F]+x+)H?$/;

/** Tables of offcore request and response keywords, each with its value in the next column. */
export function offcoreTable(blocks: readonly Block[], context: LayoutContext): Partial<Claims> {
  const matrix: MatrixClaim[] = [];
  for (const table of blocks.filter((block) => block.kind === 'table')) {
    const [header, ...rows] = table.rows;
    header?.cells.forEach(({ text }, column) => {
      const kind = KEYWORD_HEADER.exec(text)?.[1]?.toLowerCase() as MatrixClaim['kind'];
      for (const { cells, place } of kind ? rows : []) {
        const [name = '', digits = ''] = cells
          .slice(column)
          .map((cell) => cell.text.replace(/\s/g, ''));
        const value = parseNumber(digits.replaceAll('x', '0'), 16);
        if (!isIdentifier(name) || !HALF_VALUE.test(digits) || value === undefined) continue;
        matrix.push({
          name,
          kind,
          value: toHex(value),
          ...originOf(context, place, table.caption),
        });
      }
    });
  }
  return { matrix };
}
