import { pmuOfUnit } from '@pmudb/scraper-base';
import { isInContents, MAX_HEADING_LENGTH, type RecordLine } from '../record-lines.js';

export interface AmdHeading {
  /** The events that it heads: several for "PMCx0D[F:C] DR[3:0] Breakpoint Matches". */
  events: { code: number; title: string }[];
  mnemonic?: string;
  pmu?: string;
  /** How many lines it takes. */
  length: number;
}

export const MAX_EVENTS_PER_HEADING = 16;
const MAX_HEADING_LINES = 3;

const EVENT_SELECT = /^Event ?Select:? (?:0x([0-9a-f]{1,3})|([0-9a-f]{1,3})h)(?: ?[:–—-])? (.+)/i;
/** Prose mentions events in these ways too, so they count only in a marked heading. */
const SHORT_FORM = /^Event(?: Code)?:? (?=0x[0-9a-f]{1,3}\b|[0-9a-f]{2,3}h\b)/i;
const CODE_LAST = /^(.{1,200}) \(Event(?: ?Select| Code)?:? (0x[0-9a-f]{1,3}|[0-9a-f]{2,3}h)\)$/i;
const PMC = /^(?:([A-Z][A-Z0-9]{1,3}) ?)?PMCx([0-9A-F[][0-9A-F[\]:,.]*) (.+)/;
const BRACKETED = /^\[(.+)\](?: ?\((?:[\w]+::)*(\w+)\))?$/;
const SET = /\[([0-9A-F]{1,3}(?::[0-9A-F]{1,3}|(?:, ?[0-9A-F]{1,3})+))\]/;

const CODE = String.raw`\b(?:Event ?Select (?:0x)?|\w{0,4}PMCx)([0-9A-Fa-f]{2,3})h?\b`;
/** Running text follows a code with a word in lower case, or with a title in brackets. */
const HEADING_START = new RegExp(String.raw`${CODE} (?:[A-Z0-9]|\[[^\]]{1,200}\] ?\()`, 'g');

function codesIn(text: string, pattern: RegExp): number[] {
  return [...text.matchAll(pattern)].map(([, digits = '']) => parseInt(digits, 16));
}

export function codesMentioned(text: string): number[] {
  return codesIn(text, new RegExp(CODE, 'g'));
}

/** The codes that stand in this text as they would in a heading. */
export function codesHeaded(text: string): number[] {
  return codesIn(text, HEADING_START);
}

/** Headings with no space between them reach us as one. */
export function headingsApart(line: RecordLine): RecordLine[] {
  if (line.role !== 'heading') return [line];
  const starts = [...line.text.matchAll(HEADING_START)].map(({ index }) => index);
  if (starts[0] !== 0) return [line];
  return starts.map((start, at) => ({
    ...line,
    text: line.text.slice(start, starts[at + 1]).trim(),
  }));
}

/** "0D[F:C]" stands for 0DF, 0DE, 0DD and 0DC; "[1F9,0F8]" for both. */
function expand(text: string): string[] {
  const [set, members = ''] = SET.exec(text) ?? [];
  if (set === undefined) return [text];
  const [from = 0, to] = members.split(':').map((digits) => parseInt(digits, 16));
  const list =
    to === undefined
      ? members.split(/, ?/)
      : Array.from({ length: Math.abs(from - to) + 1 }, (_, at) =>
          (from + at * Math.sign(to - from))
            .toString(16)
            .toUpperCase()
            .padStart(members.indexOf(':'), '0'),
        );
  return list.map((member) => text.replace(set, member));
}

function eventsOf(codes: string, title: string): AmdHeading['events'] {
  const list = expand(codes);
  if (
    list.length > MAX_EVENTS_PER_HEADING ||
    !list.every((code) => /^[0-9a-f]{1,3}$/i.test(code))
  ) {
    return [];
  }
  const titles = expand(title);
  return list.map((code, at) => ({
    code: parseInt(code, 16),
    title: (titles.length === list.length && titles[at]) || title,
  }));
}

/** The heading's text with the lines that its brackets run on to. */
function unwrap(lines: readonly RecordLine[], at: number): string[] {
  const parts: string[] = [];
  for (const { text } of lines.slice(at, at + MAX_HEADING_LINES)) {
    const sofar = parts.join(' ');
    const unclosed = /\[[^\]]*$|\] ?\([^)]*$/.test(sofar);
    const wraps =
      parts.length === 0 || unclosed || (sofar.endsWith(']') && /^\([\w:]+\)$/.test(text));
    if (!wraps || text.length > MAX_HEADING_LENGTH) break;
    parts.push(text);
  }
  return parts;
}

/** A sentence may start with "EventSelect 042h" too; it goes on in lower case or has a full stop. */
function readsAsTitle(title: string): boolean {
  return (
    /^(?:[A-Z0-9]|x\d|u[oO]p)/.test(title) &&
    !/^U(?:nit )?mask\b|[.,;]$|[a-z)\]]{2}\. /i.test(title)
  );
}

function inUsualForm({ role, text }: RecordLine): string {
  if (role !== 'heading') return text;
  return text.replace(CODE_LAST, 'EventSelect $2 $1').replace(SHORT_FORM, 'EventSelect ');
}

/** The heading that starts at this line. It has no events if its code cannot be read. */
export function headingAt(lines: readonly RecordLine[], at: number): AmdHeading | undefined {
  const line = lines[at];
  if (!line || line.role === 'row') return undefined;
  const first = inUsualForm(line);
  if (!/^(?:Event ?Select|\w{0,4} ?PMCx)/i.test(first)) return undefined;
  const parts = unwrap(lines, at);
  const text = [first, ...parts.slice(1)].join(' ');
  const [, marked, suffixed, plainTitle] = EVENT_SELECT.exec(text) ?? [];
  const [, unit, pmcCodes, pmcTitle] = PMC.exec(text) ?? [];
  const [codes, rest] = [marked ?? suffixed ?? pmcCodes, plainTitle ?? pmcTitle];
  if (codes === undefined || rest === undefined || isInContents(lines, at + parts.length - 1)) {
    return undefined;
  }
  const [, bracketed, mnemonic] =
    BRACKETED.exec(rest.replace(/:: | (?=::)/g, (found) => found.trim())) ?? [];
  // A bracketed title with no mnemonic is how running text refers to an event.
  if (line.role !== 'heading' && !mnemonic && !readsAsTitle(rest)) return undefined;
  return {
    events: eventsOf(codes, bracketed ?? rest),
    ...(mnemonic && { mnemonic }),
    ...(unit && { pmu: pmuOfUnit(`${unit}PMC`) }),
    length: parts.length,
  };
}
