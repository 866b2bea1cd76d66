import { looksLikeEventName, parseTerm } from '@pmudb/scraper-base';
import { opensWithNote } from './code-note.js';
import type { ListItem } from './list-item.js';

/** mdoc's `Li`, mistyped or run into its argument, is printed as part of the name. */
const STRAY_MACRO = /^(?:LI |Li)(?=[A-Z][A-Z\d]*_[A-Z])/;
const QUALIFIERS = /^(?:\[ ?,[^[\]]{1,80}\] ?)+/;

/** Puts the border between term and text where it belongs: renderers differ on it. */
export function withTermSeparated(entry: ListItem): ListItem {
  const term = entry.term.replace(STRAY_MACRO, '');
  const [first = { text: '' }, ...others] = entry.paragraphs;
  const qualifiers = QUALIFIERS.exec(first.text)?.[0];
  if (qualifiers) {
    const paragraphs = [{ text: first.text.slice(qualifiers.length) }, ...others];
    return { ...entry, term: `${term} ${qualifiers}`.trim(), paragraphs };
  }
  const [, word = '', rest = ''] = /^(\S+) (.+)$/.exec(term) ?? [];
  const runsOn =
    opensWithNote(rest) ||
    rest.includes(`::${word} `) ||
    (looksLikeEventName(word) && /^[(\-–—]|^[\dA-F]{2}H$/.test(rest));
  if (!runsOn || parseTerm(term)) return { ...entry, term };
  const text = `${rest.replace(/^[-–—] /, '')} ${first.text}`.trim();
  return { ...entry, term: word, paragraphs: [{ text }, ...others] };
}
