import { findCpus, forProcessor } from '@pmudb/encoder';
import type { Database } from '@pmudb/model';
import type { Command } from 'commander';
import { findDatabase, hostCpu, survey } from './databases/find.js';
import { readDatabase } from './databases/read.js';
import { databaseFolder } from './project.js';

export interface DatabaseOptions {
  cpu?: string;
  db?: string;
}

export function withDatabaseOptions(command: Command, byDefault: string = 'this machine'): Command {
  return command
    .option(
      '--cpu <cpu>',
      `an id, a libpfm name (spr) or a CPUID (GenuineIntel-6-55-7); by default ${byDefault}`,
    )
    .option('--db <dir>', 'a folder of databases; by default generated/db, or else the baseline');
}

/** The database of `--cpu`, or of the host. */
export function openDatabase({ cpu, db }: DatabaseOptions): Database {
  const name = cpu ?? hostCpu();
  return forProcessor(
    readDatabase(findDatabase(databaseFolder(db), name, cpu === undefined)),
    name,
  );
}

export function hasDatabase({ cpu, db }: DatabaseOptions & { cpu: string }): boolean {
  return findCpus(survey(databaseFolder(db)).found, cpu).length > 0;
}

/** The database of `--cpu`, or else all of them, read one at a time. */
export function* openAllDatabases(options: DatabaseOptions): Iterable<Database> {
  if (options.cpu !== undefined) {
    yield openDatabase(options);
    return;
  }
  const { found, faults } = survey(databaseFolder(options.db));
  if (faults[0]) throw faults[0];
  for (const { file } of found) yield readDatabase(file);
}
