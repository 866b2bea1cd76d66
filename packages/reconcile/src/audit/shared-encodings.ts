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
import { areRelated } from '../join/names.js';
import { claimedValues, isRecovered } from '../stand-in.js';

/** Unrelated names to which one source gives one encoding. */
export interface SharedEncoding extends Encoding {
  cpu: Id;
  pmu: string;
  source: Id;
  names: { name: string; locator: Locator }[];
}

interface Listed {
  name: string;
  locator: Locator;
  source: Id;
  values: FlatEncoding;
}

/** Old names, scaled copies, precise variants, and events that a filter or a counter tells apart. */
function isMeantToShare(event: PmuEvent): boolean {
  const { deprecated, scale, precise, needs, filters, counters, descriptions } = event;
  return (
    Boolean(deprecated ?? scale ?? needs ?? filters) ||
    precise === 'required' ||
    (counters?.some((counter) => counter.startsWith('fixed')) ?? false) ||
    /\balias\b/i.test(descriptions?.en?.brief ?? '')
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
        })),
    );
}

/** A source that is silent on a field which the event uses does not give its encoding. */
function isWhole({ states }: Provenance, { fields, extra }: PmuEvent): boolean {
  const used = [...Object.keys(fields), ...(extra ? ['extra'] : [])];
  return !states || used.every((field) => states.includes(field));
}

export function sharedEncodingsIn(database: Database): SharedEncoding[] {
  return database.pmus.flatMap((pmu) => {
    const byEncoding = groupBy(listedIn(pmu), (one) => `${one.source} ${encodingKey(one.values)}`);
    return [...byEncoding.values()].flatMap(([first, ...others]) => {
      if (!first || others.every(({ name }) => areRelated(first.name, name))) return [];
      const names = [first, ...others].map(({ name, locator }) => ({ name, locator }));
      const { source, values } = first;
      return { cpu: database.id, pmu: pmu.name, source, ...toStoredEncoding(values), names };
    });
  });
}
