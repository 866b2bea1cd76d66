import { deflateSync } from 'node:zlib';
import { PmudbError } from '@pmudb/model';
import { corpusFile, hasCorpus } from '@pmudb/testing';
import fc from 'fast-check';
import { PDFHexString, PDFName, PDFNumber, type PDFDocument } from 'pdf-lib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { makePdf, table, withText, type Text } from '../samples/make-pdf.js';
import { looksLikePdf, scrapePdf } from './index.js';
import { MAX_STREAM_BYTES } from './content/check-streams.js';
import { MAX_PAGES, MAX_WORDS_PER_PAGE } from './read-pages.js';

const eventPage = (name: string, code: string) =>
  withText(
    table({
      xs: [50, 100, 150, 300, 500],
      top: 100,
      rules: 'all',
      rows: [
        ['Event\nNum.', 'Umask\nValue', 'Event Mask Mnemonic', 'Description'],
        [code, '02H', name, 'Counts things.'],
      ],
    }),
    [50, 90, `Table 9-${code[0]}. Events`, { bold: true }],
  );
const pages = [eventPage('LOADS.BLO\nCKED', '13H'), eventPage('STORES.ANY', '24H')];
const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

afterEach(() => vi.restoreAllMocks());

describe('scrapePdf', () => {
  it('leaves the built-ins as they were', async () => {
    const before = [Array.prototype.push, JSON.parse, JSON.stringify];
    await scrapePdf(await makePdf(pages));
    expect([Array.prototype.push, JSON.parse, JSON.stringify]).toEqual(before);
  });

  it('names the pages that seem to list events and give nothing', async () => {
    const rows = ['01', '02', '04', '08'].map((mask) => [`LOADS.KIND_${mask}`, mask, '2E']);
    const { diagnostics } = await scrapePdf(
      await makePdf([table({ xs: [50, 200, 250, 300], top: 100, rows })]),
    );
    expect(diagnostics).toMatchObject([
      { code: 'pdf-page-not-read', locator: 'sample.pdf#page=1' },
    ]);
  });

  it('does not take headings with a tab in them for a table', async () => {
    const text = ['Loads', 'Stores', 'Jumps'].flatMap((title, at): Text[] => [
      [50, 100 + 30 * at, `Event Select C${at}h`, { bold: true }],
      [200, 100 + 30 * at, title, { bold: true }],
      [50, 115 + 30 * at, 'Counts them.'],
    ]);
    const { events } = await scrapePdf(await makePdf([{ text }]));
    expect(events.map(({ title, fields }) => `${title} ${fields.event}`)).toEqual([
      'Loads 0xc0',
      'Stores 0xc1',
      'Jumps 0xc2',
    ]);
  });

  it('mends a row that is cut above a repeated caption and header', async () => {
    const page = (...rows: string[][]) =>
      withText(
        table({ xs: [50, 150, 300, 500], top: 104, padding: 0, rows }),
        [53, 84, 'Table 3. PMU events', { bold: true }],
        [53, 104, 'Event number', { bold: true }],
        [153, 104, 'Mnemonic', { bold: true }],
        [303, 104, 'Description', { bold: true }],
      );
    const { events, diagnostics } = await scrapePdf(
      await makePdf([
        page(['0x01', 'ONE_A', 'First.'], ['0x02', 'TWO_A', 'Cut in']),
        page(
          ['', '', 'two halves.'],
          ['0x03', 'THREE_A', 'Next.'],
          ['0x04', 'FOUR_A', 'Last\nof all.'],
        ),
      ]),
    );
    expect([events[1]?.descriptions?.en?.long, events.length, diagnostics]).toEqual([
      'Cut in two halves.',
      4,
      [],
    ]);
  });

  it('gives each claim its page and caption', async () => {
    expect((await scrapePdf(await makePdf(pages))).events).toMatchObject([
      {
        name: 'LOADS.BLOCKED',
        fields: { event: '0x13', umask: '0x2' },
        section: 'Table 9-1. Events',
        page: 1,
        locator: 'sample.pdf#page=1',
      },
      { name: 'STORES.ANY', section: 'Table 9-2. Events', page: 2 },
    ]);
  });

  it('reads only the wanted pages, reports progress and leaves the bytes alone', async () => {
    const file = await makePdf(pages);
    const onProgress = vi.fn();
    const { events } = await scrapePdf(file, { pages: [[2, 2]], onProgress });
    expect(events.map(({ name }) => name)).toEqual(['STORES.ANY']);
    expect(onProgress.mock.calls).toEqual([[1, 1]]);
    expect(looksLikePdf(file.bytes)).toBe(true);
  });

  it('reports the pages that have no text', async () => {
    const { diagnostics } = await scrapePdf(await makePdf([...pages, { text: [] }]));
    expect(diagnostics).toMatchObject([
      { code: 'pdf-page-without-text', locator: 'sample.pdf#page=3' },
    ]);
  });

  it('runs no script and prints nothing', async () => {
    const printers = (['log', 'info', 'warn', 'error'] as const).map((name) =>
      vi.spyOn(console, name),
    );
    const file = await makePdf(pages, (document) => {
      document.addJavaScript('open', 'globalThis.scriptRan = true; console.log("ran");');
    });
    expect((await scrapePdf(file)).events).toHaveLength(2);
    expect(globalThis).not.toHaveProperty('scriptRan');
    for (const printer of printers) expect(printer).not.toHaveBeenCalled();
  });
});

describe('a PDF that cannot be read', () => {
  const lock = ({ context }: PDFDocument) => {
    const key = PDFHexString.of('ab'.repeat(32));
    context.trailerInfo.ID = context.obj([key, key]);
    context.trailerInfo.Encrypt = context.register(
      context.obj({ Filter: 'Standard', V: 1, R: 2, O: key, U: key, P: -4 }),
    );
  };
  const scan = async (document: PDFDocument) =>
    document.getPage(0).drawImage(await document.embedPng(PIXEL));
  const lengthen = (document: PDFDocument) => {
    const tree = document.catalog.Pages();
    for (let count = 1; count <= MAX_PAGES; count++)
      tree.Kids().push(document.context.register(document.getPage(0).node.clone()));
    tree.set(PDFName.of('Count'), PDFNumber.of(MAX_PAGES + 1));
  };
  const inflate = ({ context }: PDFDocument) =>
    context.register(
      context.stream(deflateSync(new Uint8Array(MAX_STREAM_BYTES + 1), { level: 1 }), {
        Filter: 'FlateDecode',
      }),
    );
  const corrupt = async () => {
    const file = await makePdf(pages);
    const end = Buffer.from(file.bytes).indexOf('endstream');
    file.bytes.fill(0x55, end - 60, end - 50);
    return file;
  };
  const bytesOf = (text: string) => ({ path: 'sample.pdf', bytes: new TextEncoder().encode(text) });

  it.each([
    ['scanned', () => makePdf([{ text: [] }], scan), /is scanned/],
    ['blank', () => makePdf([{ text: [] }]), /blank or damaged/],
    ['password-protected', () => makePdf(pages, lock), /is password-protected/],
    [
      'cut short',
      async () => ({ path: 'sample.pdf', bytes: (await makePdf(pages)).bytes.slice(0, -300) }),
      /damaged \(it is cut short\)/,
    ],
    ['corrupt within a page', corrupt, /damaged \(the data at byte \d+ does not unpack/],
    ['too large when unpacked', () => makePdf(pages, inflate), /limit of 128 MiB/],
    ['without a structure', async () => bytesOf('%PDF-1.4\nnothing\n%%EOF'), /is damaged/],
    ['too long', () => makePdf([{ text: [] }], lengthen), /has 10001 pages/],
    [
      'too dense',
      () => makePdf([{ text: [[0, 9, 'a '.repeat(MAX_WORDS_PER_PAGE + 1)]] }]),
      /page 1 has 40001 words/,
    ],
  ])(
    'says that it is %s',
    async (_, make, message) => {
      const error: unknown = await scrapePdf(await make()).catch((thrown: unknown) => thrown);
      expect(error).toBeInstanceOf(PmudbError);
      expect((error as Error).message).toMatch(/^sample\.pdf: /);
      expect((error as Error).message).toMatch(message);
    },
    30_000,
  );

  it('refuses pages that it does not have', async () => {
    await expect(scrapePdf(await makePdf(pages), { pages: [[2, 3]] })).rejects.toThrow(
      'has pages 1-2',
    );
  });

  it('gives claims or a clear error, whichever bytes are changed', async () => {
    const { path, bytes } = await makePdf(pages);
    const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), {
      minLength: 1,
      maxLength: 6,
    });
    const survives = fc.asyncProperty(changes, async (edits) => {
      const changed = bytes.slice();
      for (const [at, value] of edits) changed[at] = value;
      const outcome = await scrapePdf({ path, bytes: changed }).catch((error: unknown) => error);
      if (!(outcome instanceof PmudbError)) expect(outcome).toHaveProperty('format', 'pdf');
    });
    await fc.assert(survives, { seed: 4, numRuns: 150 });
  }, 60_000);
});

it.each([
  ['%PDF-1.7\n', true],
  ['HTTP/1.1 200 OK\r\n\r\n%PDF-1.4\n', true],
  ['A PDF starts with %PDF-1.7.', false],
  ['', false],
])('looksLikePdf(%j) is %s', (text, expected) => {
  expect(looksLikePdf(new TextEncoder().encode(text))).toBe(expected);
});

describe.skipIf(!hasCorpus)('the corpus', () => {
  it.each([
    [
      'nehalem-analysis-guide',
      19,
      20,
      'UOPS_EXECUTED.CORE_STALL_COUNT',
      { event: '0xb1', umask: '0x3f', cmask: '0x1', inv: '0x1', edge: '0x1', any: '0x1' },
    ],
    [
      'nehalem-analysis-guide',
      26,
      27,
      'MEM_INST_RETIRED.LATENCY_ABOVE_THRESHOLD_200',
      { event: '0xb', umask: '0x10' },
    ],
    ['nehalem-analysis-guide', 38, 39, 'L2_RQSTS.REFERENCES', { event: '0x24', umask: '0xff' }],
    ['nehalem-analysis-guide', 44, 44, 'LSD_OVERFLOW', { event: '0x20', umask: '0x1' }],
    [
      'intel-sdm-3b',
      258,
      258,
      'DTLB_STORE_MISSES.WALK_COMPLETED_4K',
      { event: '0x49', umask: '0x2' },
    ],
    [
      'intel-sdm-3b',
      269,
      269,
      'CYCLE_ACTIVITY.STALLS_L1D_PENDING',
      { event: '0xa3', umask: '0xc', cmask: '0xc' },
    ],
  ])(
    '%s, pages %i-%i, has %s',
    async (guide, first, last, name, fields) => {
      const { events } = await scrapePdf(corpusFile(`pdf/${guide}.pdf`), {
        pages: [[first, last]],
      });
      expect(events.find((event) => event.name === name)?.fields).toEqual(fields);
    },
    30_000,
  );
});
