import { inflateRawSync, inflateSync } from 'node:zlib';
import { streamCipherOf } from './stream-cipher.js';

/** Hundreds of times a page's drawing operations or a font. */
export const MAX_STREAM_BYTES: number = 128 * 2 ** 20;
const DICTIONARY_REACH = 2048;
const NUMBER_REACH = 16;
const OBJECT = /(\d{1,8})\s(\d{1,5}) obj/;
const NOT_ENCRYPTED = /\/Type\s*\/(?:XRef|Metadata)\b/;
const FLUSH_MARK = Buffer.from([0, 0, 0xff, 0xff]);
/** A header and a line's end. */
const EMPTY_LENGTH = 4;
/** Noise does not unpack to so much. */
const MIN_PROOF_BYTES = 64;

export interface StreamFault {
  kind: 'corrupt' | 'oversized';
  /** Where the stream starts in the file. */
  offset: number;
}

interface PackedStream {
  offset: number;
  /** Where "endstream" is, or -1. */
  end: number;
  /** From the object's number on. */
  head: string;
}

/**
 * The first compressed stream that does not unpack. pdfjs would read such a page up to the fault,
 * and say nothing of the rest. `text` is the file's bytes, one character each.
 */
export function findStreamFault(bytes: Uint8Array, text: string): StreamFault | undefined {
  const isEncrypted = /\/Encrypt\b/.test(text);
  const decipher = isEncrypted ? streamCipherOf(text) : undefined;
  if (isEncrypted && !decipher) return undefined;
  // A file that needs a password has another key, under which nothing unpacks.
  let isKeyProven = !isEncrypted;
  let fault: StreamFault | undefined;
  for (const { offset, end, head } of packedStreams(text)) {
    if (end < 0) return { kind: 'corrupt', offset };
    const [, object, generation] = OBJECT.exec(head) ?? [];
    if (decipher && (object === undefined || NOT_ENCRYPTED.test(head))) continue;
    const data = bytes.subarray(offset, end);
    try {
      const length = unpackedLength(decipher?.(data, Number(object), Number(generation)) ?? data);
      isKeyProven ||= length > MIN_PROOF_BYTES;
    } catch (error) {
      fault ??= { kind: error instanceof RangeError ? 'oversized' : 'corrupt', offset };
      isKeyProven ||= error instanceof RangeError;
    }
    if (fault && isKeyProven) return fault;
  }
  return undefined;
}

function unpackedLength(packed: Uint8Array): number {
  const options = { maxOutputLength: MAX_STREAM_BYTES };
  try {
    return inflateSync(packed, options).length;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'Z_BUF_ERROR') throw error;
    // Some writers leave off the checksum, or the last block, which loses nothing.
    if (packed.length <= EMPTY_LENGTH || Buffer.from(packed.subarray(-8)).includes(FLUSH_MARK))
      return 0;
    return inflateRawSync(packed.subarray(2), options).length;
  }
}

function* packedStreams(text: string): Generator<PackedStream> {
  const opening = />>\s*stream\r?\n/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const offset = opening.lastIndex;
    const end = text.indexOf('endstream', offset);
    const before = text.slice(Math.max(0, match.index - DICTIONARY_REACH), match.index);
    const start = before.lastIndexOf(' obj');
    const dictionary = before.slice(start + 1);
    const isPacked =
      /\/Filter\s*(?:\[\s*)?\/FlateDecode/.test(dictionary) && !/\/Length 0\b/.test(dictionary);
    if (end < 0 || (isPacked && !/\/Subtype\s*\/Image\b/.test(dictionary))) {
      yield { offset, end, head: before.slice(Math.max(0, start - NUMBER_REACH)) };
    }
    if (end < 0) return;
    opening.lastIndex = end;
  }
}
