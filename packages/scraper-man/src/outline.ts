import { PmudbError } from '@pmudb/model';
import {
  collapseSpaces,
  paragraphOf,
  type Block,
  type Definition,
  type Line,
  type Place,
} from '@pmudb/scraper-base';

/** Real pages nest lists three deep. */
const MAX_LIST_DEPTH = 32;

/** Gathers the blocks of a page as its macros go by. */
export class Outline {
  private readonly root: Block[] = [];
  /** Each open list, outermost first. */
  private readonly lists: Definition[][] = [];
  /** The printed lines of the open paragraph, each as its pieces of source. */
  private lines: Line[][] = [];

  constructor(private readonly path: string) {}

  get depth(): number {
    return this.lists.length;
  }

  add(block: Block): void {
    this.endParagraph();
    this.target().push(block);
  }

  text(text: string, place: Place): void {
    if (!text.trim()) return;
    if (this.lines.length === 0) this.lines.push([]);
    this.lines.at(-1)?.push({ text, place });
  }

  breakLine(): void {
    if (this.lines.at(-1)?.length) this.lines.push([]);
  }

  endParagraph(): void {
    const lines = this.lines.filter((pieces) => pieces.length > 0).map(paragraphOf);
    this.lines = [];
    if (lines.length > 0) this.target().push(paragraphOf(lines));
  }

  heading(level: number, text: string, place: Place): void {
    this.closeTo(0);
    this.add({ kind: 'heading', level, text: collapseSpaces(text), place });
  }

  openList(place: Place): void {
    if (this.depth >= MAX_LIST_DEPTH) {
      const message = `${this.path}:${place.line}: lists are nested more than ${MAX_LIST_DEPTH} deep`;
      throw new PmudbError('input-too-deep', message);
    }
    const items: Definition[] = [];
    this.add({ kind: 'definitions', items, place });
    this.lists.push(items);
  }

  item(term: string, place: Place): void {
    this.endParagraph();
    this.lists.at(-1)?.push({ term: collapseSpaces(term), body: [], place });
  }

  closeTo(depth: number): void {
    this.endParagraph();
    this.lists.splice(depth);
  }

  /** Takes back the item that a truncated page stops in. */
  dropOpenItem(): Definition | undefined {
    this.endParagraph();
    return this.lists[0]?.pop();
  }

  finish(): Block[] {
    this.closeTo(0);
    return this.root;
  }

  private target(): Block[] {
    return this.lists.findLast((items) => items.length > 0)?.at(-1)?.body ?? this.root;
  }
}
