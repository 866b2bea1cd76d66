import type { Claims, Diagnostic, EventClaim } from '@pmudb/model';
import {
  looksLikeEventName,
  MARKED_HEX,
  parseNumber,
  reporter,
  type Line,
} from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { RESERVED } from '../tables/vocabulary.js';
import { positionOf, spanOf } from './positions.js';

const MAX_QUOTE_LENGTH = 80;
/** How far beyond the events of a text their list may go on, in lines. */
const REACH = 3;
const CODE = String.raw`(?=[\dA-F]{2}|0x)${MARKED_HEX.replaceAll('a-f', 'a-fA-F').replace('h)', '[hH])')}\b`;
const NAME = String.raw`[A-Z_][A-Z\d]{0,40}[._][\w.]{1,80}\w`;
/** How an event's heading or row opens: a code beside a name, or a label that calls it an event. */
const OPENING = new RegExp(
  String.raw`(?<![\w.=])(?:(?<code>${CODE})[,:]? (?:${CODE} )?(?<name>${NAME})|(?<first>${NAME}),? \(?(?:Event(?:Sel=| ))?(?<second>${CODE}))`,
  'g',
);
const CODED_ROW = new RegExp(String.raw`^(${CODE}) +(?:[-–]|\[\d+\]|${CODE})? *([A-Z].{3,})`);

/** The first event that a text opens and no claim has. */
function unclaimedIn(text: string, names: ReadonlySet<string>): RegExpExecArray | undefined {
  if (!/0x|[\dA-F]{2}[Hh]\b/.test(text)) return undefined;
  return [...text.matchAll(OPENING)].find(({ groups: { name, first, code, second } = {} }) => {
    const word = name ?? first ?? '';
    const isRegister =
      /MSR|IA32|MASK$|_CT[LR]/.test(word) || (parseNumber(code ?? second ?? '') ?? 0n) > 0xffffn;
    return looksLikeEventName(word) && !isRegister && !names.has(word.toUpperCase());
  });
}

function namesIn({ events, diagnostics }: Claims): Set<string> {
  const names = [...events, ...diagnostics].flatMap(({ name }) => name?.toUpperCase() ?? []);
  return new Set(names.flatMap((name) => [name, ...name.split('.')]));
}

/** A heading or a row that ended up in the description before it. */
export function swallowedHeadings(claims: Claims): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const names = namesIn(claims);
  const textOf = ({ descriptions = {} }: EventClaim): string =>
    Object.values(descriptions)
      .map(({ brief = '', long = '' }) => `${brief} ${long}`)
      .join(' ');
  for (const event of claims.events) {
    const [opening] = unclaimedIn(textOf(event), names) ?? [];
    if (!opening) continue;
    const message = `"${opening}" in the description of ${event.name ?? event.title} seems to be another event`;
    reporter(diagnostics, event.locator, event.name)('unread', 'swallowed-heading', message);
  }
  return diagnostics;
}

/** Lines among the events that look like one of them, and that no claim or diagnostic accounts for. */
export function unusedLines(
  claims: Claims,
  lines: readonly Line[],
  context: LayoutContext,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const { events } = claims;
  const names = namesIn(claims);
  const values = new Set(events.flatMap(({ fields }) => Object.values(fields).map(BigInt)));
  const pages = new Set(events.map(({ page }) => page));
  const reported = new Set(
    claims.diagnostics.map(({ locator = '', unread }) => unread && positionOf(locator)),
  );
  const inSpan = spanOf(events, REACH);
  for (const { text, place } of lines) {
    const { line, page } = place;
    const isAmongEvents = line === undefined ? pages.has(page) : inSpan(place);
    if (!isAmongEvents || (line !== undefined && reported.has(line))) continue;
    const start = text.trim().slice(0, 200);
    const [, code, words = ''] = CODED_ROW.exec(start) ?? [];
    const isRow =
      code !== undefined && !RESERVED.test(words) && !values.has(parseNumber(code) ?? 0n);
    if (!isRow && unclaimedIn(start, names)?.index !== 0) continue;
    const message = `this looks like an event, but nothing was read from it: "${start.slice(0, MAX_QUOTE_LENGTH)}"`;
    reporter(diagnostics, context.locate(place))('unread', 'unused-text', message);
  }
  return diagnostics;
}
