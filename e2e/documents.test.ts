import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  builtDatabase,
  corpusPath,
  hasCorpus,
  inTemporaryFolder,
  pmudb,
  sampleEventFile,
} from '@pmudb/testing';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';

type Scraped = Record<string, any>;

function scrape(path: string): Scraped[] {
  const { events } = JSON.parse(pmudb(['scrape', path, '--json']).stdout);
  return events.map((event: Scraped) => ({ ...event, locator: undefined, section: undefined }));
}

const encodings = (path: string) =>
  scrape(corpusPath(path)).map(({ name, code, umask, cmask, inv, edge }) => ({
    name,
    numbers: [code, umask, cmask, inv, edge],
  }));

describe.skipIf(!hasCorpus)('Westmere', () => {
  it('has the same 274 encodings in every form', () => {
    const mdoc = encodings('freebsd/pmc.westmere.3');
    expect(mdoc).toHaveLength(274);
    expect(mdoc.filter(({ numbers }) => numbers[2])).toEqual([
      { name: 'UOPS_ISSUED.STALLED_CYCLES', numbers: ['0xe', '0x1', '0x1', '0x1', undefined] },
    ]);
    expect(encodings('freebsd/pmc.westmere.html')).toEqual(mdoc);
    expect(encodings('freebsd/pmc.westmere.txt')).toEqual(mdoc);
    expect(encodings('saved-text/freebsd-westmere-ja.txt')).toEqual(mdoc);
    expect(encodings('saved-text/freebsd-westmere-en.txt')).toEqual(
      mdoc.map((event) => ({ ...event, name: null })),
    );
  });

  it('has English and Japanese descriptions in its database', () => {
    const [core] = builtDatabase('westmereep-sp').pmus;
    const onPage = core!.events.filter(({ provenance }) =>
      provenance.some(({ locator }) => locator.includes('westmere-ja')),
    );
    expect(onPage.length).toBeGreaterThan(260);
    expect(onPage.filter(({ descriptions }) => !descriptions?.en || !descriptions.ja)).toEqual([]);
  });
});

describe.skipIf(!hasCorpus)('Silvermont', () => {
  it('has the same 153 rows in text and in HTML', () => {
    const html = scrape(corpusPath('rebuilt/intel-silvermont.html'));
    expect(html).toHaveLength(153);
    expect(scrape(corpusPath('saved-text/intel-silvermont-table.txt'))).toEqual(html);
  });

  it("has the codes of Intel's JSON", () => {
    const file = corpusPath('intel-perfmon/SLM/events/Silvermont_core.json');
    const { Events } = JSON.parse(readFileSync(file, 'utf8'));
    const intel = new Map<string, Scraped>(
      Events.map((event: Scraped) => [event.EventName, event]),
    );
    const first = (list = '0') => BigInt(list.split(',')[0]!);
    for (const { name, code, umask, edge, extra } of scrape(
      corpusPath('rebuilt/intel-silvermont.html'),
    )) {
      // Only the page has a row for the precise use of an event, and a second name for core cycles.
      const entry = intel.get(
        name
          .replace(/ANY_PS$/, 'ANY_P')
          .replace(/_PS$/, '')
          .replace('.THREAD', '.CORE'),
      )!;
      expect([code, umask, edge, extra?.value].map(first), name).toEqual(
        [entry.EventCode, entry.UMask, entry.EdgeDetect, entry.MSRValue].map(first),
      );
    }
  });
});

describe.skipIf(!hasCorpus)('copies that lost their names', () => {
  it.each([
    ['freebsd-westmere-en', 274],
    ['illumos-goldmont', 83],
    // 61 titles, and the 89 units that have a description.
    ['illumos-zen1', 150],
    ['vtune-sandybridge', 1132],
  ])('%s gives its entries and says why they have no names', (file, count) => {
    const { stdout } = pmudb(['scrape', corpusPath(`saved-text/${file}.txt`), '--json']);
    expect(JSON.parse(stdout)).toMatchObject({
      events: Array(count).fill({ name: null }),
      diagnostics: [{ code: 'names-lost', message: expect.stringContaining('lost the terms') }],
    });
  });
});

describe('re-saved copies', () => {
  const samples = (words: string) => ({
    HTML: `<html><head><meta charset="utf-8"></head><body><table>
<tr><th>Event Name</th><th>Event Code</th><th>Umask</th><th>Description</th></tr>
<tr><td>LLC.MISS</td><td>2EH</td><td>41H</td><td>${words}</td></tr>
</table></body></html>\n`,
    JSON: JSON.stringify(
      JSON.parse(sampleEventFile([['LLC.MISS', '0x2E', '0x41']]), (key, value) =>
        value?.EventName ? { ...value, BriefDescription: words, PublicDescription: words } : value,
      ),
      null,
      1,
    ),
    text: `LLC.MISS\n(Event 2EH, Umask 41H) ${words}\n`,
  });
  const WESTERN = 'The core’s “last” misses®.';
  const JAPANESE = '最後のキャッシュのミスを表します。';
  const saves: [string, string, (text: string) => Uint8Array | string][] = [
    ['a byte-order mark', WESTERN, (text) => `\ufeff${text}`],
    ['UTF-16LE', JAPANESE, (text) => iconv.encode(text, 'utf-16le', { addBOM: true })],
    ['UTF-16BE', WESTERN, (text) => iconv.encode(text, 'utf-16be', { addBOM: true })],
    ['Windows-1252', WESTERN, (text) => iconv.encode(text, 'windows-1252')],
    ['Shift_JIS', JAPANESE, (text) => iconv.encode(text, 'shift_jis')],
    ['EUC-JP', JAPANESE, (text) => iconv.encode(text, 'euc-jp')],
    ['CRLF', WESTERN, (text) => text.replaceAll('\n', '\r\n')],
    ['non-breaking spaces', WESTERN, (text) => text.replaceAll(' ', '\u00a0')],
    ['gzip', WESTERN, (text) => gzipSync(text)],
    ['2eh', WESTERN, (text) => text.replace(/2EH|0x2E/, '2eh')],
    ['0X2e', WESTERN, (text) => text.replace(/2EH|0x2E/, '0X2e')],
  ];

  it.each(['HTML', 'JSON', 'text'] as const)('of %s give the result of the clean file', (form) =>
    inTemporaryFolder((folder) => {
      const path = join(folder, 'events');
      const read = (content: Uint8Array | string) => {
        writeFileSync(path, content);
        return scrape(path);
      };
      const clean = new Map(
        [WESTERN, JAPANESE].map((words) => [words, read(samples(words)[form])]),
      );
      for (const [words, events] of clean) {
        expect(events).toMatchObject([{ name: 'LLC.MISS', code: '0x2e', description: words }]);
      }
      for (const [title, words, save] of saves) {
        expect(read(save(samples(words)[form])), title).toEqual(clean.get(words));
      }
    }),
  );
});

it("reads a table as what it is, whatever a terminal's colours in it", () =>
  inTemporaryFolder((folder) => {
    const path = join(folder, 'page');
    writeFileSync(path, 'Event Name,Event Code\n\x1b[1mLLC.MISS\x1b[0m,0x2E\n');
    expect(JSON.parse(pmudb(['scrape', path, '--json']).stdout)).toMatchObject({
      format: 'csv',
      events: [{ name: 'LLC.MISS', code: '0x2e' }],
    });
  }));

it.each([
  ['empty', '', 'the file is empty'],
  ['binary', '\x01\x02\x03'.repeat(99), 'binary data'],
  ['truncated', '<html><body><table><tr><th>Event Na', 'truncated'],
  ['unrelated', 'Dear reader,\nthe following events are planned:\nlunch\n', 'no '],
])('names the cause in one line for a file that is %s', (_, content, cause) =>
  inTemporaryFolder((folder) => {
    writeFileSync(join(folder, 'page'), content);
    const { status, stderr } = pmudb(['scrape', join(folder, 'page')]);
    expect(status).toBe(1);
    expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(`page.*${cause}`)]);
  }),
);
