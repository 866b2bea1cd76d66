import type { ReferenceEvent } from './guide.js';
import { corpusText } from './records.js';

const ITEM = /^\.It Li (\S+).*\n\.Pq Event (\w\w)H(?: , Umask (\w\w)H)?/gm;

/** The events of FreeBSD's pmc.NAME(3), for the tables that Intel has no data file for. */
export function freebsdEvents(name: string): ReferenceEvent[] {
  const text = corpusText(`freebsd/pmc.${name}.3`);
  return [...text.matchAll(ITEM)].map(([, name = '', event, umask]) => ({
    name,
    fields: { event: BigInt(`0x${event}`), ...(umask && { umask: BigInt(`0x${umask}`) }) },
  }));
}
