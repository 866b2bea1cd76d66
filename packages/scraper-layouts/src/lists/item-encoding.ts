import { toHex } from '@pmudb/model';
import { parseNumber, parseTerm, proseSettings, type Report } from '@pmudb/scraper-base';
import { readAdditionalInfo } from '../programming/additional-info.js';
import {
  claimOfProgramming,
  emptyProgramming,
  type ProgrammedClaim,
} from '../programming/programming.js';
import { readRemarks, withRemarks } from '../programming/remarks.js';
import type { ItemWithCodes } from './item-codes.js';

/** Settings that cannot all be read give no encoding: the rest might count something else. */
export function encodingOfInfo(info: string, prose: string, report: Report): ProgrammedClaim {
  const programming = emptyProgramming();
  readAdditionalInfo(info, programming);
  readRemarks(prose, programming);
  const unread = programming.unread.find((text) => text.includes('='));
  const claim = unread
    ? `cannot read the setting "${unread.slice(0, 80)}"`
    : claimOfProgramming(programming);
  if (typeof claim !== 'string') return claim;
  report('unread', 'unreadable-code', claim);
  return { fields: {} };
}

export function encodingOfNote(
  { entry, note, text }: ItemWithCodes,
  radix: 10 | 16,
  report: Report,
): ProgrammedClaim {
  if (!note) return { fields: {} };
  const prose = `${note.rest}. ${text}`;
  const event = parseNumber(note.events[0] ?? '', radix);
  if (event === undefined) {
    const counters =
      note.fixedCounter === undefined ? {} : { counters: [`fixed${note.fixedCounter}`] };
    return withRemarks({ fields: {}, ...counters }, prose);
  }
  const term = parseTerm(entry.term);
  const printed = note.umask ?? (/\b(?:u|unit )?mask\b/i.test(note.rest) ? note.rest : undefined);
  const umask = parseNumber(printed ?? '', 16);
  if (printed !== undefined && umask === undefined) {
    const cause = printed ? `cannot be read from "${printed}"` : 'is empty';
    report('unread', 'unreadable-umask', `the unit mask of ${term?.name ?? 'an entry'} ${cause}`);
  }
  const takesMask = printed !== undefined || term?.qualified || entry.children.length > 0;
  const claim = {
    fields: {
      event: toHex(event),
      ...(umask !== undefined && { umask: toHex(umask) }),
      ...proseSettings(prose, term?.name),
    },
    ...(umask === undefined && takesMask && { needs: ['umask'] }),
  };
  return withRemarks(claim, prose);
}
