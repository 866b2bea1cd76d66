import type { Line, Place } from '@pmudb/scraper-base';

/** A line of a copy that has no markup. */
export interface BareLine extends Line {
  opensParagraph: boolean;
}

/** A term and what is said of it, whether the document marks it up or only prints it. */
export interface ListItem {
  /** Empty where a copy lost it. */
  term: string;
  paragraphs: { text: string; markdown?: string | undefined }[];
  /** The list inside it: unit masks, or a qualifier's keywords. */
  children: ListItem[];
  place: Place;
}

export interface ItemList {
  entries: ListItem[];
  heading: string | undefined;
  /** The last line before the list. */
  intro: string;
  /** The list was made out from bare lines, so it needs more evidence than a marked-up one. */
  isBare: boolean;
  /** It is a table whose header says that it names events. */
  isTable?: boolean;
  /** The bare lines of such a list. */
  lines: BareLine[];
}

export function bodyText({ paragraphs }: ListItem): string {
  return paragraphs.map(({ text }) => text).join('\n\n');
}
