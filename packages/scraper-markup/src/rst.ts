import { splitLines, type Block, type Line } from '@pmudb/scraper-base';
import { expandTabs } from '@pmudb/scraper-text';
import { MAX_NESTING } from './limits.js';
import { endOf, indentOf, isBlank, scan, type Construct, type FileReader } from './scan.js';
import { directiveBlocks } from './tables/directives.js';
import { gridTable } from './tables/grid-table.js';
import { simpleTable } from './tables/simple-table.js';

/** A footnote's mark goes, since it must not become a digit of the number before it. */
function plain(text: string): string {
  return text
    .replace(/(?:\\? )?(?:\[(?:\d{1,3}|#[\w-]{0,40}|\*)\]_|:sup:`[^`]{1,9}`)/g, '')
    .replace(
      /``([^`]{1,400})``|(?::[\w:-]{1,30}:)?`([^`<]{1,400})(?:<[^`>]{1,400}>)?`_{0,2}|(?<![\\\w])\*{1,2}([^\s*][^*]{0,400})\*{1,2}|\\(.|$)/g,
      (_, literal?: string, label?: string, stressed?: string, escaped?: string) =>
        literal ?? (label ?? stressed ?? escaped ?? '').trim(),
    );
}

const adornmentOf = (line: Line | undefined): string | undefined =>
  /^([-=~^"'`#*+_])\1\1/.test(line?.text ?? '') && new Set(line?.text.trimEnd()).size === 1
    ? line?.text[0]
    : undefined;

/** Levels go by the order in which the styles of underline first appear. */
function createHeading(): Construct {
  const styles: string[] = [];
  return (lines, at) => {
    const over = adornmentOf(lines[at]);
    const title = lines[over ? at + 1 : at];
    const end = at + (over ? 3 : 2);
    const under = adornmentOf(lines[end - 1]);
    if (!title || !under || isBlank(title) || !isBlank(lines[at - 1])) return undefined;
    const style = `${over ?? ''}${under}`;
    if (!styles.includes(style)) styles.push(style);
    const [level, text] = [styles.indexOf(style) + 1, plain(title.text).trim()];
    return { blocks: [{ kind: 'heading', level, text, place: title.place }], end };
  };
}

/** A directive, or a comment or target, which shows nothing. A footnote is left as text. */
const explicitMarkup: Construct = (lines, at, reader) => {
  const line = lines[at];
  if (!line || !/^\.\.(?: (?!\[)|$)/.test(line.text.trim())) return undefined;
  const indent = indentOf(line.text);
  const [, name, title = ''] = /^\.\. +([\w:-]+?) ?:: *(.*)/.exec(line.text.trim()) ?? [];
  const isEmpty = !name && isBlank(lines[at + 1]) && /^\.\.(?:$| _)/.test(line.text.trim());
  const end = isEmpty
    ? at + 1
    : endOf(lines, at + 1, (text) => !text.trim() || indentOf(text) > indent);
  if (!name) return { blocks: [], end };
  const directive = { name, title, lines: lines.slice(at + 1, end), place: line.place };
  const inner = { ...reader, depth: reader.depth + 1 };
  const constructs = inner.depth < MAX_NESTING ? [explicitMarkup, gridTable, simpleTable] : [];
  return {
    blocks: directiveBlocks(directive, reader, (content) => scan(content, constructs, inner)),
    end,
  };
};

export function rstBlocks(
  text: string,
  { report, spend }: FileReader,
  firstLine: number = 1,
): Block[] {
  // Tabs inside a line may part the cells of a csv-table.
  const lines = splitLines(text.replace(/^[ \t]+/gm, expandTabs), firstLine);
  const constructs = [explicitMarkup, gridTable, simpleTable, createHeading()];
  return scan(lines, constructs, { plain, report, spend, depth: 0 });
}
