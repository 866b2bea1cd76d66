import type { Line, Place } from '@pmudb/scraper-base';

/** A line of a copy that has no markup. */
export interface LooseLine extends Line {
  opensParagraph: boolean;
}

/** A term and what is said of it, whether the document marks it up or only prints it. */
export interface Entry {
  /** Empty where a copy lost it. */
  term: string;
  paragraphs: { text: string; markdown?: string | undefined }[];
  /** The list inside it: unit masks, or a qualifier's keywords. */
  children: Entry[];
  place: Place;
}

export interface EntryList {
  entries: Entry[];
  heading: string | undefined;
  /** The last line before the list. */
  intro: string;
  /** The list was made out from bare lines, so it needs more evidence than a marked-up one. */
  loose: boolean;
  /** The bare lines of a loose list. */
  lines: LooseLine[];
}

export function bodyText({ paragraphs }: Entry): string {
  return paragraphs.map(({ text }) => text).join('\n\n');
}
