import { join } from 'node:path';
import { diffDatabaseSets, renderText } from '@pmudb/diff';
import {
  build,
  compareBaseline,
  DIAGNOSTICS_FILE,
  refreshBaseline,
  refuseErrors,
} from '@pmudb/pipeline';
import { FileChanges } from '@pmudb/sources';
import { Option, type Command } from 'commander';
import { buildSettings, outputOf } from '../build-settings.js';
import { collect, mirrorOption } from '../options.js';
import { withProgress } from '../progress.js';
import { findProject, ownProject } from '../project.js';
import { colours, count, note, print, printJson } from '../terminal.js';
import { buildSummary } from '../views/build-summary.js';

interface BuildOptions {
  mirror?: string[];
  out?: string;
  cpu?: string[];
  check?: boolean;
  updateBaseline?: boolean;
  json?: boolean;
}

async function buildAll(options: BuildOptions): Promise<void> {
  const project = findProject();
  const { folder, onWait } = outputOf(project, options.out);
  const settings = buildSettings(project, options);
  const report = await withProgress((onProgress) =>
    build(folder, { ...settings, onProgress }, onWait),
  );
  const { cpus, documents, missing, stoodIn } = report;
  if (options.json)
    printJson({ cpus, documents, missing: missing.map(({ manifest }) => manifest.id), stoodIn });
  (options.json ? note : print)(
    buildSummary(report, folder, join(folder, DIAGNOSTICS_FILE)).join('\n'),
  );
  refuseErrors(report.diagnostics);
}

async function checkBaseline(options: BuildOptions): Promise<void> {
  const settings = buildSettings(options.updateBaseline ? ownProject() : findProject(), options);
  const changes = new FileChanges();
  const { checked, stale, stoodIn } = await withProgress((onProgress) =>
    options.updateBaseline
      ? refreshBaseline({ ...settings, onProgress }, changes)
      : compareBaseline({ ...settings, onProgress }),
  );
  if (stoodIn.length > 0)
    note(`Not read, and taken as the baseline has them: ${stoodIn.join(', ')}.`);
  const diff = diffDatabaseSets(
    stale.flatMap(({ committed }) => committed ?? []),
    stale.flatMap(({ fresh }) => fresh ?? []),
  );
  const ids = stale.map(({ id }) => id);
  if (options.json) printJson({ checked, stale: ids, stoodIn, ...diff });
  else if (stale.length === 0) print(`The baseline is up to date (${count(checked, 'CPU')}).`);
  else if (diff.changes.length === 0)
    print('No event changed: only provenance or the stored form did.');
  else print(renderText(diff, { colours, nameCpus: true }).trimEnd());
  if (stale.length === 0) return;
  if (options.updateBaseline) {
    changes.apply();
    note(`Updated the baseline of ${count(stale.length, 'CPU')}.`);
  } else {
    note(
      `The baseline is stale for ${ids.join(', ')}. Run \`pmudb build --update-baseline\` and commit the result.`,
    );
    process.exitCode = 1;
  }
}

export function define(program: Command): void {
  program
    .command('build')
    .description('build databases, npm packages, C tables and docs from the pinned documents')
    .addOption(mirrorOption())
    .option('--out <dir>', 'where to write db, packages, c and docs (default: generated)')
    .option('--cpu <id>', 'build only this CPU (repeatable)', collect)
    .option(
      '--check',
      'write nothing; fail, showing the changes, if the committed baseline is stale',
    )
    .addOption(
      new Option(
        '--update-baseline',
        'rewrite only the committed baseline, showing the changes',
      ).conflicts(['check', 'out']),
    )
    .option('--json', 'print the summary as JSON')
    .addHelpText(
      'after',
      '\nIt never uses the network: documents come from the cache that `pmudb fetch` fills and from\nmirrors, and the baseline stands in for the rest.\n\nExamples:\n  pmudb build\n  pmudb build --mirror ~/pmu-docs --cpu skylake --out /tmp/pmu',
    )
    .action((options: BuildOptions) =>
      options.check || options.updateBaseline ? checkBaseline(options) : buildAll(options),
    );
}
