import { readFileSync } from 'node:fs';
import { constants, deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { scrapePdf } from '../index.js';
import { findStreamFault } from './check-streams.js';

const TEXT = 'BT (Some words, and then some other words.) Tj ET';

it.each([
  ['whole', deflateSync(TEXT), undefined],
  ['empty', Buffer.alloc(0), undefined],
  ['without its checksum', deflateSync(TEXT).subarray(0, -4), undefined],
  ['flushed and not ended', deflateSync(TEXT, { finishFlush: constants.Z_SYNC_FLUSH }), undefined],
  ['cut short', deflateSync(TEXT).subarray(0, -15), 'corrupt'],
])('a stream that is %s', (_, data, kind) => {
  const text = `1 0 obj <</Filter/FlateDecode>> stream\n${data.toString('latin1')}\nendstream`;
  expect(findStreamFault(Buffer.from(text, 'latin1'), text)?.kind).toBe(kind);
});

it('accepts an empty stream in an encrypted file', () => {
  const text = `${readFileSync(new URL('../../samples/encrypted/aes-128.pdf', import.meta.url), 'latin1')}
90 0 obj <</Filter/FlateDecode/Length 91 0 R>> stream\n\nendstream`;
  expect(findStreamFault(Buffer.from(text, 'latin1'), text)).toBeUndefined();
});

// One sample, encrypted by qpdf with an empty password.
describe.each(['rc4-40', 'rc4-128', 'aes-128'])('a PDF encrypted with %s', (cipher) => {
  const load = () =>
    readFileSync(new URL(`../../samples/encrypted/${cipher}.pdf`, import.meta.url));

  it('is read', async () => {
    const { events } = await scrapePdf({ path: 'a.pdf', bytes: load() });
    expect(events.map(({ name }) => name)).toEqual(['LOADS.ANY', 'STORES.ANY']);
  });

  it.each(['indexOf', 'lastIndexOf'] as const)(
    'is refused when a page is damaged (%s)',
    async (find) => {
      const bytes = load();
      bytes[bytes[find]('endstream') - 60] ^= 0x10;
      await expect(scrapePdf({ path: 'a.pdf', bytes })).rejects.toThrow(/does not unpack/);
    },
  );
});
