import {
  emptyClaims,
  type Database,
  type Descriptions,
  type EventClaim,
  type PmuEvent,
  type Provenance,
} from '@pmudb/model';
import { toEncoding, flatten, ZERO, type FlatEncoding } from './flat-encoding.js';
import type { Input } from './input.js';
import { attributesOf } from './merge/attributes.js';
import { storedMetricClaims } from './metrics/index.js';

/** Whether the source's entry had no name, and was matched to the event. */
export function isRecovered({ name, matchedBy }: Provenance): boolean {
  return name === undefined && matchedBy !== undefined;
}

/** What one source said of an event's encoding, before any correction. */
export function claimedValues(event: PmuEvent, entry: Provenance): FlatEncoding {
  const chosen = flatten(event);
  const values = entry.states
    ? Object.fromEntries(entry.states.map((field) => [field, chosen[field] ?? ZERO]))
    : { ...chosen };
  const isEntry = ({ source, locator }: Provenance): boolean =>
    source === entry.source && locator === entry.locator;
  // Entries may share a page; their claims are then in the same order as they are.
  const turn = event.provenance.filter(isEntry).indexOf(entry);
  for (const { field, claims } of event.conflicts ?? []) {
    const value = claims.filter(isEntry)[turn]?.value;
    if (value !== undefined) values[field] = value;
  }
  return values;
}

function textFrom(source: string, all: Descriptions = {}): { descriptions?: Descriptions } {
  const own = Object.entries(all).filter(([, text]) => text.source === source);
  return own.length > 0 ? { descriptions: Object.fromEntries(own) } : {};
}

function claimOf(event: PmuEvent, entry: Provenance, pmu: string): EventClaim {
  const { alternatives, aliases, needs } = event;
  const isFirst = entry === event.provenance[0];
  return {
    name: isRecovered(entry) ? null : (entry.name ?? event.name),
    ...toEncoding(claimedValues(event, entry)),
    ...(!entry.states && { exhaustive: true }),
    ...(isFirst && alternatives && { alternatives }),
    ...(isFirst && aliases && { aliases }),
    ...(needs && { needs }),
    // A fixed counter would imply a code, which this entry does not give.
    ...(entry.states?.length !== 0 && attributesOf(event)),
    ...textFrom(entry.source, event.descriptions),
    pmu,
    locator: entry.locator,
  };
}

/** Each source's claims as a database records them, to stand in for the source itself. */
export function claimsFromDatabase(database: Database): Input[] {
  const { id, architecture, match, pmus } = database;
  const cpus = [{ id, architecture, match, ...(pmus[0] && { family: pmus[0].family }) }];
  const inputs = new Map(
    database.sources.map((source): [string, Required<Input>] => [
      source.id,
      {
        source,
        claims: { ...emptyClaims('database'), cpus, ...storedMetricClaims(database, source.id) },
        standIn: [],
      },
    ]),
  );
  for (const { name: pmu, events, matrix = [] } of pmus) {
    for (const event of events) {
      for (const entry of event.provenance) {
        const input = inputs.get(entry.source);
        input?.claims.events.push(claimOf(event, entry, pmu));
        input?.standIn.push({ event: event.name, matchedBy: entry.matchedBy });
      }
    }
    for (const { source = '', locator = source, descriptions, ...keyword } of matrix) {
      const claim = { ...keyword, ...textFrom(source, descriptions), pmu, locator };
      inputs.get(source)?.claims.matrix.push(claim);
    }
  }
  for (const { source, ...event } of database.uncoded ?? []) {
    inputs.get(source)?.claims.events.push({ ...event, fields: {}, exhaustive: true });
    inputs.get(source)?.standIn.push({ event: event.name });
  }
  return [...inputs.values()];
}
