import type { Claims, Locator } from '@pmudb/model';
import type { Block, Place } from '@pmudb/scraper-base';

export interface LayoutContext {
  locate(place: Place): Locator;
}

/** Finds claims of one shape in a document's blocks, and nothing where that shape is absent. */
export type Layout = (blocks: readonly Block[], context: LayoutContext) => Partial<Claims>;
