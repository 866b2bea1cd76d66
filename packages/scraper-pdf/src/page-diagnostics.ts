import type { Claims, Diagnostic } from '@pmudb/model';
import { isLine, type Page } from './page/page.js';

/** A printed manual leaves fewer of its pages blank than this. */
const USUAL_BLANKS = 0.05;
const MAX_LISTED = 10;
/** Prose mentions a code now and then. A list of events has more on a page. */
const MIN_ROWS = 4;
const MAX_ROW_LENGTH = 2000;
const EVENT_NAME = /\b[A-Z][A-Z\d_]{2,60}\.[A-Z\d_]{2}/;
const BYTE = '(?:0x)?[\\dA-F]{1,2}[Hh]?';
const CODE_AND_MASK = new RegExp(`(?:^| )${BYTE} ${BYTE}(?: |$)`);
const RECORD_LINE = /\bEvent Code: ?0x|\w b[01x]{8}\b/;

export function textlessPages(pages: readonly Page[], path: string): Diagnostic[] {
  const numbers = pages.filter((page) => page.items.length === 0).map((page) => page.number);
  const severity = numbers.length > USUAL_BLANKS * pages.length ? 'warning' : 'info';
  const message = `no text on ${numbers.length} of ${pages.length} pages, which are blank, scanned or damaged`;
  return aboutPages(numbers, path, { severity, code: 'pdf-page-without-text', message });
}

/** The last net under every layout: pages that look like lists of events, yet gave nothing at all. */
export function unreadPages(pages: readonly Page[], claims: Claims, path: string): Diagnostic[] {
  const { events, metrics, matrix, diagnostics } = claims;
  const heard = new Set(
    [events, metrics, matrix, diagnostics].flat().map(({ locator }) => locator),
  );
  const numbers = pages
    .filter((page) => !heard.has(`${path}#page=${page.number}`) && listsEvents(page))
    .map((page) => page.number);
  const message =
    'nothing is read from pages that seem to list events, whose header or heading is missing or not known';
  return aboutPages(numbers, path, {
    severity: 'warning',
    unread: true,
    code: 'pdf-page-not-read',
    message,
  });
}

function listsEvents({ items }: Page): boolean {
  const rows = items.flatMap((item) =>
    isLine(item) ? item.text : item.rows.map((cells) => cells.map(({ text }) => text).join(' ')),
  );
  const isOfEvent = (row: string): boolean =>
    row.length <= MAX_ROW_LENGTH &&
    (RECORD_LINE.test(row) || (CODE_AND_MASK.test(row) && EVENT_NAME.test(row)));
  return rows.filter(isOfEvent).length >= MIN_ROWS;
}

function aboutPages(numbers: readonly number[], path: string, found: Diagnostic): Diagnostic[] {
  if (numbers.length === 0) return [];
  const list = numbers.slice(0, MAX_LISTED).join(', ') + (numbers.length > MAX_LISTED ? ', …' : '');
  return [
    { ...found, message: `${found.message}: ${list}`, locator: `${path}#page=${numbers[0]}` },
  ];
}
