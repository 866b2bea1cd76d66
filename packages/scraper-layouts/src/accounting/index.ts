import type { Claims, Diagnostic } from '@pmudb/model';
import { linesOf, type Block } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { gaps } from './gaps.js';
import { sharedEncodings } from './shared-encodings.js';
import { swallowedHeadings, unusedLines } from './unused-text.js';

/** Looks for what the layouts lost, by checks that know nothing of any layout. */
export function account(
  claims: Claims,
  blocks: readonly Block[],
  context: LayoutContext,
): Diagnostic[] {
  if (claims.events.length === 0) return [];
  const prose = linesOf(blocks.filter(({ kind }) => kind !== 'table'));
  return [
    ...swallowedHeadings(claims),
    ...unusedLines(claims, prose, context),
    ...gaps(claims, linesOf(blocks)),
    ...sharedEncodings(claims.events),
  ];
}
