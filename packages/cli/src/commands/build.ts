import { join, relative } from 'node:path';
import { diffDatabaseSets, renderText } from '@pmudb/diff';
import {
  build,
  compareBaseline,
  DIAGNOSTICS_FILE,
  updateBaseline,
  type BuildSettings,
} from '@pmudb/pipeline';
import { cacheFolder, DocumentStore, mirrorFolders, SourceFolder } from '@pmudb/sources';
import { Option, type Command } from 'commander';
import { cpuId, projectCatalog } from '../cpu-id.js';
import { collect, mirrorOption } from '../options.js';
import { withProgress } from '../progress.js';
import { bundleFolder, findProject, ownProject, type Project } from '../project.js';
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

function settingsFor(project: Project, options: BuildOptions): BuildSettings {
  return {
    sources: new SourceFolder(project.sources),
    catalog: projectCatalog(),
    catalogFolders: project.catalogFolders,
    store: new DocumentStore(
      cacheFolder(),
      mirrorFolders(options.mirror ?? [], project.configFile),
    ),
    baseline: project.baseline,
    bundle: bundleFolder,
    cpus: (options.cpu ?? []).map(cpuId),
  };
}

async function buildAll(options: BuildOptions): Promise<void> {
  const project = findProject();
  const folder = options.out ?? (relative('.', project.output) || '.');
  const settings = settingsFor(project, options);
  const report = await withProgress((onProgress) =>
    build(folder, { ...settings, onProgress }, () =>
      note(`Waiting for another build of ${folder} to end…`),
    ),
  );
  const { cpus, documents, missing, stoodIn } = report;
  const summary = buildSummary(report, folder, join(folder, DIAGNOSTICS_FILE)).join('\n');
  if (!options.json) return print(summary);
  printJson({ cpus, documents, missing: missing.map(({ manifest }) => manifest.id), stoodIn });
  note(summary);
}

async function checkBaseline(options: BuildOptions): Promise<void> {
  const project = options.updateBaseline ? ownProject() : findProject();
  const settings = settingsFor(project, options);
  const { checked, stale } = await withProgress((onProgress) =>
    compareBaseline({ ...settings, onProgress }),
  );
  const diff = diffDatabaseSets(
    stale.flatMap(({ committed }) => committed ?? []),
    stale.flatMap(({ fresh }) => fresh ?? []),
  );
  const ids = stale.map(({ id }) => id);
  if (options.json) printJson({ checked, stale: ids, ...diff });
  else if (stale.length === 0) print(`The baseline is up to date (${count(checked, 'CPU')}).`);
  else if (diff.changes.length === 0)
    print('No event changed: only provenance or the stored form did.');
  else print(renderText(diff, { colours, nameCpus: true }).trimEnd());
  if (stale.length === 0) return;
  if (options.updateBaseline) {
    updateBaseline(project.baseline, stale);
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
