import {
  collapseSpaces,
  linesOf,
  type Block,
  type Definition,
  type Table,
} from '@pmudb/scraper-base';
import { headerRole, isEventHeader } from '../tables/columns.js';
import type { Entry, EntryList, LooseLine } from './entry.js';
import { looseEntries } from './loose-entries.js';
import { introducesEvents } from './phrases.js';
import { tidied } from './tidy-entry.js';

/** Lines with no markup, from one "The following events…:" to the next. */
interface LooseRun {
  lines: LooseLine[];
  heading: string | undefined;
  intro: string;
}

function entryOf({ term, body, place }: Definition): Entry {
  const paragraphs = body.flatMap((block): Entry['paragraphs'] => {
    if (block.kind === 'definitions') return [];
    return block.kind === 'paragraph' ? [block] : linesOf([block]);
  });
  const items = body.flatMap((block) => (block.kind === 'definitions' ? block.items : []));
  return { term, paragraphs, children: items.map(entryOf), place };
}

/** A table of names and descriptions, with no codes, is a list in all but markup. */
function tableEntries({ rows: [header, ...rows], place }: Table): Entry[] {
  const headers = header?.cells.map(({ text }) => text) ?? [];
  const roles = headers.map(headerRole);
  const name = headers.findIndex((text) => /^event(?: name)?$/i.test(text));
  const description = roles.findIndex((role) => role === 'description' || role === 'brief');
  if (name < 0 || description < 0 || isEventHeader(headers) || place.page) return [];
  return rows
    .filter(({ cells }) => cells[description]?.spanned !== 'column')
    .map(({ cells, place }) => ({
      term: collapseSpaces(cells[name]?.text ?? ''),
      paragraphs: cells.slice(description, description + 1),
      children: [],
      place,
    }));
}

/** A document's marked-up lists, and the runs of bare lines between them, in order. */
export function findLists(blocks: readonly Block[]): EntryList[] {
  const parts: (LooseRun & { entries?: Entry[] })[] = [];
  let heading: string | undefined;
  let intro = '';
  let run: LooseRun | undefined;
  for (const block of blocks) {
    if (block.kind === 'definitions' || block.kind === 'table') {
      const entries = block.kind === 'table' ? tableEntries(block) : block.items.map(entryOf);
      parts.push({ entries, lines: [], heading, intro });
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
    entries: (entries ?? looseEntries(part.lines)).map(tidied),
    loose: !entries,
  }));
}
