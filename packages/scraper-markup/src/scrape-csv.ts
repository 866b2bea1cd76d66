import type { Claims } from '@pmudb/model';
import {
  createCellBudget,
  paragraphOf,
  type Block,
  type ReadingOptions,
  type Table,
} from '@pmudb/scraper-base';
import { claimsFromBlocks } from '@pmudb/scraper-layouts';
import { claimsFromText, isRenderedManual } from '@pmudb/scraper-text';
import { checkSize } from './limits.js';
import { csvRecords } from './tables/csv.js';
import { fittedRows, type RawRow } from './tables/rows.js';

const DELIMITERS = ['\t', ',', ';'];
const SAMPLE_LENGTH = 65_536;
const MAX_TITLE_LINES = 20;
const MIN_REGULAR_SHARE = 0.6;

interface Shape {
  delimiter: string;
  /** The index of the first record of the table. Those above it are titles and comments. */
  start: number;
  width: number;
  /** How many cells of the sample are in rows of that width. */
  cells: number;
}

function isTitle({ texts }: RawRow): boolean {
  const filled = texts.filter(Boolean).length;
  return filled < 2 || (/^# /.test(texts[0] ?? '') && filled < texts.length);
}

function shapeWith(sample: string, delimiter: string): Shape[] {
  const records = csvRecords(sample, { delimiter, quote: '"' });
  for (const [start, record] of records.slice(0, MAX_TITLE_LINES).entries()) {
    if (isTitle(record)) continue;
    const width = record.texts.length;
    const below = records.slice(start + 1);
    const regular = below.filter(({ texts }) => texts.length === width).length;
    const isComment = /^# .* .* /.test(record.texts[0] ?? '');
    if (!isComment && regular > 0 && regular >= below.length * MIN_REGULAR_SHARE)
      return [{ delimiter, start, width, cells: regular * width }];
    // A title may hold a comma, but not a tab.
    if (delimiter === '\t') break;
  }
  return [];
}

/** Lists such as "0,1,2,3" can make commas regular too, but the header has none of them. */
function shapeOf(text: string): Shape | undefined {
  if (isRenderedManual(text)) return undefined;
  const sample = text.slice(0, SAMPLE_LENGTH);
  return DELIMITERS.filter((delimiter) => sample.includes(delimiter))
    .flatMap((delimiter) => shapeWith(sample, delimiter))
    .sort((a, b) => a.start - b.start || b.cells - a.cells)[0];
}

function read(text: string, path: string, { delimiter, start, width }: Shape): [Block[], boolean] {
  checkSize(text, path, 'csv');
  const records = csvRecords(text, { delimiter, quote: '"' });
  const titles = records
    .slice(0, start)
    .map(({ texts, place }) => ({
      text: texts.filter(Boolean).join(`${delimiter} `).replace(/^#+ */, ''),
      place,
    }))
    .filter(({ text }) => text !== '' && !/^sep=/.test(text));
  const body = records.slice(start).filter(({ texts }, at) => {
    return at === 0 || !(texts[0]?.startsWith('# ') && texts.filter(Boolean).length < width);
  });
  const [caption, ...notes] = titles;
  const table: Table = {
    kind: 'table',
    ...(caption && { caption: caption.text }),
    rows: fittedRows(body, width, createCellBudget(path)),
    place: body[0]?.place ?? {},
  };

  const isRegular = body.every(({ texts }) => texts.length === width);
  return [[...notes.map((note) => paragraphOf([note])), table], isRegular];
}

/** The table of a text that is values parted by commas, semicolons or tabs. */
export function csvBlocks(text: string, path: string): Block[] | undefined {
  const shape = shapeOf(text);
  return shape && read(text, path, shape)[0];
}

/** The claims of such a text, or nothing if it is of another kind. */
export function scrapeCsv(
  text: string,
  path: string,
  options?: ReadingOptions,
): Claims | undefined {
  const shape = shapeOf(text);
  if (!shape) return undefined;
  const isTabbed = shape.delimiter === '\t';
  const [blocks, isRegular] = read(text, path, shape);
  const claims = claimsFromBlocks(blocks, path, isTabbed ? 'tsv' : 'csv', options);
  if (claims.events.length > 0 && (isRegular || !isTabbed)) return claims;
  // A list may have a comma on every line, and a paste leaves out the cells that span.
  const pasted = claimsFromText(text, path, 'text', options);
  const count = ({ events, metrics }: Claims): number => events.length + metrics.length;
  return count(pasted) > count(claims) ? pasted : claims;
}
