const SAMPLE_LENGTH = 20_000;
/** A table's rule, or a heading with a term in code type somewhere below it. */
const SIGNS = [[/^\|? ?:?-+:? ?\|[-|: ]*$/m], [/^#{1,6} \S/m, /^(?:`|\*\*)\w/m]];

/** Markdown as the plain text that it shows, line for line. Other text is left as it is. */
export function withoutMarkdown(text: string): string {
  const head = text.slice(0, SAMPLE_LENGTH);
  if (!SIGNS.some((signs) => signs.every((sign) => sign.test(head)))) return text;
  return text
    .replace(/^(?:> ?){1,9}\t?|^#{1,6} /gm, '')
    .replace(/`|(?<![\\\w])\*{1,2}([^\s*][^*\n]{0,200})\*{1,2}/g, '$1')
    .replace(/\\([_*[\]])/g, '$1');
}
