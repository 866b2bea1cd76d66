import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type * as Pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
import { LocalPort } from './local-port.js';

interface WorkerModule {
  WorkerMessageHandler: { initializeFromPort(port: LocalPort): void };
}

const WORKER = 'pdfjs-dist/legacy/build/pdf.worker.mjs';
const { push } = Array.prototype;
const { parse, stringify } = JSON;
const response = Object.getOwnPropertyDescriptor(globalThis, 'Response') ?? {};
/** pdfjs looks at `Response`, which loads Node's HTTP client, whose WebAssembly fails under `ulimit -v`. */
const RESPONSE_STAND_IN = { value: { prototype: {} }, configurable: true };

/**
 * Loads pdfjs on first use, and starts a worker for one document. For the sake of corner cases that
 * it never meets, its legacy build replaces some built-ins with much slower scripts, for the whole
 * process. They are put back.
 */
export async function loadPdfjs(): Promise<{ pdfjs: typeof Pdfjs; worker: Pdfjs.PDFWorker }> {
  Object.defineProperty(globalThis, 'Response', RESPONSE_STAND_IN);
  try {
    const pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');
    const { WorkerMessageHandler } = (await import(WORKER)) as WorkerModule;
    const port = new LocalPort();
    WorkerMessageHandler.initializeFromPort(port);
    const verbosity = pdfjs.VerbosityLevel.ERRORS;
    return { pdfjs, worker: pdfjs.PDFWorker.create({ port: port as never, verbosity }) };
  } finally {
    Object.defineProperty(globalThis, 'Response', response);
    Array.prototype.push = push;
    Object.assign(JSON, { parse, stringify });
  }
}

/** Chinese, Japanese and Korean fonts name a standard character map, which comes with pdfjs. */
export function characterMapFolder(): string {
  return `${dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'))}/cmaps/`;
}

/**
 * With no web page to load a font into, pdfjs draws the outline of every glyph, which for a Chinese
 * manual is a third of all its work. This stands in for the page, and throws the fonts away.
 */
export const FONT_SINK: object = {
  createElement: () => ({ sheet: { cssRules: [], insertRule: () => 0 }, remove: () => undefined }),
  documentElement: { getElementsByTagName: () => [{ append: () => undefined }] },
};
