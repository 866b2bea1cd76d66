import fc from 'fast-check';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { codeSpan, escapeMarkdown, markdownTable } from './markdown.js';

const PIECES = [
  ...'\\`*_[]()<>&|~#$@!-+=.:/ a1命',
  ...['<b>', '<!--', '&amp;', 'http://a.b', 'www.a.b', 'a@b.cd', '1. ', '---', '[a](b)'],
];
const markup = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1 })
  .map((pieces) => pieces.join('').replace(/ +/g, ' ').trim())
  .filter(Boolean);

/** What a renderer shows inside each element of this name. Another tag within it fails the test. */
function shown(markdown: string, element: string): string[] {
  const named: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };
  const found = (marked.parse(markdown) as string).matchAll(
    new RegExp(`<${element}>([^<]*)</${element}>`, 'g'),
  );
  return [...found].map(([, html]) =>
    html!
      .replace(/&#?(\w+);/g, (_, name) => named[name] ?? String.fromCodePoint(Number(name)))
      .replaceAll('\u2060', ''),
  );
}

describe('escapeMarkdown', () => {
  test.each([
    ['a name', 'INST_RETIRED.ANY_P', 'INST_RETIRED.ANY_P'],
    ['a number', '1.5 cycles', '1.5 cycles'],
    ['the ends of a piece', ' a ', ' a '],
    ['line breaks', 'a\n\n# b\u2028c', 'a \\# b c'],
    ['a terminal escape', '\u001b[2J\u009b\u202e', '\ufffd\\[2J\ufffd\ufffd'],
    ['a mention or JSDoc tag', '@deprecated', '&#64;&#8288;deprecated'],
    ['mathematics', '$a$', '\\$a\\$'],
  ])('%s', (_, text, expected) => {
    expect(escapeMarkdown(text)).toBe(expected);
  });

  test.each([
    ['p', (text: string) => text],
    ['h1', (text: string) => `# ${text}`],
    ['li', (text: string) => `- ${text}`],
    ['td', (text: string) => markdownTable(['h'], [[text]])],
  ])('any text is rendered as itself in <%s>', (element, place) => {
    fc.assert(
      fc.property(markup, (text) => {
        expect(shown(place(escapeMarkdown(text)), element)).toEqual([text]);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('codeSpan', () => {
  test('any text is rendered as itself', () => {
    fc.assert(
      fc.property(markup, (text) => {
        expect(shown(`- ${codeSpan(text)}`, 'code')).toEqual([text]);
      }),
    );
  });

  test('no text leaves its table cell', () => {
    fc.assert(
      fc.property(markup, (text) => {
        const table = markdownTable(['a', 'b'], [[codeSpan(text), 'next']]);
        expect([shown(table, 'code').length, shown(table, 'td')]).toEqual([1, ['next']]);
      }),
    );
  });

  test('is nothing for no text', () => {
    expect(codeSpan(' ')).toBe('');
  });
});

test('a table leaves out its empty columns, and is nothing without rows', () => {
  expect(markdownTable(['a', 'b'], [['', '`x|y`']])).toBe('| b |\n| --- |\n| `x\\|y` |');
  expect(markdownTable(['a'], [])).toBe('');
});
