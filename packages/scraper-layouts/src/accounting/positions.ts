import type { Locator } from '@pmudb/model';
import type { Place } from '@pmudb/scraper-base';

/** A place's line, or in a PDF its page: what its locator ends with. */
export function positionOf(where: Place | Locator): number {
  if (typeof where === 'string') return Number(/\d+$/.exec(where)?.[0] ?? 0);
  return where.line ?? where.page ?? 0;
}

/** Makes the test of whether a place lies between the first and the last of these claims, or within `reach` of them. */
export function spanOf(
  claims: readonly { locator: Locator }[],
  reach: number = 0,
): (place: Place) => boolean {
  const positions = claims.map(({ locator }) => positionOf(locator)).sort((a, b) => a - b);
  const [first = Infinity, last = first] = [positions[0], positions.at(-1)];
  return (place) => positionOf(place) >= first - reach && positionOf(place) <= last + reach;
}
