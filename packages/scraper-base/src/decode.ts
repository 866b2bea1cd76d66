import { PmudbError } from '@pmudb/model';
import { decodeBytes } from './charset.js';
import type { InputFile } from './scraper.js';

/** The largest real input, a vendor's uncore file, is under 10 MB. */
const MAX_TEXT_BYTES = 128 * 2 ** 20;

const BINARY_SAMPLE_LENGTH = 8192;
const BINARY_SHARE = 0.02;
/** Backspace and escape are absent: a terminal rendering is full of them. */
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTER = /[\0-\x06\x0e-\x19\x1c-\x1f]/g;

const SPACE_LOOKALIKE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;
/** With the NUL of fixed-width exports, and the Ctrl-Z that DOS editors end a file with. */
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\0\x1a\u00ad\u200b\u200e\u200f\u2060\ufeff]/g;

/** Replaces what differs between two saves of one text: line ends, odd spaces and hyphens. */
export function normaliseText(text: string): string {
  if (!/[^\t\n -~]/.test(text)) return text;
  return text
    .replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n'))
    .replace(SPACE_LOOKALIKE, ' ')
    .replace(INVISIBLE, '')
    .replace(/[\u2010\u2011]/g, '-');
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, BINARY_SAMPLE_LENGTH);
  return (sample.match(CONTROL_CHARACTER)?.length ?? 0) > sample.length * BINARY_SHARE;
}

/** A file's text, whichever way it was saved. Refuses a file that is empty, binary or huge. */
export function decodeText({ path, bytes }: InputFile): string {
  if (bytes.length > MAX_TEXT_BYTES) {
    const limit = `${MAX_TEXT_BYTES / 2 ** 20} MiB`;
    throw new PmudbError('input-too-large', `${path}: a text file may be at most ${limit}`);
  }
  const decoded = decodeBytes(bytes);
  if (isBinary(decoded ?? String.fromCharCode(...bytes.subarray(0, BINARY_SAMPLE_LENGTH)))) {
    throw new PmudbError('binary-input', `${path}: the file is binary data, not a document`);
  }
  if (decoded === undefined) {
    const message = `${path}: the character set is not recognised; save the file as UTF-8`;
    throw new PmudbError('unknown-charset', message);
  }
  const text = normaliseText(decoded);
  if (!/\S/.test(text)) throw new PmudbError('empty-input', `${path}: the file is empty`);
  return text;
}
