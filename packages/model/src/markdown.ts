const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '@': '&#64;',
};

/** An underscore inside a word is no markup, and names should stay searchable. */
const INLINE_MARKUP = /[\\`*[\]|~#$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu;

/** Keeps text from a document on one line, and from acting on a terminal. */
export function printableLine(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/**
 * Text on one line that shows as it is in a paragraph, heading, list item, table cell or JSDoc
 * comment. A space at either end stays, so that pieces can be joined.
 */
export function escapeMarkdown(text: string): string {
  return (
    printableLine(text)
      .replace(INLINE_MARKUP, '\\$&')
      .replace(/^( ?)([-+=])/, '$1\\$2')
      .replace(/^( ?\d+)([.)])(?= |$)/, '$1\\$2')
      .replace(/[&<>@]/g, (character) => ENTITIES[character] ?? character)
      // Mentions and mail addresses are found after unescaping; a word joiner hides them.
      .replace(/&#64;(?=\w)/g, '$&&#8288;')
  );
}

/** Markup means nothing in a code span whose fence is longer than any run of backticks in it. */
export function codeSpan(text: string = ''): string {
  const content = printableLine(text).trim();
  const longest = (content.match(/`+/g) ?? []).reduce((max, run) => Math.max(max, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  return longest === 0 ? content && `\`${content}\`` : `${fence} ${content} ${fence}`;
}

/** A table of cells that are already Markdown. Empty columns are left out, as is an empty table. */
export function markdownTable(headers: readonly string[], rows: readonly string[][]): string {
  if (rows.length === 0) return '';
  const isUsed = headers.map((_, column) => rows.some((row) => row[column]));
  // A bar ends a cell even inside a code span.
  const escapeBars = (cell: string): string =>
    cell.replace(/\\.|\|/g, (found) => (found === '|' ? '\\|' : found));
  const line = (cells: readonly string[]): string =>
    `| ${cells.flatMap((cell, column) => (isUsed[column] ? escapeBars(cell) : [])).join(' | ')} |`;
  return [headers, headers.map(() => '---'), ...rows].map(line).join('\n');
}
