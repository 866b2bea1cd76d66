/** Where something stands in its document. Both count from 1; a PDF has pages, the rest lines. */
export interface Place {
  line?: number;
  page?: number;
}

export interface Heading {
  kind: 'heading';
  level: number;
  text: string;
  place: Place;
}

export interface Line {
  text: string;
  place: Place;
}

export interface Paragraph {
  kind: 'paragraph';
  /** The lines joined with spaces. */
  text: string;
  /** The lines as printed, where the reader knows them. */
  lines?: Line[];
  /** The text with its formatting, where it had any. */
  markdown?: string;
  place: Place;
}

export interface Definition {
  term: string;
  body: Block[];
  place: Place;
}

export interface DefinitionList {
  kind: 'definitions';
  items: Definition[];
  place: Place;
}

export interface Cell {
  /** Line breaks are kept as \n: only a layout knows whether a break splits a word. */
  text: string;
  markdown?: string;
  /** The tables inside it, whose words are in `text` too. */
  tables?: Table[];
  /** Set on the copies of a cell that spans from the row above or the column to the left. */
  spanned?: 'row' | 'column';
}

export interface Row {
  cells: Cell[];
  place: Place;
}

/** A grid with its spans filled in. Header rows are rows like any other: layouts find them. */
export interface Table {
  kind: 'table';
  caption?: string;
  rows: Row[];
  place: Place;
}

/** What a reader makes of any format, and what a layout reads. */
export type Block = Heading | Paragraph | DefinitionList | Table;
