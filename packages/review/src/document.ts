/** A line of a file, or a heading, paragraph or table row of a page. */
export interface Piece {
  line: number;
  text: string;
  isHeading?: true;
  /** Of a row. The rows of one table share their `headers` and relative `widths`. */
  cells?: { texts: string[]; headers: string[]; widths: number[] };
}

/** Words of a PDF with no wide gap between them. Positions are in points from the top left. */
export interface Run {
  text: string;
  left: number;
  right: number;
  baseline: number;
  size: number;
}

export interface PdfPage {
  number: number;
  width: number;
  height: number;
  rotation: number;
  lines: Run[][];
}

/** A file as it is shown. Its path is the one in the locators. */
export type ShownFile =
  | { kind: 'source' | 'rendered'; path: string; pieces: Piece[] }
  | { kind: 'pdf'; path: string; pages: PdfPage[]; bytes: Uint8Array };
