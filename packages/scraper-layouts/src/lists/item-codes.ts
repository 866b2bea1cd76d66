import { INFO_START } from '../programming/additional-info.js';
import { takeCodeNote, type CodeNote } from './code-note.js';
import { bodyText, type ListItem, type ItemList } from './list-item.js';

/** An entry with its codes taken out of its text. */
export interface ItemWithCodes {
  entry: ListItem;
  text: string;
  note?: CodeNote;
  /** Intel's "EventSel=24H UMask=01H", in place of a note. */
  info?: string;
}

function itemWithCodes(entry: ListItem, isBare: boolean): ItemWithCodes {
  const text = bodyText(entry);
  // Among bare lines it is a pasted table's cell, and the word above it is no term.
  const start = isBare ? -1 : text.search(INFO_START);
  if (start < 0) return { entry, text, ...takeCodeNote(text) };
  return { entry, text: text.slice(0, start).trim(), info: text.slice(start) };
}

/** "(Events F6H, F7H and F8H respectively)" serves its own term and the bare ones above it. */
export function itemsWithCodes({ entries, isBare }: ItemList): ItemWithCodes[] {
  const noted = entries.map((entry) => itemWithCodes(entry, isBare));
  noted.forEach(({ entry: last, note, text }, at) => {
    if (!note || note.events.length < 2) return;
    const first = at + 1 - note.events.length;
    if (first < 0 || noted.slice(first, at).some((item) => item.text !== '')) {
      noted[at] = { entry: last, text: bodyText(last) };
      return;
    }
    note.events.forEach((event, position) => {
      const { term, place } = noted[first + position]?.entry ?? last;
      noted[first + position] = {
        entry: { ...last, term, place },
        note: { ...note, events: [event] },
        text,
      };
    });
  });
  return noted;
}
