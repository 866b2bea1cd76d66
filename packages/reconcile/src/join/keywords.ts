import { groupBy } from '@pmudb/model';
import { isUsable } from '../pmu-claims/pmu-claim.js';
import type { JoinedEvent, NamedClaims } from './joined-event.js';
import { isSameWord, maskOf, wordsOf } from './names.js';

function codeOfMask({ name, pmuClaims }: NamedClaims, hasValue: boolean): string | undefined {
  const values = pmuClaims.find(isUsable)?.values;
  const isWanted = maskOf(name) !== undefined && (values?.umask !== undefined) === hasValue;
  return isWanted ? values?.event : undefined;
}

function holdsKeyword(mask: JoinedEvent, keyword: NamedClaims): boolean {
  const words = wordsOf(maskOf(mask.name) ?? '');
  return wordsOf(maskOf(keyword.name) ?? '').every((word) =>
    words.some((other) => isSameWord(word, other)),
  );
}

/**
 * Pairs mask keywords that have no value with the masks of the same event code. A keyword's words
 * must all be in one mask's name and in no other's, and that mask must suit no other keyword.
 */
export function pairKeywords(
  incomingNames: Iterable<NamedClaims>,
  joinedEvents: Iterable<JoinedEvent>,
): [NamedClaims, JoinedEvent][] {
  const keywordsByCode = groupBy(incomingNames, (incoming) => codeOfMask(incoming, false));
  if (keywordsByCode.size === 0) return [];
  const masksByCode = groupBy(joinedEvents, (joined) => codeOfMask(joined, true));
  return [...keywordsByCode].flatMap(([code, keywords]) => {
    const masks = masksByCode.get(code) ?? [];
    const pairs = keywords.flatMap((keyword): [NamedClaims, JoinedEvent][] => {
      const [mask, rival] = masks.filter((one) => holdsKeyword(one, keyword));
      return mask && !rival ? [[keyword, mask]] : [];
    });
    return [...groupBy(pairs, ([, mask]) => mask).values()]
      .filter(({ length }) => length === 1)
      .flat();
  });
}
