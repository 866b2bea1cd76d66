import type { Word } from './page-content.js';
import type { Matrix } from './matrix.js';

export interface Font {
  bold: boolean;
  /** The size of a unit of glyph width, in ems. */
  unit: number;
}

export interface TextStyle {
  font: Font;
  size: number;
  charSpacing: number;
  wordSpacing: number;
  stretch: number;
  rise: number;
}

export interface Glyph {
  unicode: string;
  width: number;
  isSpace: boolean;
}

/** Gaps in ems. Kerning stays under the first; wider letter spacing is a jump to the next cell. */
const WORD_GAP = 0.16;
const MAX_LETTER_SPACING = 0.35;
const MAX_OVERLAP = 0.5;
/**
 * A file that was printed with a substitute font has gaps up to this after its narrow letters. A
 * non-breaking space is such a gap too, but mostly stands before a number or a capital.
 */
const LETTER_GAP = 0.3;
const WITHIN_WORD = /^(?:[A-Za-z/][a-z]|[A-Z_][A-Z_]|\/[A-Z])$/;

/** Gathers the glyphs of a page into words. */
export class Typesetter {
  readonly words: Word[] = [];
  /** How many glyphs run to the right, down, to the left and up. */
  readonly directions: number[] = [0, 0, 0, 0];
  #open: Word | undefined;
  /** Where the open word's next letter would start. */
  #pen = 0;
  #afterSpace = false;
  /** Some writers part all their words by gaps alone. */
  #drawsSpaces = false;

  /** Sets a string at `matrix`. Numbers move the pen back. Returns the advance in text space. */
  show(glyphs: readonly (Glyph | number)[], style: TextStyle, matrix: Matrix): number {
    const [a, b, c, d, e, f] = matrix;
    const size = Math.abs(style.size) * Math.hypot(c, d);
    const direction = Math.round(Math.atan2(b * style.size, a * style.size) / (Math.PI / 2)) & 3;
    const turned = direction !== 0 || Math.abs(b) > 0.05 * Math.abs(a);
    const spacing = style.charSpacing * style.stretch * a;
    const tracking = Math.abs(spacing) < MAX_LETTER_SPACING * size ? spacing : 0;
    const { bold, unit } = style.font;
    this.directions[direction] = (this.directions[direction] ?? 0) + glyphs.length;

    let advance = 0;
    for (const glyph of glyphs) {
      if (typeof glyph === 'number') {
        advance -= (glyph / 1000) * style.size * style.stretch;
        continue;
      }
      const width = glyph.width * unit * style.size * style.stretch;
      const left = e + a * advance + c * style.rise;
      const baseline = f + b * advance + d * style.rise;
      const right = left + a * width;
      advance +=
        width + (style.charSpacing + (glyph.isSpace ? style.wordSpacing : 0)) * style.stretch;

      const text = glyph.unicode;
      if (text.trim() === '') {
        this.#afterSpace = this.#drawsSpaces = true;
        continue;
      }
      const open = this.#open;
      const gap = left - this.#pen;
      if (
        open?.turned === turned &&
        !this.#afterSpace &&
        open.bold === bold &&
        Math.abs(open.size - size) < 0.1 &&
        Math.abs(open.baseline - baseline) < (turned ? Infinity : 0.1 * size) &&
        (gap < WORD_GAP * size ||
          (gap < LETTER_GAP * size &&
            this.#drawsSpaces &&
            WITHIN_WORD.test(open.text.slice(-1) + text))) &&
        gap > -MAX_OVERLAP * size
      ) {
        open.text += text;
        open.right = right;
      } else if (size > 0 && Number.isFinite(size + right + baseline)) {
        const afterSpace = this.#afterSpace && gap > 0.05 * size;
        const order = this.words.length;
        this.#open = { text, left, right, baseline, size, bold, order, afterSpace, turned };
        this.words.push(this.#open);
      }
      this.#afterSpace = false;
      this.#pen = right + tracking;
    }
    return advance;
  }
}
