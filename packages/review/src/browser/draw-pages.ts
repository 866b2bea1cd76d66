import type * as Pdfjs from 'pdfjs-dist';

function embedded(id: string): Uint8Array<ArrayBuffer> {
  const text = atob(document.getElementById(id)?.textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function importEmbedded(id: string): Promise<unknown> {
  return import(URL.createObjectURL(new Blob([embedded(id)], { type: 'text/javascript' })));
}

/** Gives pdfjs the fonts and character maps that it would otherwise download. */
class EmbeddedData {
  fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
    const bytes = embedded(`${kind === 'cMapUrl' ? 'cmaps' : 'standard_fonts'}/${filename}`);
    return bytes.length > 0 ? Promise.resolve(bytes) : Promise.reject(new Error(`no ${filename}`));
  }
}

let library: Promise<unknown> | undefined;
const opened = new Map<string, Promise<Pdfjs.PDFDocumentProxy>>();

async function open(id: string): Promise<Pdfjs.PDFDocumentProxy> {
  // A page that was opened from disk may start no worker. Once imported, its code runs in this thread.
  library ??= importEmbedded('legacy/build/pdf.worker.min.mjs').then(() =>
    importEmbedded('legacy/build/pdf.min.mjs'),
  );
  const { getDocument, VerbosityLevel } = (await library) as typeof Pdfjs;
  return getDocument({
    data: embedded(id),
    BinaryDataFactory: EmbeddedData,
    isEvalSupported: false,
    useSystemFonts: false,
    useWasm: false,
    verbosity: VerbosityLevel.ERRORS,
  }).promise;
}

async function draw(paper: HTMLElement): Promise<HTMLCanvasElement> {
  const { pdf = '', page: number, rotation: degrees } = paper.dataset;
  const file = opened.get(pdf) ?? open(pdf);
  opened.set(pdf, file);
  const page = await (await file).getPage(Number(number));
  const rotation = Number(degrees);
  const pixels = Number.parseFloat(paper.style.width) * Math.max(1.5, devicePixelRatio);
  const scale = pixels / page.getViewport({ scale: 1, rotation }).width;
  const viewport = page.getViewport({ scale, rotation });
  const { width, height } = viewport;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  await page.render({ canvas, viewport }).promise;
  page.cleanup();
  return canvas;
}

/** Draws the pages near the window, one at a time, and frees the others. */
export function drawPagesInView(): void {
  const waiting = new Set<HTMLElement>();
  let isDrawing = false;
  const drawWaiting = async (): Promise<void> => {
    isDrawing = true;
    for (const paper of waiting) {
      // A page that cannot be drawn keeps showing its words.
      const canvas = await draw(paper).catch((error: unknown) => console.error(error));
      if (!waiting.delete(paper) || !canvas) continue;
      paper.replaceChildren(canvas);
      paper.classList.add('drawn');
    }
    isDrawing = false;
  };
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        const paper = target.querySelector<HTMLElement>('.paper');
        if (!paper) continue;
        if (isIntersecting) waiting.add(paper);
        else waiting.delete(paper);
        paper.replaceChildren();
        paper.classList.remove('drawn');
      }
      if (!isDrawing) void drawWaiting();
    },
    { rootMargin: '100% 0px' },
  );
  document.querySelectorAll('.pdf .part').forEach((part) => observer.observe(part));
}
