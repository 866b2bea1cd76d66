import type { Database, MatchRule, UncodedEvent } from '@pmudb/model';
import { sampleDatabase, sampleEvent } from '@pmudb/testing';
import { expect, it } from 'vitest';
import { diffDatabases } from './diff.js';
import { matchRenamedCpus } from './renamed-cpus.js';

const matching = (kind: MatchRule['kind'], patterns: string, id = 'samplelake') =>
  sampleDatabase([], { id, match: patterns.split(' ').map((pattern) => ({ kind, pattern })) });

it.each<[MatchRule['kind'], string, string, string]>([
  ['cpuid', 'Vendor-18-01', 'Vendor-18-1', 'none'],
  ['cpuid', 'Vendor-18-0[13]', 'Vendor-18-1 Vendor-18-3', 'none'],
  ['cpuid', 'Vendor-6-55-04', 'Vendor-6-55-4', 'none'],
  ['cpuid', 'Vendor-(18|19)-1', 'Vendor-19-1 Vendor-18-1', 'none'],
  ['cpuid', 'Vendor-18-01', 'Vendor-18-10', 'major'],
  ['cpuid', 'Vendor-6-0?F', 'Vendor-6-F', 'none'],
  ['midr', '0x00000000410fd0c0', '0x410FD0C0', 'none'],
  ['pvr', '0x004[bc][0-9a-f]{4}', '0x004b[0-9a-f]{4} 0x004c[0-9a-f]{4}', 'none'],
  ['pvr', '0x004[bc][0-9a-f]{4}', '0x004b[0-9a-f]{4}', 'major'],
  ['s390', 'IBM.393[12].*', 'IBM.393[123].*', 'minor'],
])('a %s rule %s that becomes %s is %s', (kind, old, next, bump) => {
  expect(diffDatabases(matching(kind, old), matching(kind, next)).bump).toBe(bump);
});

const clock: UncodedEvent = { name: 'CLOCK_FREERUN', pmu: 'cpu', source: 'sample', locator: 'a:1' };
const listing = (...uncoded: UncodedEvent[]) => sampleDatabase([], { uncoded });
const coded = sampleDatabase([sampleEvent(clock.name, { event: '0xff' })]);

it.each<[string, Database, Database, string]>([
  ['is added', listing(), listing(clock), 'minor added'],
  ['is deprecated', listing(clock), listing({ ...clock, deprecated: true }), 'minor deprecated'],
  ['is removed', listing(clock), listing(), 'minor removed'],
  ['gets a code', listing(clock), coded, 'minor added'],
  ['is what is left of one that had', coded, listing(clock), 'major removed'],
])('an event with no code %s', (_, old, next, change) => {
  expect(diffDatabases(old, next).changes.map(({ bump, kind }) => `${bump} ${kind}`)).toEqual([
    change,
  ]);
});

it('takes a CPU for renamed only when one other has its processors, or else its events', () => {
  const renamed = (old: Database, ...added: Database[]) =>
    matchRenamedCpus([old], added).map(([, { id }]) => id);
  const [one, two] = [
    matching('cpuid', 'Vendor-6-1', 'one'),
    matching('cpuid', 'Vendor-6-2', 'two'),
  ];
  expect(renamed(matching('cpuid', 'Vendor-6-2'), one, two)).toEqual(['two']);
  expect(renamed(matching('cpuid', 'Vendor-6-[12]'), one, two)).toEqual([]);
  const other = sampleDatabase([sampleEvent(clock.name, { event: '0x1' })], { id: 'other' });
  expect(renamed(coded, other, { ...coded, id: 'same' })).toEqual(['same']);
});
