// Rebuilds Debian's libpfm4 with our tables in place of its own, validates each, and compares what
// it then encodes with our encoder. Four go through its makefiles together; the rest follow singly.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cGenerator } from '@pmudb/generator-c';
import type { Database } from '@pmudb/model';
import { builtCpuIds, builtDatabase, inTemporaryFolder, repositoryRoot } from '@pmudb/testing';
import { attempt, problemsOf, report, run, tooFew } from './outputs/checks.js';
import { buildLibpfm } from './outputs/libpfm-build.js';
import { compareWithEncoder } from './outputs/libpfm-compare.js';
import { fetchLibpfm } from './outputs/libpfm-source.js';

const REQUIRED: string[] = ['westmereep-sp', 'skylake', 'sapphirerapids', 'amdzen4'];
const NO_SUCH_PMU: number = 3;

function tableOf(id: string): string | undefined {
  const folder = join(repositoryRoot, 'generated/c/libpfm', id);
  const [file] = existsSync(folder) ? readdirSync(folder) : [];
  return file && join(folder, file);
}

/** `names` may hold libpfm's name for a PMU that reads the table. */
function check(database: Database, table: string, driver: string, names: string[]): string[] {
  const title = `${database.id} as ${basename(table)}`;
  for (const name of names) {
    const env = { LIBPFM_FORCE_PMU: name };
    const list = attempt(driver, ['list'], { env });
    if (list.status === NO_SUCH_PMU) continue;
    const listed = list.stdout
      .trim()
      .split('\n')
      .map((line) => line.split(' '));
    const notes = cGenerator.forCpu(database).diagnostics;
    const { events, strings, problems, differences } = compareWithEncoder(
      database,
      notes,
      listed,
      (lines) =>
        run(driver, ['encode'], {
          env,
          input: lines.map((line) => `${name}::${line}\n`).join(''),
        }).split('\n'),
    );
    const leftOut = notes.filter(({ code }) => code === 'libpfm-left-out').length;
    report(
      `${title} validates; ${events} events (${leftOut} left out) and ${strings} strings agree`,
      [
        ...problemsOf({ ...list, output: list.stderr }),
        ...problems,
        ...tooFew(events, leftOut + 1),
      ],
    );
    return differences.map((line) => `${database.id} ${line}`);
  }
  report(title, [`libpfm has none of the PMUs ${names.join(', ')}`]);
  return [];
}

await inTemporaryFolder((folder) => {
  const source = fetchLibpfm(folder);
  const cpus = builtCpuIds().flatMap((id) => {
    const table = tableOf(id);
    const database = builtDatabase(id);
    // libpfm builds the table of Core Duo only for 32-bit hosts.
    const is32Bit = id === 'core';
    const replaces = table && !is32Bit && existsSync(join(source, 'lib/events', basename(table)));
    return replaces ? [{ table, database }] : [];
  });
  const required = cpus.filter(({ database }) => REQUIRED.includes(database.id));
  report(
    `tables for ${REQUIRED.join(', ')} replace files of ${basename(source)}`,
    REQUIRED.filter((id) => !required.some(({ database }) => database.id === id)),
  );
  const x86 = buildLibpfm(
    source,
    'x86_64',
    required.map(({ table }) => table),
  );
  const arm = buildLibpfm(source, 'aarch64', []);
  const differences = cpus.flatMap((cpu) => {
    const { database, table } = cpu;
    const build = database.architecture === 'arm64' ? arm : x86;
    const sharing = cpus.filter((other) => basename(other.table) === basename(table));
    const names = [cpu, ...sharing].flatMap((other) => other.database.aliases);
    names.push(basename(table).replace(/^intel_|_events\.h$/g, ''));
    return check(
      database,
      table,
      required.includes(cpu) ? build.driver : build.withTable(table),
      names,
    );
  });
  report('libpfm and the encoder give the same registers', differences);
});
