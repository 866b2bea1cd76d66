import {
  collapseSpaces,
  linesOf,
  type Block,
  type Definition,
  type Table,
} from '@pmudb/scraper-base';
import { isCode } from '../tables/codes.js';
import { headerRole, isEventHeader } from '../tables/columns.js';
import type { ListItem, ItemList, BareLine } from './list-item.js';
import { itemsInBareLines } from './bare-lines.js';
import { introducesEvents } from './phrases.js';
import { withTermSeparated } from './separate-term.js';

/** Lines with no markup, from one "The following events…:" to the next. */
interface BareLineRun {
  lines: BareLine[];
  heading: string | undefined;
  intro: string;
}

function itemOf({ term, body, place }: Definition): ListItem {
  const paragraphs = body.flatMap((block): ListItem['paragraphs'] => {
    if (block.kind === 'definitions') return [];
    return block.kind === 'paragraph' ? [block] : linesOf([block]);
  });
  const items = body.flatMap((block) => (block.kind === 'definitions' ? block.items : []));
  return { term, paragraphs, children: items.map(itemOf), place };
}

/** A table of names and descriptions, with no codes, is a list in all but markup. */
function tableItems({ rows: [header, ...rows] }: Table): ListItem[] {
  const headers = header?.cells.map(({ text }) => text) ?? [];
  const roles = headers.map(headerRole);
  const name = headers.findIndex(
    (text, at) => /event|mnemonic/i.test(text) && /^(?:name|eventOrName)$/.test(roles[at] ?? ''),
  );
  const description = roles.findIndex((role) => role === 'description' || role === 'brief');
  const hasCodes = rows.some(({ cells }) =>
    cells.some(({ text }, at) => at !== description && isCode(text)),
  );
  if (name < 0 || description < 0 || isEventHeader(headers) || hasCodes) return [];
  return rows
    .filter(({ cells }) => cells[description]?.spanned !== 'column')
    .map(({ cells, place }) => ({
      // In a PDF, a name may wrap anywhere.
      term: collapseSpaces(cells[name]?.text.replace(/\n/g, place.page ? '' : ' ') ?? ''),
      paragraphs: cells.slice(description, description + 1),
      children: [],
      place,
    }));
}

/** A document's marked-up lists, and the runs of bare lines between them, in order. */
export function findLists(blocks: readonly Block[]): ItemList[] {
  const parts: (BareLineRun & { entries?: ListItem[]; isTable?: boolean })[] = [];
  let heading: string | undefined;
  let intro = '';
  let run: BareLineRun | undefined;
  for (const block of blocks) {
    if (block.kind === 'definitions' || block.kind === 'table') {
      const entries = block.kind === 'table' ? tableItems(block) : block.items.map(itemOf);
      parts.push({ entries, lines: [], heading, intro, isTable: block.kind === 'table' });
      run = undefined;
      continue;
    }
    if (block.kind === 'heading') heading = block.text;
    let opensParagraph = true;
    for (const line of linesOf([block])) {
      if (!run) parts.push((run = { lines: [], heading, intro: '' }));
      if (introducesEvents(line.text)) parts.push((run = { lines: [], heading, intro: line.text }));
      else run.lines.push({ ...line, opensParagraph });
      opensParagraph = false;
    }
    intro = block.text.slice(-250);
  }
  return parts.map(({ entries, ...part }) => ({
    ...part,
    entries: (entries ?? itemsInBareLines(part.lines)).map(withTermSeparated),
    isBare: !entries,
  }));
}
