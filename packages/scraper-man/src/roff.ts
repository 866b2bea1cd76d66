import { splitLines, type Line, type Place } from '@pmudb/scraper-base';

/** One line of roff: a macro with its arguments, or text, where `macro` is empty. */
export interface Request {
  macro: string;
  /** Still escaped, since `\&.` is a word and `.` is punctuation. Text is one argument. */
  args: string[];
  place: Place;
  /** Of .TS: the lines up to .TE. */
  table?: Line[];
}

const COMMENT = /^[.']?[ \t]*\\["#]/;

function splitArguments(text: string): string[] {
  return [...text.matchAll(/"((?:[^"]|"")*)"?|((?:\\.?|[^ \\])+)/g)].map(
    // A quoted word is never a macro, which a zero-width space also ensures.
    ([, quoted, bare = '']) => (quoted === undefined ? bare : `\\&${quoted.replaceAll('""', '"')}`),
  );
}

/** The comment that heads the page, where its licence stands. */
export function leadingComment(text: string): string {
  const lines = text.trimStart().split('\n');
  const end = lines.findIndex((line) => !COMMENT.test(line));
  return lines
    .slice(0, end < 0 ? undefined : end)
    .map((line) => line.replace(COMMENT, '').replace(/^-$| t$/, ''))
    .join('\n');
}

/** The page's lines, less comments and macro definitions. Nothing is included or expanded. */
export function readRequests(text: string): Request[] {
  const requests: Request[] = [];
  let skipping = false;
  let table: Line[] | undefined;
  for (const { text: printed, place } of splitLines(text)) {
    if (COMMENT.test(printed)) continue;
    const line = printed.replace(/(?<!\\)\\["#].*/, '');
    const [, macro, rest = ''] = /^[.'][ \t]*(\S*)\s*(.*)/.exec(line) ?? [];
    if (skipping || /^(?:de1?|am|ig)$/.test(macro ?? '')) skipping = macro !== '.';
    else if (macro === 'TS') requests.push({ macro, args: [], place, table: (table = []) });
    else if (macro === 'TE') table = undefined;
    else if (table) table.push({ text: line, place });
    else if (macro === undefined) requests.push({ macro: '', args: [line], place });
    else if (macro)
      requests.push({ macro, args: splitArguments(rest.replaceAll('\t', ' Ta ')), place });
  }
  return requests;
}
