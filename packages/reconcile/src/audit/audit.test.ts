import { describe, expect, it } from 'vitest';
import { MANUAL, merged, PAGE, row, says, text, VENDOR, whole } from '../../samples/inputs.js';
import type { Input } from '../input.js';
import { audit, findingsAgainst } from './audit.js';
import { checkKnownConflicts, updatedKnownConflicts } from './known-conflicts.js';
import { checkKnownSynonyms, updatedKnownSynonyms, withReasons } from './known-synonyms.js';

const audited = (...inputs: Input[]) => audit([merged(inputs).database]);
const vendor = says(VENDOR, whole('A', 'event=1'));
const manual = says(MANUAL, row('A', 'event=1'));
const page = (code: string) => says(PAGE, row('A', `event=${code}`));

describe('an audit', () => {
  it.each([
    ['between-sources', [vendor, page('2')]],
    ['within-source', [says(PAGE, row('A', 'event=1'), row('A', 'event=2'))]],
  ])('finds a conflict %s', (kind, inputs) => {
    expect(audited(...inputs).conflicts).toMatchObject([
      { cpu: 'westmereep-sp', name: 'A', field: 'event', chosen: '0x1', kind },
    ]);
  });

  it.each([
    ['unrelated names', 'LOADS', 'BRANCHES', {}, 1],
    ['unrelated masks of one event', 'WALKS.CYCLES', 'WALKS.COUNT', {}, 1],
    ['like names', 'MISS_LAT_EXC_32', 'LIFETIME_EXC_32', {}, 1],
    ['two spellings', 'READS.CH0.ALL', 'READS.CH0_ALL', {}, 0],
    ['a precise twin', 'BRANCHES.ALL', 'BRANCHES.ALL_PS', {}, 0],
    ['an old name', 'LOADS', 'BRANCHES', { deprecated: true as const }, 0],
  ])('one encoding for %s', (_, first, second, rest, findings) => {
    const source = says(
      VENDOR,
      whole(first, 'event=1,umask=1'),
      whole(second, 'event=1,umask=1', rest),
    );
    expect(audited(source).sharedEncodings).toHaveLength(findings);
  });

  it('takes a declared alias as settled', () => {
    const source = says(
      VENDOR,
      whole('A', 'event=1'),
      whole('B', 'event=1', text('An alias of A')),
    );
    expect(audited(source).sharedEncodings[0]?.reason).toContain('alias');
  });

  it('narrows to the source at fault', () => {
    const found = audited(vendor, page('2'));
    expect(['page', 'vendor'].map((id) => findingsAgainst(id, found).conflicts.length)).toEqual([
      1, 0,
    ]);
  });
});

describe('known conflicts', () => {
  const known = updatedKnownConflicts([], audited(vendor, manual, page('2')));

  it.each([
    ['the same', [vendor, manual, page('2')], [0, 0, 0], 1],
    ['another value', [vendor, manual, page('3')], [1, 0, 0], 1],
    ['another event', [says(VENDOR, whole('B', 'event=5'), whole('B', 'event=6'))], [1, 0, 1], 2],
    ['mended', [vendor, manual, page('1')], [0, 1, 0], 0],
    ['seen by fewer sources', [manual, page('2')], [0, 0, 0], 1],
    ['hidden for want of a source', [vendor, manual], [0, 0, 1], 1],
  ])('%s', (_, inputs, counts, listed) => {
    const found = audited(...inputs);
    const check = checkKnownConflicts(known, found);
    expect([check.new.length, check.gone.length, check.unchecked.length]).toEqual(counts);
    const updated = updatedKnownConflicts(known, found);
    expect(updated).toHaveLength(listed);
    expect(checkKnownConflicts(updated, found)).toMatchObject({ new: [], gone: [] });
  });
});

describe('known synonyms', () => {
  const sharing = (...names: string[]) =>
    says(VENDOR, ...names.map((name) => whole(name, 'event=1')));
  const known = updatedKnownSynonyms([], audited(sharing('A', 'B'))).map((entry) => ({
    ...entry,
    reason: 'a reason',
  }));

  it.each([
    ['the same', sharing('B', 'A'), [0, 0], ['a reason']],
    ['a third name', sharing('A', 'B', 'C'), [1, 1], [undefined]],
    ['mended', sharing('A'), [0, 1], []],
    ['hidden for want of a source', manual, [0, 0], ['a reason']],
  ])('%s', (_, input, counts, reasons) => {
    const found = audited(input);
    const check = checkKnownSynonyms(known, found);
    expect([check.new.length, check.gone.length]).toEqual(counts);
    const updated = updatedKnownSynonyms(known, found);
    expect(updated.map(({ reason }) => reason)).toEqual(reasons);
    expect(checkKnownSynonyms(updated, found)).toEqual({ new: [], gone: [] });
  });

  it('gives findings their reasons', () => {
    expect(withReasons(known, audited(sharing('A', 'B'))).sharedEncodings).toMatchObject([
      { reason: 'a reason' },
    ]);
  });
});
