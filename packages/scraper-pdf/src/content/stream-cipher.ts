import { createDecipheriv, createHash } from 'node:crypto';

/** Deciphers the stream of the object with this number and generation. */
export type StreamCipher = (data: Uint8Array, object: number, generation: number) => Uint8Array;

/** What the PDF standard pads a password with, and so the whole of an empty one. */
const PADDING = Buffer.from(
  '28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a',
  'hex',
);
const STRING = String.raw`\s*(?:<([\da-fA-F\s]{0,200})>|\(((?:[^\\)]|\\[^]){0,200})\))`;
const ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '', '\r': '', '\r\n': '' }),
);
const DICTIONARY_REACH = 2048;
const AES_BLOCK = 16;

/**
 * The cipher of a file that opens with no password, as most of Intel's do: RC4 or 128-bit AES.
 * pdfjs keeps its own to itself. `text` is the file's bytes, one character each.
 */
export function streamCipherOf(text: string): StreamCipher | undefined {
  const at = text.search(/\/Filter\s*\/Standard\b/);
  const before = text.slice(Math.max(0, at - DICTIONARY_REACH), at);
  const dictionary =
    before.slice(before.lastIndexOf(' obj') + 1) +
    text
      .slice(at, at + DICTIONARY_REACH)
      .split('endobj', 1)
      .join();
  const [revision = 0, permissions] = [/\/R\s+(\d)/, /\/P\s+(-?\d+)/].map((pattern) =>
    Number(pattern.exec(dictionary)?.[1]),
  );
  const [owner, id] = [stringAfter('/O', dictionary), stringAfter(String.raw`/ID\s*\[`, text)];
  if (at < 0 || !owner || !id || !(revision <= 4)) return undefined;

  const length = revision === 2 ? 5 : 16;
  const plainMetadata = revision === 4 && /\/EncryptMetadata\s+false/.test(dictionary);
  const flags = littleEndian(permissions ?? 0, 4);
  let key = md5(PADDING, owner, flags, id, Buffer.alloc(plainMetadata ? 4 : 0, 0xff));
  for (let round = 0; revision > 2 && round < 50; round++) key = md5(key);
  const isAes = dictionary.includes('/AESV2');
  return (data, object, generation) => {
    const salt = [
      littleEndian(object, 3),
      littleEndian(generation, 2),
      Buffer.from(isAes ? 'sAlT' : ''),
    ];
    const own = md5(key.subarray(0, length), ...salt).subarray(0, length + 5);
    return isAes ? aes(own, data) : rc4(own, data);
  };
}

function stringAfter(key: string, text: string): Buffer | undefined {
  const [, hex, literal] = new RegExp(key + STRING).exec(text) ?? [];
  if (hex !== undefined) return Buffer.from(hex.replace(/\s/g, ''), 'hex');
  const plain = literal?.replace(/\\([0-7]{1,3}|\r\n|[^])/g, (_, escape: string) =>
    /^[0-7]/.test(escape)
      ? String.fromCharCode(parseInt(escape, 8))
      : (ESCAPES.get(escape) ?? escape),
  );
  return plain === undefined ? undefined : Buffer.from(plain, 'latin1');
}

function littleEndian(value: number, length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, at) => value >> (8 * at));
}

function md5(...parts: Uint8Array[]): Buffer {
  return createHash('md5').update(Buffer.concat(parts)).digest();
}

function aes(key: Uint8Array, data: Uint8Array): Uint8Array {
  // An empty stream may lack even its initialisation vector.
  if (data.length < AES_BLOCK) return new Uint8Array();
  const blocks = data.subarray(AES_BLOCK, data.length - (data.length % AES_BLOCK));
  const decipher = createDecipheriv('aes-128-cbc', key, data.subarray(0, AES_BLOCK));
  const padded = decipher.setAutoPadding(false).update(blocks);
  return padded.subarray(0, padded.length - Math.min(padded.at(-1) ?? 0, AES_BLOCK));
}

/** OpenSSL 3 no longer offers it. */
function rc4(key: Uint8Array, data: Uint8Array): Uint8Array {
  const state = new Uint8Array(256).map((_, at) => at);
  let j = 0;
  const swap = (i: number, step: number): number => {
    const first = state[i] ?? 0;
    j = (j + first + step) & 255;
    const second = state[j] ?? 0;
    state[i] = second;
    state[j] = first;
    return (first + second) & 255;
  };
  for (let i = 0; i < 256; i++) swap(i, key[i % key.length] ?? 0);
  j = 0;
  const plain = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++)
    plain[at] = (data[at] ?? 0) ^ (state[swap((at + 1) & 255, 0)] ?? 0);
  return plain;
}
