import { findViolations, PmudbError } from '@pmudb/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scrapeText } from './scrape-text.js';

const LINES = `DESCRIPTION
     MUL     (Event 12H, Umask 00H) Products.
PMC_CAP_EDGE Yes
rsp=value
The following events are supported:
L2_X.HIT [,core=core]
(Events F6H and F7H respectively) Traffic, by the following keywords:
(Event 0EH, Umask 01H) Idle. set invert=1, cmask = 1. Counter 0 only.
data

Event Name Description Additional Info EventType
A_B.C Loads. EventSel=(B7H) UMask={01H,02H} MSR_X{1A6H,1A7H}=10001H Offcore
Event Code\tUmask\tEvent Name
24H\t01H\tL2_X.HIT
Event Code   Umask   Event Name   Description   Comment
24H          01H     L2_X.        Reads.        cmask=1`.split('\n');

it('gives valid claims or a clear error for lines in any order, cut anywhere', () => {
  const line = fc
    .tuple(fc.constantFrom(...LINES), fc.nat(200))
    .map(([text, length]) => text.slice(0, length));
  const check = fc.property(fc.array(line, { maxLength: 30, size: 'max' }), (lines) => {
    try {
      const claims = scrapeText({ path: 'x.txt', bytes: Buffer.from(lines.join('\n')) });
      expect(findViolations('claims', claims)).toEqual([]);
    } catch (error) {
      if (!(error instanceof PmudbError)) throw error;
    }
  });
  fc.assert(check, { seed: 3, numRuns: 300 });
});
