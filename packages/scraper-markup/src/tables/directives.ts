import { runsOf, type Block, type Line, type Place } from '@pmudb/scraper-base';
import { endOf, indentOf, isBlank, notIncluded, type Reader } from '../scan.js';
import { cellText } from './columns.js';
import { csvRecords } from './csv.js';
import { fittedRows, type RawRow } from './rows.js';

/** `.. name:: title` in reStructuredText, and a fence with `{name} title` in MyST. */
export interface Directive {
  name: string;
  title: string;
  /** Its options, then its content. */
  lines: readonly Line[];
  place: Place;
}

const DELIMITER_NAMES = new Map([
  ['tab', '\t'],
  ['space', ' '],
]);

/** Options are `:key: value` lines, or in MyST also `key: value` lines between two of `---`. */
function withOptions(lines: readonly Line[]): [Map<string, Line>, Line[]] {
  const isFenced = lines[0]?.text.trim() === '---';
  const start = isBlank(lines[0]) || isFenced ? 1 : 0;
  const indent = indentOf(lines[start]?.text ?? '');
  const opens = (text: string): boolean => /^\s*:[\w-]+:(?: |$)/.test(text);
  const end = isFenced
    ? endOf(lines, 1, (text) => text.trim() !== '---')
    : opens(lines[start]?.text ?? '')
      ? endOf(
          lines,
          start,
          (text) => opens(text) || (text.trim() !== '' && indentOf(text) > indent),
        )
      : start;
  const options = new Map<string, Line>();
  for (const run of runsOf(lines.slice(start, end), ({ text }) => indentOf(text) > indent)) {
    const option = run.map(({ text }) => text.trim()).join(' ');
    const [, key = '', text = ''] = /^:?([\w-]+): *(.*)/.exec(option) ?? [];
    options.set(key, { text, place: run[0].place });
  }
  return [options, lines.slice(isFenced ? end + 1 : end)];
}

/** The items of a list, each with its bullet blanked. */
function itemsOf(lines: readonly Line[]): [Line, ...Line[]][] {
  const printed = lines.filter((line) => !isBlank(line));
  const indent = indentOf(printed[0]?.text ?? '');
  const opens = ({ text }: Line): boolean =>
    indentOf(text) <= indent + 1 && /^[-*+](?: |$)/.test(text.trim());
  return runsOf(printed, (line) => !opens(line)).map(([first, ...rest]) => [
    opens(first) ? { ...first, text: first.text.replace(/[-*+]/, ' ') } : first,
    ...rest,
  ]);
}

function listRows(content: readonly Line[], { plain }: Reader): RawRow[] {
  return itemsOf(content).map((row) => ({
    texts: itemsOf(row).map((cell) =>
      cellText(
        cell.map(({ text }) => text),
        plain,
      ),
    ),
    place: row[0].place,
  }));
}

function csvRows(
  content: readonly Line[],
  options: Map<string, Line>,
  { plain }: Reader,
): RawRow[] {
  const stated = options.get('delim')?.text || ',';
  const delimiter = DELIMITER_NAMES.get(stated) ?? stated;
  const dialect = { delimiter, quote: options.get('quote')?.text || '"' };
  const header = options.get('header');
  // Older releases of Docutils part the header at commas, whatever the delimiter.
  const ofHeader = { ...dialect, delimiter: header?.text.includes(delimiter) ? delimiter : ',' };
  const indent = indentOf(content.find((line) => !isBlank(line))?.text ?? '');
  const body = content.map(({ text }) => text.slice(Math.min(indent, indentOf(text)))).join('\n');
  return [
    ...(header ? csvRecords(header.text, ofHeader, header.place.line) : []),
    ...csvRecords(body, dialect, content[0]?.place.line),
  ].map(({ texts, place }) => ({
    texts: texts.map((text) => cellText(text.split('\n'), plain)),
    place,
  }));
}

/** A directive's table, or else its content as `readContent` reads it. */
export function directiveBlocks(
  { name, title, lines, place }: Directive,
  reader: Reader,
  readContent: (lines: readonly Line[]) => Block[],
): Block[] {
  const [options, content] = withOptions(lines);
  const caption = title ? { caption: reader.plain(title) } : {};
  const file = name === 'include' ? title : (options.get('file') ?? options.get('url'))?.text;
  if (file) reader.report(notIncluded(file), place);
  if (!/^(?:list|flat|csv)-table$/.test(name)) {
    const isCaptioned = (block: Block): boolean => name === 'table' && block.kind === 'table';
    return readContent(content).map((block) =>
      isCaptioned(block) ? { ...block, ...caption } : block,
    );
  }
  const rows = name === 'csv-table' ? csvRows(content, options, reader) : listRows(content, reader);
  const width = rows.find(({ texts }) => texts.length > 1)?.texts.length ?? 1;
  return rows.length > 0
    ? [{ kind: 'table', ...caption, rows: fittedRows(rows, width, reader.spend), place }]
    : [];
}
