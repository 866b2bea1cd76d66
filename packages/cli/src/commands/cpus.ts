import { matchesCpu } from '@pmudb/encoder';
import type { Database } from '@pmudb/model';
import { Option, type Command } from 'commander';
import {
  openAllDatabases,
  openDatabase,
  withDatabaseOptions,
  type DatabaseOptions,
} from '../databases.js';
import { hostCoreTypes } from '../databases/host.js';
import { columns, note, print, printJson } from '../terminal.js';

interface Options extends DatabaseOptions {
  host?: boolean;
  json?: boolean;
}

interface Summary extends Pick<
  Database,
  'id' | 'name' | 'vendor' | 'architecture' | 'aliases' | 'match'
> {
  isHost: boolean;
  pmus: { name: string; kind: string; events: number }[];
  metrics: number;
}

const EXAMPLES = `
Examples:
  pmudb cpus
  pmudb cpus --host
  pmudb cpus --cpu GenuineIntel-6-55-7`;

function summarise(database: Database, hosts: readonly string[]): Summary {
  const { id, name, vendor, architecture, aliases, match, pmus, metrics } = database;
  return {
    id,
    name,
    vendor,
    architecture,
    aliases,
    match,
    isHost: hosts.some((host) => matchesCpu(database, host)),
    pmus: pmus.map((pmu) => ({ name: pmu.name, kind: pmu.kind, events: pmu.events.length })),
    metrics: metrics.length,
  };
}

function rowOf({ id, name, vendor, aliases, pmus, metrics }: Summary): string[] {
  const count = (kind: string): number =>
    pmus.reduce((sum, pmu) => sum + (pmu.kind === kind ? pmu.events : 0), 0);
  const counts = [count('core'), count('uncore'), metrics].map(String);
  return [id, vendor === 'unknown' ? name : `${vendor} ${name}`, ...counts, aliases.join(' ')];
}

function listCpus(options: Options): void {
  const hosts = [...new Set(hostCoreTypes().map(({ identifier }) => identifier))];
  const databases = options.host
    ? (hosts.length > 1 ? hosts : [undefined]).map((cpu) => openDatabase({ ...options, cpu }))
    : openAllDatabases(options);
  const cpus = Array.from(databases, (database) => summarise(database, hosts));
  if (options.json) return printJson({ host: hosts[0] ?? null, cpus });
  print(
    columns([['ID', 'NAME', 'CORE', 'UNCORE', 'METRICS', 'ALIASES'], ...cpus.map(rowOf)]).join(
      '\n',
    ),
  );
  const own = cpus.flatMap(({ id, isHost }) => (isHost ? id : []));
  if (own.length > 0 && options.cpu === undefined)
    note(`This machine (${hosts.join(', ')}) is ${own.join(' and ')}.`);
}

export function define(program: Command): void {
  const command = program
    .command('cpus')
    .summary('list the CPUs that have a database')
    .description('List the CPUs that have a database, with their numbers of events and metrics.');
  withDatabaseOptions(command, 'all of them')
    .addOption(new Option('--host', "only this machine's CPU").conflicts('cpu'))
    .option('--json', 'print JSON')
    .addHelpText('after', EXAMPLES)
    .action(listCpus);
}
