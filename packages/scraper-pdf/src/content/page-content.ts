/** All positions are in points, from the top left of the page as it is read. */
export interface Extent {
  left: number;
  right: number;
}

export interface Box extends Extent {
  top: number;
  bottom: number;
}

/** Glyphs of one font that follow each other with no gap. */
export interface Word extends Extent {
  text: string;
  baseline: number;
  size: number;
  bold: boolean;
  /** Its place in the order in which the page is drawn. */
  order: number;
  /** The file has a space character before it, however narrow. */
  afterSpace: boolean;
  /** Not written from left to right: a watermark, a margin tab or a narrow column's header. */
  turned: boolean;
}

/** A straight line along one axis. */
export interface Rule {
  at: number;
  from: number;
  to: number;
}

export interface Rules {
  across: Rule[];
  down: Rule[];
}

/** What is printed on a page. */
export interface PageContent {
  words: Word[];
  rules: Rules;
  height: number;
  /** How wide the page is, and by how many degrees it is turned, as it is read. */
  view?: { width: number; rotation: number };
}
