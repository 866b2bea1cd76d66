import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Database } from '@pmudb/model';
import {
  inTemporaryFolder,
  sampleDatabase,
  sampleEvent,
  samplePmu,
  sampleSource,
} from '@pmudb/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cGenerator } from './generator.js';

const HOSTILE = 'a */ b " c \\ d ??/ e </script> f | g ` h 命令 /* \u202e\n???/\u00017 %s \\';
const hasCompiler = spawnSync('gcc', ['--version']).status === 0;
const text = (brief: string) => ({ descriptions: { en: { brief, source: 'sample' } } });

/** What a program with these statements and all of the database's headers prints. */
function runWith(database: Database, statements: string) {
  return inTemporaryFolder((cwd) => {
    const includes = cGenerator.forCpu(database).files.map(({ path, content }) => {
      writeFileSync(join(cwd, basename(path)), content);
      return `#include "${basename(path)}"\n`;
    });
    const program = `#include <inttypes.h>\n#include <stdio.h>\n${includes.join('')}int main(void) {
      const pmudb_cpu_t *cpu = pmudb_cpu_samplelake();\n${statements}\nreturn !cpu; }\n`;
    writeFileSync(join(cwd, 'main.c'), program);
    const strict = ['-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror'];
    execFileSync('gcc', [...strict, 'main.c', '-o', 'main'], { cwd });
    return execFileSync(join(cwd, 'main'), { encoding: 'utf8' });
  });
}

describe.skipIf(!hasCompiler)('compiled', () => {
  const offcore = { extra: { address: '0x1a6', value: '0x3fbfc00001' }, counters: ['0', '3'] };
  const hybrid = sampleDatabase([], {
    pmus: [
      samplePmu(
        [
          sampleEvent('OCR.READ.MISS', { event: '0xb7', umask: '0x1' }, offcore),
          sampleEvent('INST_RETIRED.ANY', { event: '0x0', umask: '0x1' }, { counters: ['fixed0'] }),
          sampleEvent('a_b', { event: '0x1' }),
          sampleEvent('ab', { event: '0x2' }),
          sampleEvent('BOTH', { event: '0x3' }),
          sampleEvent('HEAD', { event: '0x4' }, { needs: ['umask'] }),
          sampleEvent('HEAD.ALL', { event: '0x4', umask: '0x1' }),
        ],
        { name: 'cpu_core' },
      ),
      samplePmu([sampleEvent('BOTH', { event: '0x5' })], { name: 'cpu_atom' }),
      samplePmu([sampleEvent('TICKS', { event: '0x6' })], {
        name: 'box',
        kind: 'uncore',
        layout: undefined,
      }),
      samplePmu([], { name: 'empty', kind: 'uncore' }),
    ],
  });

  test.each([
    [
      'an extra register',
      'NULL, "ocr.read.miss"',
      '1b7 3fbfc00001 5301b7 1a6 9 0 event=0xb7,umask=0x1',
    ],
    [
      'a fixed counter, as perf asks for it',
      'NULL, "INST_RETIRED.ANY"',
      'c0 0 530100 0 100000000 0 event=0x0,umask=0x1',
    ],
    ['an underscore, which sorts between the cases', 'NULL, "A_B"', '1 0 530001 0 0 0 event=0x1'],
    ['a name on two PMUs, with none given', 'NULL, "BOTH"', 'none'],
    ['the same with its PMU', '"cpu_atom", "BOTH"', '5 0 530005 0 0 0 event=0x5'],
    ['an event that needs a mask', 'NULL, "HEAD"', '0 0 0 0 0 1 event=0x4'],
    ['a PMU with no layout', 'NULL, "TICKS"', '0 0 0 0 0 1 event=0x6'],
    ['an unknown name', 'NULL, "BOT"', 'none'],
  ])('look-up: %s', async (_, query, expected) => {
    const statements = `const pmudb_event_t *e = pmudb_find(cpu, ${query});
      if (!e) printf("none");
      else printf("%" PRIx64 " %" PRIx64 " %" PRIx64 " %x %" PRIx64 " %u %s",
        e->config, e->config1, e->raw, e->extra_register, e->counters, e->flags, e->fields);`;
    expect(await runWith(hybrid, statements)).toBe(expected);
  });

  test('a former name is still found', async () => {
    const former = { aliases: ['Z_OLD'], formerNames: ['Z_OLD'] };
    const database = sampleDatabase([sampleEvent('NEW', { event: '0x7' }, former)]);
    const statements = `const pmudb_event_t *e = pmudb_find(cpu, NULL, "z_old");
      printf("%" PRIx64 " %d", e->config, e->flags == PMUDB_DEPRECATED);`;
    expect(await runWith(database, statements)).toBe('7 1');
  });

  test('a database with no events', async () => {
    expect(await runWith(sampleDatabase([]), 'printf("%d", !pmudb_find(cpu, NULL, "A"));')).toBe(
      '1',
    );
  });

  test('hostile text stays text, in names, descriptions and notices', async () => {
    const name = 'A"*/\\??)';
    const database = sampleDatabase(
      [sampleEvent(name.replace('/', ''), { event: '0x1' }, text(HOSTILE))],
      {
        name: HOSTILE,
        sources: [
          sampleSource({
            licence: { spdx: 'MIT', redistributeText: true, notice: `${HOSTILE}\n/ ??/\n` },
          }),
        ],
      },
    );
    database.pmus[0]!.events.push(sampleEvent(name, { event: '0x2' }));
    const statements = `printf("%s~%s~%s~%s", cpu->name, cpu->pmus[0].events[1].description,
      intel_samplelake_pe[1].desc, cpu->pmus[0].events[0].name);`;
    expect((await runWith(database, statements)).split('~')).toEqual([
      HOSTILE,
      HOSTILE,
      HOSTILE,
      name,
    ]);
  });

  test('any text survives', async () => {
    const unit = fc.oneof(
      fc.constantFrom(...'?/*\\"\n\r\t07\'('),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    const texts = fc
      .sample(fc.string({ unit, minLength: 1 }), { seed: 7, numRuns: 300 })
      .map((words) => words.replaceAll('\0', '') + '.');
    const events = texts.map((words, index) =>
      sampleEvent(`E${1000 + index}`, { event: '0x1' }, text(words)),
    );
    const notice = texts.join('');
    const sources = [sampleSource({ licence: { spdx: 'MIT', redistributeText: true, notice } })];
    const statements =
      'for (int i = 0; i < 300; i++) printf("%s%c", cpu->pmus[0].events[i].description, 0);';
    expect((await runWith(sampleDatabase(events, { sources }), statements)).split('\0')).toEqual([
      ...texts,
      '',
    ]);
  });

  test('a description longer than a C99 literal is cut between characters', async () => {
    const database = sampleDatabase([sampleEvent('A', { event: '0x1' }, text('命'.repeat(2000)))]);
    const printed = await runWith(database, 'printf("%s", cpu->pmus[0].events[0].description);');
    expect(printed).toBe(`${'命'.repeat(1364)}...`);
  });
});

test('text goes with its notice, or not at all', () => {
  const output = (redistributeText: boolean) => {
    const sources = [
      sampleSource({ licence: { spdx: 'ISC', redistributeText, notice: 'A notice' } }),
    ];
    const events = [sampleEvent('A', { event: '0x1' }, text('Some words'))];
    return cGenerator
      .forCpu(sampleDatabase(events, { sources }))
      .files.map(({ content }) => content);
  };
  expect(output(true)).toEqual(Array(2).fill(expect.stringMatching(/A notice[^]*Some words/)));
  expect(output(false).join()).not.toMatch(/A notice|Some words/);
});
