import { readFileSync } from 'node:fs';
import { claimsFromText } from '@pmudb/scraper-text';
import { corpusFile, corpusPath, hasCorpus } from '@pmudb/testing';
import { describe, expect, it } from 'vitest';
import { scrapeMan } from './scrape-man.js';
import { stripTerminalStyling } from './terminal.js';

const RENDERED = 'freebsd/pmc.westmere.txt';

const PAGES =
  `atom atomsilvermont core core2 corei7 haswell haswelluc iaf ivybridge k7 k8 sandybridge
  sandybridgeuc ucf westmere westmereuc`.split(/\s+/);

describe.skipIf(!hasCorpus)('the manual pages of the corpus', () => {
  it.each(PAGES)('reads every item and code of pmc.%s', (page) => {
    const path = `freebsd/pmc.${page}.3`;
    const source = readFileSync(corpusPath(path), 'utf8').split('\n');
    const first = source.findIndex((line) => /^\.Ss .*Event Specifiers/.test(line));
    const end = source.findIndex((line, at) => at > first && /^\.S(?:h|s Event Name)/.test(line));
    const items = source.flatMap((line, at) =>
      at > first && at < end && /^\.It/.test(line) ? at + 1 : [],
    );
    const { events, capabilities, notice } = scrapeMan(corpusFile(path));

    const lines = events.map(({ locator }) => Number(locator.split(':')[1]));
    expect(new Set(lines)).toEqual(new Set(items));
    items.forEach((line, at) => {
      const item = source.slice(line, (items[at + 1] ?? end) - 1).join('\n');
      const [, event, umask] = /^\.Pq Event[ _](\w+)H(?: ?, Umask +(\w+)H)?/im.exec(item) ?? [];
      if (!event) return;
      const { fields } = events.find(({ locator }) => locator.endsWith(`:${line}`))!;
      expect([fields.event, fields.umask].map(Number)).toEqual(
        [event, umask].map((hex) => Number(`0x${hex}`)),
      );
    });
    expect(capabilities).toContain('PMC_CAP_READ');
    expect(notice).toMatch(/^Copyright[^$]+DAMAGE\.$/);
  });

  it.each([1, -1])('reads the same codes with every seventh line moved by %i', (by) => {
    const lines = stripTerminalStyling(readFileSync(corpusPath(RENDERED), 'utf8')).split('\n');
    const codesOf = (text: string[]) =>
      claimsFromText(text.join('\n'), 'x', 'text').events.map(({ name, fields }) => [name, fields]);
    const expected = codesOf(lines);
    expect(expected).toHaveLength(274);
    const move = (line: string) => (by > 0 ? ` ${line}` : line.replace(/^ /, ''));
    for (let phase = 0; phase < 7; phase++)
      expect(codesOf(lines.map((line, at) => (at % 7 === phase ? move(line) : line)))).toEqual(
        expected,
      );
  });

  it.each([
    ['glm_events.3cpc', 83],
    ['amd_f17h_zen1_events.3cpc', 182],
  ])('reads every name, and no code, of %s', (file, count) => {
    const { events, diagnostics } = scrapeMan(corpusFile(`rebuilt/${file}`));
    expect(events.filter(({ name, fields }) => name && !fields.event)).toHaveLength(count);
    expect(diagnostics).toEqual([]);
  });
});
