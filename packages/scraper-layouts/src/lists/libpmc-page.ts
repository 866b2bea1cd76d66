import type { Claims, Family, MatrixClaim } from '@pmudb/model';
import { described, looksLikeEventName, parseTerm } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { bodyText, type ListItem, type ItemList } from './list-item.js';
import { QUALIFIER_INTRO } from './phrases.js';

/** Those that take no value. Among bare lines nothing else tells them from a keyword. */
const FLAGS = /^(?:edge|inv|os|usr|anythread)$/;
const SUMMARY =
  /(?:uncore )?measurement events for (?:Intel|AMD)(?: uncore)?|(?:Intel|AMD) [^。]{0,60}測定イベント/;
const OFFCORE_KINDS = new Map<string, MatrixClaim['kind']>([
  ['REQ', 'request'],
  ['RES', 'response'],
]);

function isQualifier({ term }: ListItem): boolean {
  return FLAGS.test(term) || (parseTerm(term)?.valued === true && /^[a-z]/.test(term));
}

function qualifiersOf(lists: readonly ItemList[]): ListItem[] {
  return lists.flatMap(({ entries, heading, intro, isBare }) => {
    if (isBare) return entries.filter(isQualifier);
    const isHeaded = QUALIFIER_INTRO.test(`${heading} ${intro}`);
    return isHeaded && entries.some(isQualifier) ? entries : [];
  });
}

function offcoreKeywords(qualifiers: readonly ListItem[], context: LayoutContext): MatrixClaim[] {
  return qualifiers
    .filter(({ term }) => /^rsp\b/.test(term))
    .flatMap(({ children }) => children)
    .filter(({ term }) => looksLikeEventName(term) || /^[A-Z]{2,3}$/.test(term))
    .map((keyword) => {
      const kind = OFFCORE_KINDS.get(keyword.term.split('_')[0] ?? '');
      return {
        name: keyword.term,
        ...(kind && { kind }),
        ...described({ long: bodyText(keyword) }),
        locator: context.locate(keyword.place),
      };
    });
}

/** The page's one-line summary names the vendor, and says if its events are the uncore's. */
function familyOf(text: string): Family | undefined {
  const [summary = ''] = SUMMARY.exec(text) ?? [];
  if (!summary) return undefined;
  const vendor = summary.includes('AMD') ? 'amd' : 'intel';
  return `${vendor}-${/uncore|アンコア/.test(summary) ? 'uncore' : 'core'}`;
}

/** What a libpmc manual page says besides its events. `text` is the whole page on one line. */
export function readLibpmcPage(
  text: string,
  lists: readonly ItemList[],
  context: LayoutContext,
): Partial<Claims> {
  const rows = [...text.matchAll(/\b(PMC_CAP_[A-Z]+) (?:Ta )?(Yes|No|はい|いいえ)/gi)];
  if (rows.length === 0) return {};
  const supported = rows.filter(([, , answer = '']) => /yes|はい/i.test(answer));
  const listed = qualifiersOf(lists);
  const inProse = [...text.matchAll(/additional qualifier \W{0,3}(\w+) ?=/g)];
  const qualifiers = [
    ...listed.flatMap(({ term }) => parseTerm(term)?.name ?? []),
    ...inProse.flatMap(([, name]) => name ?? []),
  ];
  const family = familyOf(text);
  return {
    ...(family && { family }),
    capabilities: [...new Set(supported.flatMap(([, name]) => name ?? []))],
    ...(qualifiers.length > 0 && { qualifiers: [...new Set(qualifiers)] }),
    matrix: offcoreKeywords(listed, context),
  };
}
