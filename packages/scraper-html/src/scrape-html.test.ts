import { findViolations, PmudbError } from '@pmudb/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { looksLikeHtml, scrapeHtml } from './scrape-html.js';

const scrape = (html: string) => scrapeHtml({ path: 'x.html', bytes: Buffer.from(html) });
const summary = (html: string) =>
  scrape(html).events.map(({ name, fields }) =>
    [
      name ?? '?',
      ...Object.keys(fields)
        .sort()
        .map((key) => fields[key]),
    ].join(' '),
  );

const HEADER = '<tr><th>Event Name<th>Event Code<th>Umask<th>Description';
const ROWS = '<tr><td>L2.HIT<td>24H<td>01H<td>Hits.<tr><td>L2.MISS<td>0x24<td>2<td>Misses.';
const TABLE = `<table>${HEADER}${ROWS}</table>`;
const BOTH = ['L2.HIT 0x24 0x1', 'L2.MISS 0x24 0x2'];

const PAGES = [
  ['a table with its end tags left out', TABLE],
  ['upper-case tags', TABLE.replace(/<[^>]+>/g, (tag) => tag.toUpperCase())],
  ['a table in <font>', `<font size=2>${TABLE}</font>`],
  ['a table in layout tables', `<table><tr><td>Menu<td><table><tr><td>${TABLE}</table></table>`],
  [
    'another order of columns, with headers in <td>',
    `<table><tr><td><b>Unit&nbsp;Mask</b><td>Notes<td>Mnemonic<td>Event<br>Num.
     <tr><td>01h<td><td><code>L2.<wbr>HIT</code><td>24h<tr><td>02h<td><td><p>L2.MISS</p><td>24h</table>`,
  ],
  [
    'a code and a name that span rows',
    `<table><tr><th>Event Code<th>Event Name<th>Umask Name<th>Umask
     <tr><td rowspan=2>24H<td rowspan=0>L2<td>HIT<td>01H<tr><td>MISS<td>02H</table>`,
  ],
  [
    'a title row, a header of two rows and a section row',
    `<table><thead><tr><th colspan=3>Table 1. Events
     <tr><th rowspan=2>Name<th colspan=2>Encoding<tr><th>Code<th>Umask<tbody>
     <tr><td colspan=99>Cache<tr><td>L2.HIT<td>24H<td>01H<tr><td>L2.MISS<td>24H<td>02H</table>`,
  ],
  ['a header in a table of its own', `<table>${HEADER}</table><table>${ROWS}</table>`],
  ['footnote marks on codes', TABLE.replace('<td>2<', '<td>2<sup>1</sup><')],
  ['a table inside a description', TABLE.replace('Hits.', '<table><tr><td>a<td>b</table>')],
  ['scripts and comments', TABLE.replace('24H', '<!--9--><script>9</script>24H')],
  [
    'Additional Info cells',
    `<table><tr><th>Event Name<th>Additional Info
     <tr><td>L2.HIT<td><div>EventSel=24H</div><div>UMask=01H</div>
     <tr><td>L2.MISS<td>EventSel=24H UMask=02H<br>Counter=0,1</table>`,
  ],
  [
    'a definition list',
    '<dl><dt>L2.HIT<dd>(Event 24H, Umask 01H) Hits.<dt>L2.MISS (Event 24H, Umask 02H)<dd>Misses.</dl>',
  ],
  [
    'a definition list with labelled codes',
    `<dl><div><dt>L2.HIT<dd><p>Event Code: 0x24<p>Mask: 0x01<p>Hits.</div>
     <div><dt>L2.MISS<dd>Misses.<br>EventSel=24H UMask=02H</div></dl>`,
  ],
  [
    'headings over notes',
    '<h3>L2.HIT</h3><p>(Event 24H, Umask 01H) Hits.<h3>L2.MISS</h3><p>(Event 24H, Umask 02H) No.</p>',
  ],
  [
    'a rendered page in <pre>',
    `<pre><a name=d><b>DESCRIPTION</b></a>\n     <b>L2.HIT</b>  (Event 24H, Umask 01H) Hits.\n
     <b>L2.MISS</b>\n\t     (Event 24H, Umask 02H) Misses.\n</pre>`,
  ],
] as const;

it.each(PAGES)('reads %s', (_, html) => {
  expect(looksLikeHtml(html)).toBe(true);
  expect(summary(html)).toEqual(BOTH);
  expect(scrape(html).diagnostics).toEqual([]);
});

it.each([
  ['a definition list', '<dl><dt><a href=#>L2.HIT</a><dd>Hits.<dt>L2.MISS<dd>Misses.</dl>'],
  [
    'a table',
    '<table><tr><th>Event Name<th>Description<tr><td>L2.HIT<td>a<tr><td>L2.MISS<td>b</table>',
  ],
])('reads names with no codes from %s', (_, html) => {
  expect(summary(`<h1>Hardware events</h1>${html}`)).toEqual(['L2.HIT', 'L2.MISS']);
  expect(summary(`<h1>Settings</h1>${html.replace('Event Name', 'Name')}`)).toEqual([]);
});

it('puts a list that a converter indented back under its event', () => {
  const html = '<dl><dt>x-fill<dd>(Event 7EH)</dl><dl><dt><dd><dl><dt>data<dd>Data.</dl></dl>';
  expect(summary(html)).toEqual(['x-fill 0x7e', 'x-fill.data 0x7e']);
});

it('gives formatted descriptions as Markdown, in which text stays text', () => {
  const cell = '<b>All</b> <a href="x">hits</a> &lt;i&gt;<ul><li>one</ul>';
  expect(scrape(TABLE.replace('Hits.', cell)).events[0]?.descriptions?.en).toEqual({
    long: 'All hits <i> one',
    markdown: '**All** hits &lt;i&gt;\n\n-   one',
  });
});

it('gives lines, and the licence in the head comment', () => {
  const claims = scrape(`<!-- Copyright (c) The pmudb authors.\n   Use it. -->\n${TABLE}`);
  expect(claims.notice).toBe('Copyright (c) The pmudb authors.\nUse it.');
  expect(claims.events[0]?.locator).toBe('x.html:3');
});

it.each([['{"text": "<table>"}'], ['<?xml version="1.0"?><events/>'], ['Use a <table> here.']])(
  'passes over %s',
  (text) => {
    expect(looksLikeHtml(text)).toBe(false);
  },
);

describe('bad input', () => {
  it.each([
    ['a row', TABLE.slice(0, TABLE.indexOf('0x24') + 3)],
    ['an entry', '<dl><dt>L2.HIT<dd>(Event 24H, Umask 01H)<dt>L2.IDLE<dd>(Event 24H) cmask=1'],
  ])('leaves out %s in which the page is cut', (_, html) => {
    expect(summary(html)).toEqual(BOTH.slice(0, 1));
    expect(scrape(html).diagnostics).toMatchObject([{ code: 'truncated-input' }]);
  });

  it.each([
    ['a page cut before its events', '<html><body><p>This page li', 'the file is truncated'],
    ['a tag with no end of attributes', `<p${' a'.repeat(9999)}>`, 'more than 2000 attributes'],
    ['too many elements', '<p>'.repeat(250_001), 'more than 250000 elements'],
    ['too many lines', `<pre>${'\n'.repeat(300_001)}`, 'more than 300000 lines'],
    ['words in a table but in no cell', `<table>${'a '.repeat(200_000)}`, 'outside its cells'],
    ['deep nesting', '<div>'.repeat(5000), 'nested more than 1000 deep'],
    [
      'spans that multiply its text',
      `<table><tr><td rowspan=0 colspan=99>${'x'.repeat(9999)}<td>${'<tr>'.repeat(99)}</table>`,
      'more than 32 MiB of text',
    ],
  ])('refuses %s', (_, html, message) => {
    expect(() => scrape(html)).toThrow(message);
  });

  it('reads a page that nests just short of the limit', () => {
    expect(summary(TABLE.replace('Hits.', `${'<b>'.repeat(990)}Hits.`))).toEqual(BOTH);
  });

  it('gives valid claims or a clear error for any mix of the samples', () => {
    const piece = fc
      .tuple(fc.constantFrom(...PAGES), fc.nat(60), fc.nat(400))
      .map(([[, html], start, length]) => html.slice(start % 2 ? start : 0, start + length));
    const check = fc.property(fc.array(piece, { maxLength: 5 }), (pieces) => {
      try {
        expect(findViolations('claims', scrape(`${pieces.join('')}</html>`))).toEqual([]);
      } catch (error) {
        if (!(error instanceof PmudbError)) throw error;
      }
    });
    fc.assert(check, { seed: 3, numRuns: 150 });
  });
});

describe('a heading with a table of masks', () => {
  const masked = ['? 0x42', '? 0x42 0x4'];
  it.each([
    ['Event 0x042 Refills', '<th>Umask<th>Meaning<tr><td>04h<td>Shared', masked, 0],
    ['Refills (Event Select 42h)', '<th>Description<th>Bit<tr><td>Shared<td>2', masked, 0],
    ['Event Select 42h Refills', '<th>Key<th>State<tr><td>2<td>Shared', ['? 0x42'], 1],
  ])('%s', (heading, rows, events, faults) => {
    const html = `<h2>${heading}</h2><p>Lines filled.<table><tr>${rows}</table>`;
    expect(summary(html)).toEqual(events);
    expect(scrape(html).diagnostics).toHaveLength(faults);
  });
});

it("reads a table of masks inside an event's row", () => {
  const masks = '<table><tr><th>Umask<th>Name<tr><td>01H<td>HIT<tr><td>02H<td>MISS</table>';
  const html = `<table><tr><th>Event Name<th>Code<th>Description<tr><td>L2<td>24H<td>Reads.${masks}</table>`;
  expect(summary(html)).toEqual(['L2 0x24', ...BOTH]);
  expect(scrape(html).events[0]?.needs).toEqual(['umask']);
});

it('reads a table of events whose headers it does not know', () => {
  const html = '<table><tr><th>Event Label<th>Opcode<tr><td>L2.HIT<td>24H</table>';
  expect(summary(html)).toEqual(['L2.HIT 0x24']);
});
