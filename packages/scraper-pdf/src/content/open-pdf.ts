import { PmudbError } from '@pmudb/model';
import type { InputFile } from '@pmudb/scraper-base';
import { findStreamFault, MAX_STREAM_BYTES } from './check-streams.js';
import type { PageContent } from './page-content.js';
import { characterMapFolder, FONT_SINK, loadPdfjs } from './load-pdfjs.js';
import { readContent } from './read-content.js';

export interface Pdf {
  pageCount: number;
  read(page: number): Promise<PageContent>;
  close(): Promise<void>;
}

/** How far from the ends of the file its first and last markers may be, in bytes. */
const HEADER_REACH = 1024;
const TRAILER_REACH = 65_536;

export function looksLikePdf(bytes: Uint8Array): boolean {
  return /(?:^|[\r\n\xbf])\s{0,8}%PDF-\d/.test(latin1(bytes.subarray(0, HEADER_REACH)));
}

/** A picture's dictionary is never compressed, so it shows in the bytes. */
export function hasPictures(bytes: Uint8Array): boolean {
  return /\/Subtype\s*\/Image\b/.test(latin1(bytes));
}

export async function openPdf({ path, bytes }: InputFile): Promise<Pdf> {
  const damaged = (cause: string): PmudbError =>
    new PmudbError('pdf-damaged', `${path}: the PDF is damaged (${cause}). Get a fresh copy.`);
  const text = latin1(bytes);
  // pdfjs would read what is left of a cut file, and say nothing of the rest.
  if (!text.slice(-TRAILER_REACH).includes('%%EOF')) throw damaged('it is cut short');
  const fault = findStreamFault(bytes, text);
  if (fault?.kind === 'corrupt') throw damaged(`the data at byte ${fault.offset} does not unpack`);
  if (fault) {
    throw new PmudbError(
      'pdf-too-large',
      `${path}: the data at byte ${fault.offset} unpacks to more than the limit of ${MAX_STREAM_BYTES / 2 ** 20} MiB.`,
    );
  }

  const { pdfjs, worker } = await loadPdfjs().catch((error: unknown) => {
    throw new PmudbError(
      'pdf-reader-missing',
      `${path}: pdfjs-dist does not load (${causeOf(error)}). Install pmudb with its optional dependencies.`,
    );
  });
  // Scripts run only in pdfjs's viewer sandbox, which is never loaded.
  const task = pdfjs.getDocument({
    // pdfjs takes over the buffer that it is given.
    data: new Uint8Array(bytes),
    verbosity: pdfjs.VerbosityLevel.ERRORS,
    worker,
    cMapUrl: characterMapFolder(),
    isEvalSupported: false,
    disableFontFace: false,
    ownerDocument: FONT_SINK as never,
    useSystemFonts: false,
    // Pictures are never decoded.
    maxImageSize: 0,
  });
  try {
    const document = await task.promise;
    return {
      pageCount: document.numPages,
      read: async (number) => {
        try {
          return await readContent(await document.getPage(number), pdfjs);
        } catch (error) {
          throw damaged(`page ${number}: ${causeOf(error)}`);
        }
      },
      close: () => task.destroy(),
    };
  } catch (error) {
    await task.destroy();
    if (!(error instanceof Error && error.name === 'PasswordException')) {
      throw damaged(causeOf(error));
    }
    throw new PmudbError(
      'pdf-password',
      `${path}: the PDF is password-protected. Save a copy without the password and read that.`,
    );
  }
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}
