import { PmudbError, type Claims } from '@pmudb/model';
import {
  decodeText,
  noticeIn,
  withTruncation,
  type InputFile,
  type ReadingOptions,
} from '@pmudb/scraper-base';
import { claimsFromBlocks } from '@pmudb/scraper-layouts';
import { claimsFromText } from '@pmudb/scraper-text';
import { readManMacros } from './man-macros.js';
import { readMdoc } from './mdoc.js';
import { Outline } from './outline.js';
import { leadingComment, readRequests } from './roff.js';
import { hasTerminalStyling, stripTerminalStyling } from './terminal.js';

const SAMPLE_LENGTH = 20_000;
/** Intel's longest list of core events would take some 10,000. */
const MAX_TABLE_LINES = 50_000;
const ROFF_LINE = /^(?:\.(?:Dd|Dt|Sh|Ss|Bl|It|TH|SH|SS|TP|TS|TE)\b|[.']\\")/gm;

/** Roff may be quoted in a page of another kind, but then the page does not open with it. */
function isRoff(text: string): boolean {
  const head = text.slice(0, SAMPLE_LENGTH);
  return !/^\s*[<{[]/.test(head) && (head.match(ROFF_LINE)?.length ?? 0) >= 2;
}

/** Whether text is a manual page, as roff or with a terminal's overstrike or colours. */
export function looksLikeMan(text: string): boolean {
  return isRoff(text) || hasTerminalStyling(text.slice(0, SAMPLE_LENGTH));
}

function scrapeRoff(text: string, path: string, options?: ReadingOptions): Claims {
  const requests = readRequests(text);
  if (requests.reduce((sum, { table = [] }) => sum + table.length, 0) > MAX_TABLE_LINES) {
    throw new PmudbError(
      'input-too-large',
      `${path}: its tables have more than ${MAX_TABLE_LINES} lines`,
    );
  }
  const isMdoc = requests.some(({ macro }) => /^(?:Dd|Sh|It)$/.test(macro));
  const outline = new Outline(path);
  (isMdoc ? readMdoc : readManMacros)(requests, outline);
  // An excerpt has no prologue, and need not close its list.
  const isCut = outline.depth > 0 && requests.some(({ macro }) => macro === 'Dd');
  const dropped = isCut && !text.endsWith('\n') ? outline.dropOpenItem() : undefined;
  const blocks = outline.finish();
  const claims = {
    ...claimsFromBlocks(blocks, path, isMdoc ? 'mdoc' : 'man', options),
    ...noticeIn(leadingComment(text)),
  };
  if (isCut) {
    const cause = dropped
      ? `it ends inside the entry "${dropped.term.slice(0, 100)}", which is left out`
      : 'its list never ends, so the last entry may be incomplete';
    return withTruncation(claims, `${path}:${requests.at(-1)?.place.line}`, cause);
  }
  return blocks.length > 0
    ? claims
    : withTruncation(claims, path, 'it ends before its first section');
}

/** Reads a manual page: mdoc, the classic man macros, or what a terminal was sent. */
export function scrapeMan(file: InputFile, options?: ReadingOptions): Claims {
  const text = decodeText(file);
  if (isRoff(text)) return scrapeRoff(text, file.path, options);
  return claimsFromText(stripTerminalStyling(text), file.path, 'rendered-man', options);
}
