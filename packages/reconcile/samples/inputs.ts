import { Catalog } from '@pmudb/catalog';
import {
  emptyClaims,
  validated,
  type Correction,
  type EventClaim,
  type Fields,
  type PmuEvent,
  type SourceKind,
  type SourceRef,
} from '@pmudb/model';
import { shippedCatalogFiles } from '@pmudb/testing';
import { reconcile, type Input, type Reconciled } from '../src/index.js';

export const CATALOG: Catalog = new Catalog(...shippedCatalogFiles());

function source(id: string, kind: SourceKind, lineage: string = id): SourceRef {
  return { id, title: id, kind, lineage, licence: { spdx: 'MIT', redistributeText: true } };
}

export const VENDOR: SourceRef = source('vendor', 'vendor-data');
export const LINUX: SourceRef = source('linux', 'linux', 'vendor');
export const MANUAL: SourceRef = source('manual', 'vendor-manual');
export const PAGE: SourceRef = source('page', 'os-manual');
export const PASTE: SourceRef = source('paste', 'os-manual', 'page');

export type Row = Omit<EventClaim, 'locator'>;

/** A claim whose fields are written as `event=c0,umask=1`, in hexadecimal. */
export function row(name: string | null, terms: string = '', rest: Partial<Row> = {}): Row {
  const pairs = terms
    .split(',')
    .filter(Boolean)
    .map((term) => term.split('='));
  const fields: Fields = Object.fromEntries(pairs.map(([field, value]) => [field, `0x${value}`]));
  return { name, fields, ...rest };
}

/** A claim of a data file, which lists every field that is not zero. */
export function whole(name: string, terms: string, rest: Partial<Row> = {}): Row {
  return row(name, terms, { exhaustive: true, ...rest });
}

export function text(brief: string): Pick<Row, 'descriptions'> {
  return { descriptions: { en: { brief } } };
}

export function says(from: SourceRef, ...rows: Row[]): Input {
  const events = rows.map((one, index) => ({ ...one, locator: `${from.id}.txt:${index + 1}` }));
  return { source: from, claims: { ...emptyClaims('sample'), events } };
}

export interface Merged extends Reconciled {
  events: PmuEvent[];
}

/** Reconciles, and throws unless the database is valid. */
export function merged(
  inputs: Input[],
  cpu: string = 'westmereep-sp',
  corrections: Correction[] = [],
): Merged {
  const result = reconcile({ cpu: CATALOG.define(cpu), inputs, corrections });
  validated('database', result.database, cpu);
  return { ...result, events: result.database.pmus.flatMap(({ events }) => events) };
}
