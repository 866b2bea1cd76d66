import type { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { PageContent, Rules } from './page-content.js';
import { compose, IDENTITY, toMatrix, translate, type Matrix } from './matrix.js';
import { addPathRules } from './path-rules.js';
import { Typesetter, type Font, type Glyph, type TextStyle } from './typesetter.js';

/** A page's drawing operations, as pdfjs lists them. */
export interface Drawing {
  codes: typeof OPS;
  operations: readonly number[];
  operands: readonly unknown[];
  fonts: ReadonlyMap<string, Font>;
}

interface State extends TextStyle {
  matrix: Matrix;
  leading: number;
}

const PLAIN_FONT: Font = { bold: false, unit: 0.001 };

/**
 * Follows a page's drawing operations to its words and rules. pdfjs's own text extraction costs as
 * much, gives no rules and runs the text of neighbouring cells together.
 */
export function trace(
  drawing: Drawing,
  view: Matrix,
): Omit<PageContent, 'height'> & { directions: number[] } {
  const { codes, operations, operands, fonts } = drawing;
  const typesetter = new Typesetter();
  const rules: Rules = { across: [], down: [] };
  const saved: State[] = [];
  let state: State = {
    matrix: view,
    font: PLAIN_FONT,
    size: 0,
    charSpacing: 0,
    wordSpacing: 0,
    stretch: 1,
    rise: 0,
    leading: 0,
  };
  let lineStart = IDENTITY;
  let pen = IDENTITY;

  const startLine = (matrix: Matrix): void => {
    pen = lineStart = matrix;
  };
  const setFont = ([id, size]: [string, number]): void => {
    state.font = fonts.get(id) ?? PLAIN_FONT;
    state.size = size;
  };

  operations.forEach((operation, index) => {
    const values = operands[index];
    const numbers = values as [number, number];
    switch (operation) {
      case codes.save:
        saved.push({ ...state });
        break;
      case codes.paintFormXObjectBegin:
        saved.push({ ...state });
        state.matrix = compose(state.matrix, toMatrix((values as [Matrix | null])[0]));
        break;
      case codes.restore:
      case codes.paintFormXObjectEnd:
        state = saved.pop() ?? state;
        break;
      case codes.transform:
        state.matrix = compose(state.matrix, toMatrix(numbers));
        break;
      case codes.beginText:
        startLine(IDENTITY);
        break;
      case codes.setTextMatrix:
        startLine(toMatrix((values as [Matrix])[0]));
        break;
      case codes.setLeadingMoveText:
        state.leading = -numbers[1];
        startLine(translate(lineStart, ...numbers));
        break;
      case codes.moveText:
        startLine(translate(lineStart, ...numbers));
        break;
      case codes.nextLine:
        startLine(translate(lineStart, 0, -state.leading));
        break;
      case codes.setLeading:
        state.leading = numbers[0];
        break;
      case codes.setCharSpacing:
        state.charSpacing = numbers[0];
        break;
      case codes.setWordSpacing:
        state.wordSpacing = numbers[0];
        break;
      case codes.setHScale:
        state.stretch = numbers[0] / 100;
        break;
      case codes.setTextRise:
        state.rise = numbers[0];
        break;
      case codes.setFont:
        setFont(values as [string, number]);
        break;
      case codes.setGState:
        for (const [key, value] of (values as [[string, unknown][]])[0]) {
          if (key === 'Font') setFont(value as [string, number]);
        }
        break;
      case codes.showText: {
        const [glyphs] = values as [(Glyph | number)[]];
        pen = translate(pen, typesetter.show(glyphs, state, compose(state.matrix, pen)), 0);
        break;
      }
      case codes.constructPath: {
        const [paint, [path]] = values as [number, [ArrayLike<number> | null]];
        if (!path || paint === codes.endPath) break;
        const filled = paint === codes.fill || paint === codes.eoFill;
        addPathRules(rules, path, state.matrix, filled ? 'fill' : 'stroke');
        break;
      }
    }
  });
  return { words: typesetter.words, rules, directions: typesetter.directions };
}
