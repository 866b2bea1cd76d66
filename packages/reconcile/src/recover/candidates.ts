import type { Descriptions, Provenance } from '@pmudb/model';
import type { Statement } from '../flat-encoding.js';

/** An entry of a copy that lost its names. */
export interface NamelessEntry extends Statement {
  /** Undefined where it may belong to any PMU. */
  pmu: string | undefined;
  texts: string[];
}

/** One source's listing of a named event. */
export interface Listing extends Statement {
  source: string;
  locator: string;
  name: string;
}

/** A named event that an entry may turn out to be. */
export interface Target {
  pmu: string;
  name: string;
  texts: string[];
  listings: Listing[];
}

export type Evidence = NonNullable<Provenance['matchedBy']>;

export interface Match<Named extends Target = Target> {
  target: Named;
  /** As the source that the copy follows spells it. */
  name: string;
  matchedBy: Evidence;
}

/** Every text that a copy might have kept of an event, without case, spacing and punctuation. */
export function textsOf(item: { title?: string; descriptions?: Descriptions }): string[] {
  const texts = Object.values(item.descriptions ?? {}).flatMap(({ brief, long }) => [
    brief,
    long,
    long?.split('\n\n', 1)[0],
  ]);
  const bare = [item.title, ...texts].map((text) =>
    (text?.toLowerCase().match(/[\p{L}\p{N}]+|[<>=]+/gu) ?? []).join(' '),
  );
  return [...new Set(bare)].filter((text) => text !== '');
}
