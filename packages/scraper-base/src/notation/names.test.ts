import { expect, it } from 'vitest';
import { isIdentifier, looksLikeEventName } from './names.js';

it.each([
  ['INST_RETIRED.ANY', true, true],
  ['ld_blocks.4k_alias', true, true],
  ['BACLEARS', true, true],
  ['k8-dc-miss', true, false],
  ['cycles', true, false],
  ['e.g', true, false],
  ['2EH', false, false],
  ['two words', false, false],
  ['done.', false, false],
])('"%s": an identifier %s, plainly an event %s', (text, identifier, event) => {
  expect([isIdentifier(text), looksLikeEventName(text)]).toEqual([identifier, event]);
});
