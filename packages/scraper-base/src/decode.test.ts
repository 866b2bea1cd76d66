import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decodeText } from './decode.js';

const WESTERN = 'Sample® Lake’s “cache” events – all of them™\nSecond line\n';
const JAPANESE = 'LOAD.ANY\n(Event 03H, Umask 02H) 読み込みの回数を表します。\n';
const decode = (bytes: Uint8Array) => decodeText({ path: 'page.txt', bytes });

describe('decodeText', () => {
  it.each([
    ['UTF-8 with a mark', WESTERN, 'utf8', true],
    ['UTF-16LE with a mark', JAPANESE, 'utf-16le', true],
    ['UTF-16BE with a mark', WESTERN, 'utf-16be', true],
    ['UTF-16LE with no mark', WESTERN, 'utf-16le', false],
    ['UTF-16BE with no mark', JAPANESE, 'utf-16be', false],
    ['UTF-32 with a mark', WESTERN, 'utf-32le', true],
    ['Windows-1252', WESTERN, 'windows-1252', false],
    ['Windows-1252 that is valid Shift_JIS', 'the core’s cache\n', 'windows-1252', false],
    ['Shift_JIS', JAPANESE, 'shift_jis', false],
    ['EUC-JP', JAPANESE, 'euc-jp', false],
    ['English in Shift_JIS', 'the “core” × 2\n', 'shift_jis', false],
    ['English in EUC-JP', 'the “core” × 2\n', 'euc-jp', false],
    ['a declared code page', '<meta charset="koi8-r">Счётчик событий\n', 'koi8-r', false],
    ['a stale declaration', `<meta charset="utf-8">${WESTERN}`, 'windows-1252', false],
    ['a stale legacy declaration', `<meta charset="euc-jp">${JAPANESE}`, 'shift_jis', false],
  ])('reads %s', (_, text, charset, addBOM) => {
    expect(decode(iconv.encode(text, charset, { addBOM }))).toBe(text);
  });

  it.each([
    ['CRLF', 'a\r\nb\r\n', 'a\nb\n'],
    ['CR', 'a\r\rb', 'a\n\nb'],
    ['CRLF converted twice', 'a\r\r\nb', 'a\nb'],
    ['non-breaking spaces and hyphens', 'k8\u2011miss\u00a01', 'k8-miss 1'],
    ['invisible breaks in a name', 'L2_\u200bRQ\u00adSTS', 'L2_RQSTS'],
  ])('normalises %s', (_, saved, clean) => {
    expect(decode(Buffer.from(saved))).toBe(clean);
  });

  it('reads a stray Windows-1252 byte in UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from('“a” '), Buffer.from([0xae]), Buffer.from(' b')]);
    expect(decode(bytes)).toBe('“a” ® b');
  });

  it.each([
    ['an empty file', Buffer.alloc(0), 'the file is empty'],
    ['a mark and blanks', Buffer.from('\ufeff \r\n'), 'the file is empty'],
    ['binary data', Uint8Array.from({ length: 999 }, (_, at) => at * 7), 'the file is binary'],
    [
      'an undeclared code page',
      iconv.encode('Счётчик событий процессора', 'windows-1251'),
      'the character set is not recognised',
    ],
  ])('refuses %s', (_, bytes, cause) => {
    expect(() => decode(bytes)).toThrow(`page.txt: ${cause}`);
  });
});
