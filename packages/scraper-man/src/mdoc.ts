import type { Place, Row } from '@pmudb/scraper-base';
import { unescapeRoff } from './escapes.js';
import { inlineText, isInlineMacro } from './mdoc-inline.js';
import type { Outline } from './outline.js';
import type { Request } from './roff.js';
import { readTbl } from './tbl.js';

/** Only lists with terms are definitions. Columns are a table, and bullets are paragraphs. */
type OpenList = { kind: 'terms' | 'bullets' } | { kind: 'columns'; rows: Row[] };

/** Macros whose arguments are plain running text. */
const RUNNING_TEXT = /^(?:%[A-Z]|Lb|In|D1|Dl|Ft|Fd)$/;

function openList({ args, place }: Request, outline: Outline): OpenList {
  if (args.includes('-column')) {
    const rows: Row[] = [];
    outline.add({ kind: 'table', rows, place });
    return { kind: 'columns', rows };
  }
  if (!args.some((arg) => /^-(?:tag|hang|ohang|inset|diag)$/.test(arg))) return { kind: 'bullets' };
  outline.openList(place);
  return { kind: 'terms' };
}

function rowOf(args: readonly string[], place: Place): Row {
  const cells: string[][] = [[]];
  for (const arg of args) {
    if (arg === 'Ta') cells.push([]);
    else cells.at(-1)?.push(arg);
  }
  return { cells: cells.map((words) => ({ text: inlineText(words) })), place };
}

function lineText({ macro, args }: Request): string {
  if (macro === '') return unescapeRoff(args[0] ?? '');
  if (macro === 'Nd') return `— ${inlineText(args)}`;
  if (isInlineMacro(macro)) return inlineText([macro, ...args]);
  return RUNNING_TEXT.test(macro) ? inlineText(args) : '';
}

/** Reads the macros of mdoc(7) into `outline`. A list that the page never closes stays open. */
export function readMdoc(requests: readonly Request[], outline: Outline): void {
  let lists: OpenList[] = [];
  /** A term that runs on from Xo to Xc. */
  let longTerm: { parts: string[]; place: Place } | undefined;
  for (const request of requests) {
    const { macro, args, place } = request;
    const list = lists.at(-1);
    if (longTerm) {
      if (macro !== 'It') longTerm.parts.push(lineText(request));
      if (macro !== 'It' && macro !== 'Xc' && !args.includes('Xc')) continue;
      outline.item(longTerm.parts.join(' '), longTerm.place);
      longTerm = undefined;
      if (macro !== 'It') continue;
    }
    if (request.table) {
      outline.add(readTbl(request.table));
    } else if (macro === 'Sh' || macro === 'Ss') {
      lists = [];
      outline.heading(macro === 'Sh' ? 1 : 2, inlineText(args), place);
    } else if (macro === 'Bl') {
      lists.push(openList(request, outline));
    } else if (macro === 'El') {
      outline.closeTo(outline.depth - Number(lists.pop()?.kind === 'terms'));
    } else if (macro === 'It' && list?.kind === 'columns') {
      list.rows.push(rowOf(args, place));
    } else if (macro === 'It' && list?.kind !== 'bullets') {
      // An excerpt may begin in the middle of its list.
      if (!list && outline.depth === 0) outline.openList(place);
      if (args.includes('Xo')) longTerm = { parts: [inlineText(args)], place };
      else outline.item(inlineText(args), place);
    } else if (/^(?:It|Pp|Lp|Bd|Ed|sp)$/.test(macro) || (macro === '' && args[0] === '')) {
      outline.endParagraph();
    } else if (macro === 'br') {
      outline.breakLine();
    } else {
      outline.text(lineText(request), place);
    }
  }
}
