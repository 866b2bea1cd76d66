import {
  groupBy,
  type Database,
  type Encoding,
  type Id,
  type Locator,
  type Pmu,
  type PmuEvent,
  type Provenance,
} from '@pmudb/model';
import { encodingKey, toStoredEncoding, type FlatEncoding } from '../flat-encoding.js';
import { spellingKey } from '../join/names.js';
import { claimedValues, isRecovered } from '../stand-in.js';

/** Names to which one source gives one encoding. */
export interface SharedEncoding extends Encoding {
  cpu: Id;
  pmu: string;
  source: Id;
  names: { name: string; locator: Locator }[];
  /** Why they are synonyms, where the source or the list of known ones says. */
  reason?: string;
}

interface Listed {
  name: string;
  locator: Locator;
  source: Id;
  values: FlatEncoding;
  isCalledAlias: boolean;
}

/** Old names, scaled copies, precise variants, and events that a filter or a counter tells apart. */
function isMeantToShare(event: PmuEvent): boolean {
  const { deprecated, scale, precise, needs, filters, counters } = event;
  return (
    Boolean(deprecated ?? scale ?? needs ?? filters) ||
    precise === 'required' ||
    (counters?.some((counter) => counter.startsWith('fixed')) ?? false)
  );
}

function listedIn(pmu: Pmu): Listed[] {
  return pmu.events
    .filter(
      (event) => !isMeantToShare(event) && !event.conflicts?.some(({ corrected }) => corrected),
    )
    .flatMap((event) =>
      event.provenance
        .filter((entry) => !isRecovered(entry) && isWhole(entry, event))
        .map((entry) => ({
          ...entry,
          name: entry.name ?? event.name,
          values: claimedValues(event, entry),
          isCalledAlias: /\balias\b/i.test(event.descriptions?.en?.brief ?? ''),
        })),
    );
}

/** A source that is silent on a field which the event uses does not give its encoding. */
function isWhole({ states }: Provenance, { fields, extra }: PmuEvent): boolean {
  const used = [...Object.keys(fields), ...(extra ? ['extra'] : [])];
  return !states || used.every((field) => states.includes(field));
}

/** Without punctuation, and without the ending that asks for precise sampling. */
function stemOf(name: string): string {
  return spellingKey(name.replace(/_PS$/i, ''));
}

export function sharedEncodingsIn(database: Database): SharedEncoding[] {
  return database.pmus.flatMap((pmu) => {
    const byEncoding = groupBy(listedIn(pmu), (one) => `${one.source} ${encodingKey(one.values)}`);
    return [...byEncoding.values()].flatMap(([first, ...others]) => {
      // Like names are no excuse: a code that is cut short or pasted is shared with a neighbour.
      if (!first || others.every(({ name }) => stemOf(name) === stemOf(first.name))) return [];
      const names = [first, ...others].map(({ name, locator }) => ({ name, locator }));
      const { source, values } = first;
      // The baseline has no descriptions, so these are findings too, and the list serves both.
      const isDeclared = [first, ...others].filter((one) => !one.isCalledAlias).length <= 1;
      const why = isDeclared && { reason: 'the source calls one an alias of the other' };
      return {
        cpu: database.id,
        pmu: pmu.name,
        source,
        ...toStoredEncoding(values),
        names,
        ...why,
      };
    });
  });
}
