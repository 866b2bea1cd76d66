import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { serialiseDatabase, type Database } from '@pmudb/model';
import {
  inTemporaryFolder,
  repositoryRoot,
  sampleDatabase,
  sampleEvent,
  samplePmu,
  sampleSource,
} from '@pmudb/testing';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { createTsGenerator } from './generator.js';

const tsGenerator = createTsGenerator();

const HOSTILE = 'a */ b " c \\ d ??/ e </script> f | g ` h 命令 ${i} @deprecated\n\u2028j';
const text = (brief: string, source = 'sample') => ({ descriptions: { en: { brief, source } } });
const provenance = [{ source: 'sample', locator: 'sample.json:9' }];

const database = sampleDatabase([], {
  name: HOSTILE,
  sources: [
    sampleSource({ licence: { spdx: 'ISC', redistributeText: true, notice: 'Notice one' } }),
    sampleSource({ id: 'manual', licence: { spdx: 'LicenseRef-x', redistributeText: false } }),
    sampleSource({ id: 'mute', licence: { spdx: '0BSD', redistributeText: true, notice: 'Two' } }),
  ],
  pmus: [
    samplePmu([
      sampleEvent('LOADS.ANY', { event: '0xd0' }, { ...text(HOSTILE), aliases: ['READS'] }),
      sampleEvent('STORES.ANY', { event: '0xd1' }, text('Withheld words', 'manual')),
      sampleEvent('__proto__', { event: '0xd2' }, { standing: 'unlisted', deprecated: true }),
    ]),
    samplePmu([sampleEvent('UNC_TICKS', { event: '0x1' })], { name: 'uncore_a', kind: 'uncore' }),
  ],
  metrics: [{ name: 'Load share', formula: 'LOADS.ANY / STORES.ANY', provenance }],
});

const filesOf = (input: Database) =>
  new Map(
    tsGenerator.forCpu(input).files.map(({ path, content }) => [path.split('/')[1], content]),
  );

function installed<Result>(input: Database, use: (folder: string) => Result) {
  return inTemporaryFolder((folder) => {
    for (const { path, content } of tsGenerator.forCpu(input).files) {
      const target = join(folder, 'node_modules/@pmudb', path);
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, content);
    }
    return use(folder);
  });
}

const evaluate = (input: Database, expression: string) =>
  installed(input, (cwd) => {
    const script = `const load = (path = '') => require('@pmudb/cpu-samplelake' + path);
      console.log(JSON.stringify(${expression}))`;
    return JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' }));
  });

function compile(folder: string, source: string) {
  writeFileSync(join(folder, 'use.mts'), source);
  const program = ts.createProgram([join(folder, 'use.mts')], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
  return { program, errors };
}

describe('the modules', () => {
  test.each([
    ['core events stand alone', 'load().default.pmus.map((pmu) => pmu.name)', ['cpu']],
    ['uncore adds to them', "load('/uncore').pmus.map((pmu) => pmu.name)", ['cpu', 'uncore_a']],
    ['metrics have a subpath', "load('/metrics').metricNames", { 'Load share': 'Load share' }],
    [
      'any name is a key',
      'Object.keys(load().eventNames)',
      ['LOADS.ANY', 'STORES.ANY', '__proto__'],
    ],
    [
      'an event has its standing, and no text or provenance',
      'load().pmus[0].events[1]',
      { name: 'STORES.ANY', fields: { event: '0xd1' }, standing: 'single-source' },
    ],
    [
      'hostile text stays text',
      "[load().name, load('/descriptions').eventDescriptions.get('cpu').get('LOADS.ANY').en.brief]",
      [HOSTILE, HOSTILE],
    ],
  ])('%s', async (_, expression, expected) => {
    expect(await evaluate(database, expression)).toEqual(expected);
  });

  test('a database with no PMU gives a package that loads and compiles', async () => {
    const empty = sampleDatabase([], { pmus: [] });
    expect(await evaluate(empty, "load('/metrics').pmus")).toEqual([]);
    const use = "import '@pmudb/cpu-samplelake/metrics';";
    expect(await installed(empty, (folder) => compile(folder, use).errors)).toEqual([]);
  });

  test('no module or README holds a closing script tag', () => {
    const holders = [...filesOf(database)].filter(([, content]) => content.includes('</script>'));
    expect(holders.map(([path]) => path)).toEqual(['package.json', 'database.json']);
  });
});

describe('the declarations', () => {
  test('know each name, and show its description on hover', async () => {
    const source = `import { eventNames, type EventName } from '@pmudb/cpu-samplelake';
      import type { EventName as AnyName } from '@pmudb/cpu-samplelake/uncore';
      export const names = eventNames;
      export const both: AnyName[] = ['UNC_TICKS', 'LOADS.ANY'];
      export const wrong: EventName = 'UNC_TICKS';`;
    const { program, errors } = await installed(database, (folder) => compile(folder, source));
    expect(errors).toEqual([expect.stringContaining('"UNC_TICKS"\' is not assignable')]);
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFiles().at(-1)!)!;
    const names = checker.getTypeOfSymbol(checker.tryGetMemberInModuleExports('names', module)!);
    const loads = names.getProperty('LOADS.ANY')!;
    expect(ts.displayPartsToString(loads.getDocumentationComment(checker))).toBe(
      'a \\*\\/ b " c \\\\ d ??/ e &lt;/script&gt; f \\| g \\` h 命令 \\${i} &#64;&#8288;deprecated j\n\n' +
        'cpu: event=0xd0 (single-source)',
    );
    expect(loads.getJsDocTags()).toEqual([]);
    expect(names.getProperty('__proto__')!.getJsDocTags()).toEqual([{ name: 'deprecated' }]);
  });

  test('keep up with the schemas', async () => {
    const source = `import type * as model from '${repositoryRoot}packages/model/src/generated/index.js';
      import type * as own from './node_modules/@pmudb/cpu-samplelake/types.js';
      type Missing<Model, Own> = Exclude<keyof Model, keyof Own | 'descriptions' | 'provenance' | 'conflicts'>;
      declare const database: model.Database;
      export const cpu: own.Cpu = database;
      declare const missing:
        | Missing<model.Pmu, own.Pmu>
        | Missing<model.Layout, own.Layout>
        | Missing<model.PmuEvent, own.PmuEvent<string, string>>
        | Missing<model.Metric, own.Metric>;
      export const none: never = missing;`;
    expect(await installed(database, (folder) => compile(folder, source).errors)).toEqual([]);
  });
});

describe('licences', () => {
  test('text that may not be published is in no file', () => {
    expect([...filesOf(database).values()].join()).not.toContain('Withheld');
  });

  test('only the sources that are quoted give their notice and licence', () => {
    const files = filesOf(database);
    expect(files.get('NOTICE')).toContain('Notice one');
    expect(files.get('NOTICE')).not.toContain('Two');
    expect(JSON.parse(files.get('package.json')!)).toMatchObject({ license: 'MIT AND ISC' });
  });

  test('text of unknown licence makes a package that npm will not publish', () => {
    const sources = [sampleSource({ licence: { spdx: 'NOASSERTION', redistributeText: true } })];
    const manifest = filesOf({ ...database, sources }).get('package.json')!;
    expect(JSON.parse(manifest)).toMatchObject({ license: 'UNLICENSED', private: true });
  });

  test('database.json is the stored form', () => {
    const plain = sampleDatabase([sampleEvent('LOADS', { event: '0x1' }, text('Loads'))]);
    expect(filesOf(plain).get('database.json')).toBe(serialiseDatabase(plain));
  });
});

test('the index does not change when only events do', () => {
  const index = (input: Database) => tsGenerator.forAll([tsGenerator.forCpu(input).summary]);
  expect(index(database)).toEqual(index({ ...database, pmus: [], metrics: [] }));
});
