import { isCaption, splitLines, type Block, type Line } from '@pmudb/scraper-base';
import { decodeHTMLStrict } from 'entities';
import { MAX_NESTING } from './limits.js';
import { rstBlocks } from './rst.js';
import { endOf, isBlank, scan, type Construct, type FileReader } from './scan.js';
import { directiveBlocks } from './tables/directives.js';
import { gridTable } from './tables/grid-table.js';
import { pipeTable } from './tables/pipe-table.js';

/** A footnote's mark goes, since it must not become a digit of the number before it. */
function plain(text: string): string {
  return decodeHTMLStrict(
    text
      .replace(/\[\^[\w-]{1,40}\](?!:)|<sup>[^<]{1,9}<\/sup>| ?\{#[^{}]{1,200}\}/g, '')
      .replace(/!?\[([^[\]]{0,400})\]\([^()]{0,400}\)/g, '$1')
      .replace(/<br ?\/?>/gi, '\n')
      .replace(/<\/?(?:a|b|code|div|em|i|p|span|strong|sub|tt)(?: [^<>]{0,400})?>/g, '')
      .replace(/(?<![\\\w])\*{1,3}([^\s*][^*\n]{0,200})\*{1,3}/g, '$1')
      .replace(/(?:\{[a-z]{1,20}\})?`/g, '')
      .replace(/\\([!-/:-@[-`{-~])/g, '$1'),
  );
}

const heading: Construct = (lines, at) => {
  const line = lines[at];
  if (!line) return undefined;
  const marks = /^#{1,6}(?= )/.exec(line.text)?.[0];
  const underline =
    isBlank(lines[at - 1]) && /^(?:={3,}|-{3,}) *$/.exec(lines[at + 1]?.text ?? '')?.[0];
  const level = marks?.length ?? (underline ? (underline.startsWith('=') ? 1 : 2) : undefined);
  if (!level) return undefined;
  const text = plain(line.text.slice(marks?.length).replace(/ #{1,6}$/, '')).trim();
  return {
    blocks: [{ kind: 'heading', level, text, place: line.place }],
    end: at + (marks ? 1 : 2),
  };
};

/** What is commented out is no part of the document. */
const comment: Construct = (lines, at) => {
  if (!lines[at]?.text.startsWith('<!--')) return undefined;
  const last = endOf(lines, at, (text) => !text.includes('-->'));
  return { blocks: [], end: last + 1 };
};

/** A MyST directive, or a block of code, in which `#` starts no heading. */
const fence: Construct = (lines, at, reader) => {
  const line = lines[at];
  const [, marks, name, title = ''] =
    /^(`{3,}(?!.*```)|~{3,}|:{3,}) ?(?:\{([\w:-]+)\} *(.*))?/.exec(
      line?.text.trim().slice(0, 1000) ?? '',
    ) ?? [];
  if (!line || !marks) return undefined;
  const closes = (text: string): boolean => text.startsWith(marks) && new Set(text).size === 1;
  const last = endOf(lines, at + 1, (text) => !closes(text.trim()));
  const content = lines.slice(at + 1, last);
  const inner = { ...reader, depth: reader.depth + 1 };
  const read = (part: readonly Line[]): Block[] =>
    scan(part, inner.depth < MAX_NESTING && name ? CONSTRUCTS : [gridTable, pipeTable], inner);
  const blocks =
    name === 'eval-rst'
      ? rstBlocks(content.map(({ text }) => text).join('\n'), reader, content[0]?.place.line)
      : name
        ? directiveBlocks({ name, title, lines: content, place: line.place }, reader, read)
        : read(content);
  return { blocks, end: last + 1 };
};

const CONSTRUCTS: Construct[] = [comment, fence, gridTable, pipeTable, heading];

function captionIn(block: Block | undefined): string | undefined {
  if (block?.kind !== 'paragraph' || (block.lines?.length ?? 0) > 3) return undefined;
  return (
    /^(?:Table)?: (.+)/.exec(block.text)?.[1] ?? (isCaption(block.text) ? block.text : undefined)
  );
}

/** Pandoc's "Table: Title" stands above its table, or else below it. */
function withCaptions(blocks: readonly Block[]): Block[] {
  const captioned: Block[] = [];
  for (const [at, block] of blocks.entries()) {
    const last = captioned.at(-1);
    const [above, own] = [captionIn(last), captionIn(block)];
    if (block.kind === 'table' && !block.caption && above)
      captioned.splice(-1, 1, { ...block, caption: above });
    else if (last?.kind === 'table' && !last.caption && own && blocks[at + 1]?.kind !== 'table')
      captioned.splice(-1, 1, { ...last, caption: own });
    else captioned.push(block);
  }
  return captioned;
}

/** Parts Markdown from the tables and lists that it holds as HTML. Both keep their line numbers. */
function partedFromHtml(text: string): [markdown: string, html: string] {
  let depth = 0;
  const lines = text.split('\n').map((line) => {
    const isHtml = depth > 0 || /^ {0,3}<(?:table|dl)[\s>]/i.test(`${line} `);
    for (const [, closes] of isHtml ? line.matchAll(/<(\/?)(?:table|dl)\b/gi) : [])
      depth += closes ? -1 : 1;
    return isHtml ? ['', line] : [line, ''];
  });
  return [lines.map(([line]) => line).join('\n'), lines.map(([, line]) => line).join('\n')];
}

export async function markdownBlocks(
  text: string,
  path: string,
  file: FileReader,
): Promise<Block[]> {
  const [markdown, html] = partedFromHtml(text.replace(/^(?:> ?){1,9}\t?/gm, ''));
  const blocks = scan(splitLines(markdown), CONSTRUCTS, { ...file, plain, depth: 0 });
  const inHtml = html.trim() ? (await import('@pmudb/scraper-html')).pageBlocks(html, path) : [];
  return withCaptions(
    [...blocks, ...inHtml].sort((a, b) => (a.place.line ?? 0) - (b.place.line ?? 0)),
  );
}
