import { toHex, type Encoding, type EventClaim, type Fields } from '@pmudb/model';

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
}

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

/** One encoding for each position in the lists. An event that lists its registers has only those. */
function encodings({ fields, addresses, value }: Programming): Encoding[] {
  const longest = Math.max(1, ...[...fields.values()].map((values) => values.length));
  return Array.from({ length: Math.min(longest, addresses?.length ?? longest) }, (_, at) => {
    const picked: Fields = {};
    for (const [field, values] of fields) picked[field] = toHex(values[at] ?? values[0] ?? 0n);
    const address = addresses?.[at];
    const extra = {
      ...(address !== undefined && { address: toHex(address) }),
      ...(value !== undefined && { value: toHex(value) }),
    };
    return { fields: picked, ...(Object.keys(extra).length > 0 && { extra }) };
  });
}

export function claimOfProgramming(
  programming: Programming,
): Pick<EventClaim, 'fields'> & Partial<EventClaim> {
  const { counters, countersSmtOff, preciseCounters, precise, dataAddress, needs } = programming;
  const [first = { fields: {} }, ...alternatives] = encodings(programming);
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

/** Intel's pseudo-code for fixed counter n is event 0 with unit mask n + 1. */
export function useFixedCounter(programming: Programming, counter: number): void {
  programming.counters = [`fixed${counter}`];
  programming.fields.set('event', [0n]).set('umask', [BigInt(counter + 1)]);
}
