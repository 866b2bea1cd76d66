import { normaliseText, type Place, type Row } from '@pmudb/scraper-base';
import { decodeHTML } from 'entities';

/** What is read of Asciidoctor's nodes. */
export interface Node {
  context: string;
  attributes?: { format?: string };
  lineno?: number;
  level?: number;
  title?: string | null;
  text?: string | null;
  lines?: string[];
  /** An item of a description list is its terms and their description. */
  blocks?: (Node | [Node[], Node | null])[];
  rows?: Record<'head' | 'body' | 'foot', TableCell[][]>;
  content?: () => Promise<string>;
}

export interface TableCell extends Node {
  colspan?: number | null;
  rowspan?: number | null;
  source: () => string;
}

/** The file that the nodes come from. */
export interface Source {
  lines: readonly string[];
  /** Some table ends in half a row. */
  hasLostCells: boolean;
  spend: (row: Row) => void;
}

/** Asciidoctor gives text as HTML. A footnote's mark must not become a digit of a number. */
export function plain(html: string | null | undefined): string {
  const text = (html ?? '').replace(/<sup\b.{0,400}?<\/sup>/g, '').replace(/<[^<>]*>/g, '');
  return normaliseText(decodeHTML(text)).trim();
}

export const placeOf = (node: Node | undefined): Place => ({ line: node?.lineno ?? 1 });
