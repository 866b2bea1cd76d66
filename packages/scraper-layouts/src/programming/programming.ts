import { pseudoCodeOf, toHex, type EventClaim } from '@pmudb/model';
import { pairEncodings } from '@pmudb/scraper-base';

/** How a row says its event is programmed. Lists are alternatives, paired by position. */
export interface Programming {
  fields: Map<string, bigint[]>;
  addresses?: bigint[];
  value?: bigint;
  counters?: string[];
  countersSmtOff?: string[];
  preciseCounters?: string[];
  precise?: EventClaim['precise'];
  dataAddress?: true;
  /** Fields that the event cannot do without, and that the row does not give in full. */
  needs: string[];
  /** What could not be read, as printed. */
  unread: string[];
  /** Some of that is a number whose base is not known. */
  lacksBase?: true;
}

export type ProgrammedClaim = Pick<EventClaim, 'fields'> & Partial<EventClaim>;

const MAX_COUNTER = 63;

/** Reads "0,1" and "0-3". */
export function parseCounters(text: string): string[] | undefined {
  const counters: string[] = [];
  for (const part of text.split(',')) {
    const [, first, last = first] = /^(\d{1,2})(?:[-–](\d{1,2}))?$/.exec(part.trim()) ?? [];
    if (first === undefined || Number(last) > MAX_COUNTER) return undefined;
    for (let counter = Number(first); counter <= Number(last); counter++) {
      counters.push(String(counter));
    }
  }
  return counters.length > 0 ? [...new Set(counters)] : undefined;
}

export function emptyProgramming(): Programming {
  return { fields: new Map(), needs: [], unread: [] };
}

/** The keys of a claim, or why the lists of numbers make no encoding. */
export function claimOfProgramming(programming: Programming): ProgrammedClaim | string {
  const { fields, addresses = [], value, needs } = programming;
  const { counters, countersSmtOff, preciseCounters, precise, dataAddress } = programming;
  const encodings = pairEncodings({
    fields: Object.fromEntries([...fields].map(([field, values]) => [field, values.map(toHex)])),
    addresses: addresses.map(toHex),
    value: value === undefined ? undefined : toHex(value),
  });
  if (typeof encodings === 'string') return encodings;
  const [first, ...alternatives] = encodings;
  return {
    ...first,
    ...(alternatives.length > 0 && { alternatives }),
    ...(needs.length > 0 && { needs: [...new Set(needs)] }),
    ...(counters && { counters }),
    ...(countersSmtOff && { countersSmtOff }),
    ...(precise && { precise }),
    ...(preciseCounters && { preciseCounters }),
    ...(dataAddress && { dataAddress }),
  };
}

export function useFixedCounter(programming: Programming, counter: number): void {
  programming.counters = [`fixed${counter}`];
  for (const [field, value] of Object.entries(pseudoCodeOf(`fixed${counter}`)))
    programming.fields.set(field, [BigInt(value)]);
}
