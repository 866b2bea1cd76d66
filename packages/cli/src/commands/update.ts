import { PmudbError } from '@pmudb/model';
import { followsUpstream, update } from '@pmudb/pipeline/update';
import { withUpstreams } from '@pmudb/sources/fetch';
import { Option, type Command } from 'commander';
import { buildSettings, outputOf } from '../build-settings.js';
import {
  downloadOptions,
  urlOrPath,
  withNetworkOptions,
  type NetworkOptions,
} from '../network-options.js';
import { mirrorOption } from '../options.js';
import { withProgress } from '../progress.js';
import { ownProject } from '../project.js';
import { note, print, printJson } from '../terminal.js';
import { updateMarkdown, updateText } from '../views/update-report.js';

interface UpdateOptions extends NetworkOptions {
  git?: string;
  ref?: string;
  revision?: string;
  mirror?: string[];
  out?: string;
  json?: boolean;
  markdown?: boolean;
}

async function updateSources(
  ids: string[],
  options: UpdateOptions,
  command: Command,
): Promise<void> {
  const { git, ref, revision } = options;
  if ((git ?? ref ?? revision) !== undefined && ids.length === 0)
    command.error('error: --git, --ref and --revision need the sources to be named');
  const project = ownProject();
  const settings = buildSettings(project, options);
  if (ids.length === 0 && !settings.sources.sources().some(followsUpstream))
    note(
      "None of this project's own sources follows an upstream. `pmudb update ID` moves a shipped one.",
    );
  const request = { ids, target: { git, ref, revision }, ...outputOf(project, options.out) };
  const report = await withUpstreams(downloadOptions(options), (upstreams) =>
    withProgress((onProgress) => update({ ...request, upstreams }, { ...settings, onProgress })),
  ).catch((error: unknown) => {
    if (error instanceof PmudbError) error.message += '\nThe pins and the output are as they were.';
    throw error;
  });
  if (options.json) printJson(report);
  else print(options.markdown ? updateMarkdown(report) : updateText(report));
}

export function define(program: Command): void {
  const command = program
    .command('update')
    .description("move the pins to upstream's newest, rebuild, and report what changed")
    .argument('[id...]', "the sources to move (default: the project's own)")
    .option('--revision <revision>', 'move to this commit or tag instead')
    .option('--ref <ref>', 'follow this branch or pattern for tags from now on')
    .option('--git <url>', 'follow this repository from now on', urlOrPath)
    .addOption(mirrorOption())
    .option('--out <dir>', 'where to write db, packages, c and docs (default: generated)')
    .option('--json', 'print the report as JSON')
    .addOption(new Option('--markdown', 'print Markdown for a pull request').conflicts('json'));
  withNetworkOptions(command)
    .addHelpText(
      'after',
      '\nIf it fails, the pins and the output stay as they were.\n\nExamples:\n  pmudb update --markdown > report.md\n  pmudb update linux linux-intel --revision v7.1.8',
    )
    .action(updateSources);
}
