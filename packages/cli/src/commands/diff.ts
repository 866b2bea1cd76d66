import { existsSync } from 'node:fs';
import { diffDatabaseSets, isAtLeast, renderMarkdown, renderText, type Bump } from '@pmudb/diff';
import type { Database, Diagnostic } from '@pmudb/model';
import { loadDatabases } from '@pmudb/pipeline';
import { Option, type Command } from 'commander';
import { cpuId, findCpuId } from '../cpu-id.js';
import { withProgress } from '../progress.js';
import { databaseFolder, findProject } from '../project.js';
import { colours, note, print, printDiagnostics, printJson } from '../terminal.js';
import { PULL_REQUEST_LENGTH } from '../views/update-report.js';

interface DiffOptions {
  cpu?: string;
  db?: string;
  json?: boolean;
  markdown?: boolean;
  failOn?: Bump;
}

async function openSide(side: string, options: DiffOptions): Promise<Database[]> {
  const named = existsSync(side) ? undefined : findCpuId(side);
  const unread: Diagnostic[] = [];
  const databases = await withProgress((progress) =>
    loadDatabases(named ? databaseFolder(options.db) : side, {
      cpu: named ?? (options.cpu && cpuId(options.cpu)),
      project: findProject(),
      onDiagnostic: (diagnostic) => diagnostic.severity !== 'info' && unread.push(diagnostic),
      onProgress: (done, total) => progress('pages', done, total),
    }),
  );
  // A row that could not be read would otherwise pass for a removal.
  printDiagnostics(unread, '`pmudb scrape` lists them all');
  return databases;
}

async function diff(oldSide: string, newSide: string, options: DiffOptions): Promise<void> {
  const old = await openSide(oldSide, options);
  const next = await openSide(newSide, options);
  const result = diffDatabaseSets(old, next);
  const nameCpus = old.length > 1 || next.length > 1;
  if (options.json) printJson(result);
  else if (options.markdown)
    print(renderMarkdown(result, { nameCpus, maxLength: PULL_REQUEST_LENGTH }));
  else print(renderText(result, { colours, nameCpus }));
  if (nameCpus && !old.some(({ id }) => next.some((other) => other.id === id))) {
    note('The two sides have no CPU in common; --cpu says which one to compare.');
  }
  if (options.failOn && isAtLeast(result.bump, options.failOn)) {
    note(`pmudb: the changes are ${result.bump}, and --fail-on is ${options.failOn}`);
    process.exitCode = 1;
  }
}

export function define(program: Command): void {
  program
    .command('diff')
    .description('show what changed for users between two releases, documents or CPUs')
    .argument('<old>', 'a database, folder, package, tarball, git revision, document or CPU')
    .argument('<new>', 'any of the same')
    .option('--cpu <id>', 'the CPU to take from each side, or that a document describes')
    .option('--db <dir>', 'the databases in which to find a side that names a CPU')
    .option('--json', 'print the bump and every change as JSON')
    .addOption(new Option('--markdown', 'print Markdown for a pull request').conflicts('json'))
    .addOption(
      new Option('--fail-on <bump>', 'exit with 1 on changes of this size or more').choices([
        'major',
        'minor',
        'patch',
      ]),
    )
    .addHelpText(
      'after',
      `
Examples:
  pmudb diff old/sapphirerapids_core.json new/sapphirerapids_core.json
  pmudb diff HEAD~1 generated/baseline --markdown --fail-on major
  pmudb diff skylakex icelakex`,
    )
    .action(diff);
}
