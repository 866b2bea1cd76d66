import type { Claims, EventClaim, Locator } from '@pmudb/model';
import type { Block, Place, ReadingOptions } from '@pmudb/scraper-base';

export interface LayoutContext extends ReadingOptions {
  locate(place: Place): Locator;
}

/** Finds claims of one shape in a document's blocks, and nothing where that shape is absent. */
export type Layout = (blocks: readonly Block[], context: LayoutContext) => Partial<Claims>;

/** The keys that say where a claim stands. */
export function originOf(
  context: LayoutContext,
  place: Place,
  section?: string,
): Pick<EventClaim, 'section' | 'page' | 'locator'> {
  const { page } = place;
  return { ...(section && { section }), ...(page && { page }), locator: context.locate(place) };
}
