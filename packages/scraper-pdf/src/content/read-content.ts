import type * as Pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { PageContent } from './page-content.js';
import { toMatrix } from './matrix.js';
import { trace } from './trace.js';
import type { Font } from './typesetter.js';

const BOLD_FONT = /bold|black|heavy|demi|medium|[-,]bd/i;

/** What is printed on a page, turned so that most of its text is upright. */
export async function readContent(
  page: Pdfjs.PDFPageProxy,
  pdfjs: typeof Pdfjs,
): Promise<PageContent> {
  const { fnArray: operations, argsArray: operands } = await page.getOperatorList({
    annotationMode: pdfjs.AnnotationMode.DISABLE,
  });
  const fonts = new Map<string, Font>();
  for (let index = 0; index < operations.length; index++) {
    if (operations[index] !== pdfjs.OPS.setFont) continue;
    const [id] = operands[index] as [string];
    if (!fonts.has(id)) fonts.set(id, await loadFont(page, id));
  }
  page.cleanup();

  const turnedBy = (turns: number): PageContent & { directions: number[] } => {
    const { transform, width, height, rotation } = page.getViewport({
      scale: 1,
      rotation: page.rotate - 90 * turns,
    });
    return {
      ...trace({ codes: pdfjs.OPS, operations, operands, fonts }, toMatrix(transform)),
      height,
      view: { width, rotation },
    };
  };
  const content = turnedBy(0);
  // A wide table may be printed sideways on an upright page.
  const turns = content.directions.indexOf(Math.max(...content.directions));
  return turns === 0 ? content : turnedBy(turns);
}

async function loadFont(page: Pdfjs.PDFPageProxy, id: string): Promise<Font> {
  const font = await new Promise<{ name?: string; fontMatrix?: number[] } | undefined>(
    (resolve) => {
      page.commonObjs.get(id, resolve);
    },
  );
  return { bold: BOLD_FONT.test(font?.name ?? ''), unit: font?.fontMatrix?.[0] ?? 0.001 };
}
