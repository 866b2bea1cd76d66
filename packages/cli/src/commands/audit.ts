import { relative } from 'node:path';
import type { KnownConflict } from '@pmudb/model';
import {
  audit,
  checkKnownConflicts,
  findingsAgainst,
  updatedKnownConflicts,
  type Audit,
} from '@pmudb/reconcile';
import { openSources, type SourceFolder } from '@pmudb/sources';
import { Option, type Command } from 'commander';
import { openAllDatabases, withDatabaseOptions, type DatabaseOptions } from '../databases.js';
import { findProject, ownProject } from '../project.js';
import { count, note, print, printJson } from '../terminal.js';
import { auditMarkdown } from '../views/audit-markdown.js';
import { auditSummary, auditText, describeConflict } from '../views/audit-text.js';

interface Options extends DatabaseOptions {
  source?: string;
  json?: boolean;
  markdown?: boolean;
  check?: boolean;
  update?: boolean;
}

const EXAMPLES = `
Examples:
  pmudb audit --cpu westmereep-sp
  pmudb audit --source freebsd --markdown    for a bug report to that source
  pmudb audit --check                        fail on a conflict that is not yet known
  pmudb audit --update                       accept the conflicts as they are now`;

/** A project that extends pmudb starts from the shipped list. */
function readKnown(sources: SourceFolder): KnownConflict[] {
  return sources.knownConflicts() ?? sources.base?.folder.knownConflicts() ?? [];
}

function check(found: Audit, { json }: Options): void {
  const result = checkKnownConflicts(readKnown(openSources(findProject())), found);
  const gone = result.gone.map(
    ({ cpu, pmu, name, field }) => `gone: ${cpu} ${pmu}::${name}: ${field}`,
  );
  const blocks = [
    ...result.new.map(describeConflict),
    ...(gone.length > 0 ? [gone.join('\n')] : []),
  ];
  if (json) printJson({ conflicts: found.conflicts, ...result });
  else if (blocks.length > 0) print(blocks.join('\n\n'));
  const unchecked = result.unchecked.length;
  note(
    `${count(result.new.length, 'new conflict')}, ${gone.length} gone` +
      (unchecked > 0 ? `, ${unchecked} not checked for want of their sources` : '') +
      (blocks.length > 0 ? '; `pmudb audit --update` rewrites the list' : ''),
  );
  if (result.new.length > 0) process.exitCode = 1;
}

function update(found: Audit): void {
  const sources = openSources(ownProject());
  const conflicts = updatedKnownConflicts(readKnown(sources), found);
  sources.saveKnownConflicts(conflicts);
  note(
    `${relative('.', sources.knownConflictsFile())}: ${count(conflicts.length, 'known conflict')}`,
  );
}

function narrowed(found: Audit, source: string | undefined): Audit {
  if (source === undefined) return found;
  const ids = new Set([...found.sources.values()].flat().map(({ id }) => id));
  if (ids.has(source)) return findingsAgainst(source, found);
  throw new Error(
    `no source ${source} fed these databases; they have ${[...ids].sort().join(', ')}`,
  );
}

function run(options: Options): void {
  const found = narrowed(audit(openAllDatabases(options)), options.source);
  if (options.check) return check(found, options);
  if (options.update) return update(found);
  const { conflicts, sharedEncodings } = found;
  if (options.json) return printJson({ conflicts, sharedEncodings });
  if (options.markdown) return print(auditMarkdown(found));
  if (conflicts.length + sharedEncodings.length > 0) print(auditText(found));
  note(auditSummary(found));
}

export function define(program: Command): void {
  const command = program
    .command('audit')
    .summary('report where sources disagree')
    .description(
      'Report each conflict with all its claims, the winner and why, and the encodings that one source gives to unrelated names.',
    );
  withDatabaseOptions(command, 'all of them')
    .option('--source <id>', 'only where this source is at odds with the chosen value or itself')
    .option('--json', 'print JSON')
    .addOption(new Option('--markdown', 'print Markdown for a bug report').conflicts('json'))
    .addOption(
      new Option(
        '--check',
        'compare with sources/known-conflicts.json, and fail on a new conflict',
      ).conflicts(['source', 'markdown']),
    )
    .addOption(
      new Option('--update', 'rewrite sources/known-conflicts.json').conflicts([
        'source',
        'markdown',
        'json',
        'check',
      ]),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}
