import { runInNewContext } from 'node:vm';
import { sampleDatabase, sampleEvent, samplePmu, sampleSource } from '@pmudb/testing';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { createDocsGenerator } from './generator.js';

const HOSTILE =
  'a */ b " c \\ d ??/ e </script> f | g ` h 命令 <!-- [x](y) &amp; __z__\n# end \u2028';
const generator = createDocsGenerator({ siteScript: '// the site' });
const provenance = [{ source: 'sample', locator: 'sample.json:9' }];

function valueOf(script: string) {
  const document = { currentScript: { data: undefined as any } };
  runInNewContext(script, { document });
  return document.currentScript.data;
}

function filesOf(...databases: ReturnType<typeof sampleDatabase>[]) {
  const outputs = databases.map((database) => generator.forCpu(database));
  const shared = generator.forAll(
    outputs.map(({ summary }) => JSON.parse(JSON.stringify(summary))),
  );
  return new Map(
    [...outputs.flatMap(({ files }) => files), ...shared].map((file) => [file.path, file.content]),
  );
}

describe('Markdown', () => {
  const claims = [{ source: 'sample', value: '0x2', locator: 'a.json:4' }];
  const event = sampleEvent(
    'LOADS.FAR',
    { cmask: '0x1', umask: '0x1', event: '0xb7' },
    {
      extra: { address: '0x1a6', value: '0x10001' },
      counters: ['0', '1', '2', 'fixed0'],
      precise: 'required',
      standing: 'disputed',
      descriptions: {
        en: { brief: 'Far loads.', long: 'Far loads, all.' },
        ja: { brief: '遠いロード' },
      },
      conflicts: [{ field: 'umask', chosen: '0x1', reason: 'precedence', claims }],
    },
  );
  const metrics = [
    { name: 'far_share', formula: 'LOADS.FAR / 2', scale: 100, unit: '%', provenance },
  ];
  const lines = filesOf(sampleDatabase([event], { metrics }))
    .get('cpus/samplelake.md')!
    .split('\n');

  test.each([
    ['the layout', '| `cmask` | `config:24-31` |'],
    [
      'an event',
      '| `LOADS.FAR` | `event=0xb7 umask=0x1 cmask=0x1 msr[0x1a6]=0x10001` | 0-2, fixed0 | precise only | Far loads, all.<br>遠いロード | disputed | sample `sample.json:1` |',
    ],
    ['a conflict', '| `LOADS.FAR` | umask | `0x1` | precedence | `0x2` in sample `a.json:4` |'],
    [
      'a metric, without the empty columns',
      '| `far_share` | `LOADS.FAR / 2` | × 100 % | sample `sample.json:9` |',
    ],
  ])('has %s', (_, line) => {
    expect(lines).toContain(line);
  });

  test('says when a PMU cannot be encoded', () => {
    const pmus = [samplePmu([event], { layout: undefined })];
    expect(filesOf(sampleDatabase([], { pmus })).get('cpus/samplelake.md')).toContain(
      'registers are not known',
    );
  });
});

describe('hostile text', () => {
  const descriptions = { en: { brief: HOSTILE } };
  const database = sampleDatabase(
    [sampleEvent('A`|</script>', { event: '0x1' }, { descriptions })],
    {
      name: HOSTILE,
      sources: [sampleSource({ title: HOSTILE })],
      metrics: [{ name: HOSTILE, formula: HOSTILE, descriptions, provenance }],
    },
  );
  const files = filesOf(database);

  test('opens no tag or comment in any file', () => {
    const offenders = [...files].filter(([path, text]) =>
      path.endsWith('.md')
        ? /<(?!\/?(br|h\d|p|t[a-z]+|code|a)\b)/.test(marked.parse(text) as string)
        : path !== 'index.html' && text.includes('<'),
    );
    expect(offenders).toEqual([]);
  });

  test('is escaped in Markdown, on one line', () => {
    const escaped =
      'a \\*/ b " c \\\\ d ??/ e &lt;/script&gt; f \\| g \\` h 命令 &lt;!-- \\[x\\](y) &amp;amp; \\_\\_z\\_\\_ \\# end ';
    const page = files.get('cpus/samplelake.md')!;
    expect(page).toContain(
      `| \`\` A\`\\|</script> \`\` | \`event=0x1\` | ${escaped} | single-source |`,
    );
    expect(page.split(escaped)).toHaveLength(5);
    expect(files.get('README.md')).toContain(`| [${escaped}](cpus/samplelake.md) |`);
  });

  test('reaches the site unchanged', () => {
    expect(valueOf(files.get('cpus/samplelake.js')!)).toEqual(database);
  });
});

test('the index of names says which CPUs have each, the most widespread first', () => {
  const cpu = (id: string, ...names: string[]) =>
    sampleDatabase(
      names.map((name) => sampleEvent(name, { event: '0x1' })),
      { id },
    );
  const files = filesOf(cpu('one', 'ALONE', 'SHARED'), cpu('two', 'shared'));
  expect(valueOf(files.get('names.js')!).events).toEqual([
    ['SHARED', [0, 1]],
    ['ALONE', [0]],
  ]);
  expect(valueOf(files.get('cpus.js')!)).toMatchObject([
    { id: 'one', events: 2 },
    { id: 'two', events: 1 },
  ]);
  expect(files.get('site.js')).toBe('// the site');
});
