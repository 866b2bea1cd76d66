import { isRenderedManual } from '@pmudb/scraper-text';

export type Markup = 'markdown' | 'asciidoc' | 'rst';

const MARKDOWN_HEADING = /^#{1,6} \S/m;
const GRID_BORDER = /^ {0,40}\+[-=:]{2,}\+[-=:+]+\+ *$/m;

/** A text is of the first markup for which it shows every sign of one list. */
const SIGNS: [Markup, RegExp[]][] = [
  ['asciidoc', [/^[|,:]={3,} *$/m]],
  ['markdown', [/^ {0,40}(?:`{3,9}|:{3,9}|~{3,9}) ?\{(?:list-|csv-)?table\}/m]],
  ['rst', [/^ {0,40}\.\. (?:[\w-]{1,40}::|_[\w -]{1,80}:$)/m]],
  ['markdown', [/^ {0,3}(?:\| ?:?-+:? ?\||:?-+:? ?\| ?:?-)[-|: ]*$/m]],
  ['markdown', [MARKDOWN_HEADING, /^(?:`|\*\*)\w/m]],
  ['markdown', [MARKDOWN_HEADING, GRID_BORDER]],
  ['markdown', [MARKDOWN_HEADING, /^<table[\s>]/m]],
  ['rst', [GRID_BORDER]],
  ['rst', [/^ {0,40}={2,}(?: +={2,}){1,100} *$/m]],
  ['asciidoc', [/^={1,6} \S/m, /^\S.{0,200}::(?: |$)/m]],
];

/** The markup that a text is written in, if any. A web page may quote one, as may a terminal. */
export function markupOf(text: string): Markup | undefined {
  if (/<(?:!doctype html|html|body|pre)[\s>]/i.test(/^\s*<[^]{0,2000}/.exec(text)?.[0] ?? ''))
    return undefined;
  if (isRenderedManual(text)) return undefined;
  return SIGNS.find(([, signs]) => signs.every((sign) => sign.test(text)))?.[0];
}
