// Shared by the tests of the record layouts.
import { readFileSync } from 'node:fs';
import { concatClaims, type Claims, type EventClaim } from '@pmudb/model';
import type { Block, Place } from '@pmudb/scraper-base';
import { records } from '@pmudb/scraper-layouts';
import { expect } from 'vitest';
import { textBlocks } from '../src/text-blocks.js';

export const SAMPLES = new URL('records/', import.meta.url);
export const sample = (name: string): string => readFileSync(new URL(name, SAMPLES), 'utf8');

/** Text, a line taken for a heading, or the rows of a grid with an optional caption. */
export type Part = string | string[][] | { caption: string; rows: string[][] } | { bold: string };

function blocksOf(part: Part): Block[] {
  if (typeof part === 'string') return textBlocks(part);
  if ('bold' in part) return [{ kind: 'heading', level: 6, text: part.bold, place: { line: 1 } }];
  const { rows, ...caption } = Array.isArray(part) ? { rows: part } : part;
  const place = { line: 1 };
  const grid = rows.map((row) => ({ cells: row.map((text) => ({ text })), place }));
  return [{ kind: 'table', rows: grid, place, ...caption }];
}

export function read(...parts: Part[]): Claims {
  const context = { locate: ({ line }: Place): string => `sample:${line}` };
  return concatClaims('text', [records(parts.flatMap(blocksOf), context)]);
}

function brief({ pmu, name, title, fields, dontCare, counters, needs }: EventClaim): string {
  return [
    pmu && `${pmu}/`,
    name ?? `"${title}"`,
    ...Object.entries(fields).map(([field, value]) => `${field}=${value}`),
    dontCare && `x=${dontCare.umask}`,
    counters && `on ${counters}`,
    needs && `needs ${needs}`,
  ]
    .filter(Boolean)
    .join(' ');
}


export type Case = [title: string, parts: Part[], events: string[], diagnostics?: RegExp[]];

export function expectRecords(...[, parts, events, diagnostics = []]: Case): void {
  const claims = read(...parts);
  expect(claims.events.map(brief)).toEqual(events);
  expect(claims.diagnostics.map(({ message }) => message)).toEqual(diagnostics.map((pattern) => expect.stringMatching(pattern)));
}
