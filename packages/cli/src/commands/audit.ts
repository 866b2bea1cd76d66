import { relative } from 'node:path';
import type { KnownConflicts } from '@pmudb/model';
import {
  audit,
  checkKnownConflicts,
  checkKnownSynonyms,
  findingsAgainst,
  updatedKnownConflicts,
  updatedKnownSynonyms,
  withReasons,
  type Audit,
} from '@pmudb/reconcile';
import { openSources, type SourceFolder } from '@pmudb/sources';
import { Option, type Command } from 'commander';
import { openAllDatabases, withDatabaseOptions, type DatabaseOptions } from '../databases.js';
import { findProject, ownProject } from '../project.js';
import { count, note, plain, print, printJson } from '../terminal.js';
import { auditMarkdown } from '../views/audit-markdown.js';
import { auditSummary, auditText, describeConflict, describeShared } from '../views/audit-text.js';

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
function readKnown(sources: SourceFolder): Omit<KnownConflicts, 'schemaVersion'> {
  return sources.knownConflicts() ?? sources.base?.folder.knownConflicts() ?? { conflicts: [] };
}

function check(found: Audit, { json }: Options): void {
  const { conflicts, synonyms } = readKnown(openSources(findProject()));
  const result = checkKnownConflicts(conflicts, found);
  const shared = synonyms ? checkKnownSynonyms(synonyms, found) : { new: [], gone: [] };
  const gone = [
    ...result.gone.map(({ cpu, pmu, name, field }) => `gone: ${cpu} ${pmu}::${name}: ${field}`),
    ...shared.gone.map(({ cpu, names }) => plain(`gone: ${cpu} ${names.join(' = ')}`)),
  ];
  const blocks = [
    ...result.new.map(describeConflict),
    ...shared.new.map(describeShared),
    ...(gone.length > 0 ? [gone.join('\n')] : []),
  ];
  if (json) printJson({ conflicts: found.conflicts, ...result, sharedEncodings: shared });
  else if (blocks.length > 0) print(blocks.join('\n\n'));
  const unchecked = result.unchecked.length;
  note(
    `${count(result.new.length, 'new conflict')}, ` +
      (shared.new.length > 0 ? `${count(shared.new.length, 'new shared encoding')}, ` : '') +
      `${gone.length} gone` +
      (unchecked > 0 ? `, ${unchecked} not checked for want of their sources` : '') +
      (blocks.length > 0 ? '; `pmudb audit --update` rewrites the list' : ''),
  );
  if (result.new.length + shared.new.length > 0) process.exitCode = 1;
}

function update(found: Audit): void {
  const sources = openSources(ownProject());
  const known = readKnown(sources);
  const conflicts = updatedKnownConflicts(known.conflicts, found);
  const synonyms = updatedKnownSynonyms(known.synonyms ?? [], found);
  sources.saveKnownConflicts({ conflicts, synonyms });
  const open = synonyms.filter(({ reason }) => !reason).length;
  note(
    `${relative('.', sources.knownConflictsFile())}: ${count(conflicts.length, 'known conflict')}` +
      (open > 0
        ? `; ${count(open, 'shared encoding')} to settle, by a reason or a correction`
        : ''),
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
  const findings = narrowed(audit(openAllDatabases(options)), options.source);
  if (options.check) return check(findings, options);
  if (options.update) return update(findings);
  const found = withReasons(readKnown(openSources(findProject())).synonyms ?? [], findings);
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
      'Report each conflict with all its claims, the winner and why, and the encodings that one source gives to several names.',
    );
  withDatabaseOptions(command, 'all of them')
    .option('--source <id>', 'only where this source is at odds with the chosen value or itself')
    .option('--json', 'print JSON')
    .addOption(new Option('--markdown', 'print Markdown for a bug report').conflicts('json'))
    .addOption(
      new Option(
        '--check',
        'compare with sources/known-conflicts.json, and fail on a new conflict or shared encoding',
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
