import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const HEAD_BYTES = 4096;

const BYTE_ORDER_MARKS: readonly [mark: readonly number[], charset: string][] = [
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** As HTML, XML and roff (in an Emacs mode line) declare it. */
const DECLARATION = /(?:charset\s?=|encoding\s?=|coding:)\s?["']?([\w-]{2,30})/i;
const KANA = /[\u3041-\u30ff]/g;
const KANJI_OR_HALF_WIDTH = /[\u4e00-\u9fff\ue000-\ufaff\uff61-\uff9f]/g;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Without a mark, UTF-16 shows as zeros on one side of each ASCII character. */
function wideCharset(head: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => mark.every((byte, at) => head[at] === byte));
  if (marked || !head.includes(0)) return marked?.[1];
  const zeros = (side: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > head.length / 20 && even < odd / 10) return 'utf-16le';
  if (even > head.length / 20 && odd < even / 10) return 'utf-16be';
  return undefined;
}

/** The last character is let off, as a file may be cut in the middle of one. */
function decodeCleanly(bytes: Buffer, charset: string): string | undefined {
  const text = iconv.decode(bytes, charset);
  return text.slice(0, -1).includes('\ufffd') ? undefined : text;
}

/** A re-saved file keeps its old declaration, so one counts only if the bytes bear it out. */
function asDeclared(bytes: Buffer, head: Buffer): string | undefined {
  const charset = DECLARATION.exec(head.toString('latin1'))?.[1];
  if (!charset || /^(?:utf|iso-?8859-1$|latin-?1|windows-1252)/i.test(charset)) return undefined;
  return iconv.encodingExists(charset) ? decodeCleanly(bytes, charset) : undefined;
}

/**
 * Western punctuation is often valid Shift_JIS too, but then reads as kanji with no kana. A
 * statistical detector cannot tell: these documents are nearly all ASCII.
 */
function asJapanese(bytes: Buffer): string | undefined {
  return ['euc-jp', 'shift_jis']
    .map((charset) => decodeCleanly(bytes, charset))
    .find((text) => text && count(text, KANA) * 5 >= count(text, KANJI_OR_HALF_WIDTH));
}

const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** UTF-8 into which an editor has put a few Windows-1252 characters. */
function asMixedUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString('utf8');
  if (count(text, /[\u0080-\ufffc]/g) < count(text, /\ufffd/g) * 2) return undefined;
  return bytes
    .toString('latin1')
    .replace(UTF8_SEQUENCE, (sequence) =>
      iconv.decode(Buffer.from(sequence, 'latin1'), sequence[1] ? 'utf8' : 'windows-1252'),
    );
}

/** Whole words of bytes above ASCII are another script, in a code page that nothing names. */
function asWestern(bytes: Buffer): string | undefined {
  const isOtherScript = count(bytes.toString('latin1'), /[\xa1-\xff]{6}/g) >= 3;
  return isOtherScript ? undefined : iconv.decode(bytes, 'windows-1252');
}

/** Undefined if the bytes fit no character set that is known or declared. */
export function decodeBytes(input: Uint8Array): string | undefined {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const head = bytes.subarray(0, HEAD_BYTES);
  const wide = wideCharset(head);
  if (wide) return iconv.decode(bytes, wide);
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return asMixedUtf8(bytes) ?? asJapanese(bytes) ?? asDeclared(bytes, head) ?? asWestern(bytes);
}
