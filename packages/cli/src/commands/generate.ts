import { setFlagsFromString } from 'node:v8';
import { generate, type GeneratorName } from '@pmudb/pipeline';
import { readConfig } from '@pmudb/sources';
import { Argument, type Command } from 'commander';
import { cpuId } from '../cpu-id.js';
import { readingOptions, withDocumentOptions, type DocumentOptions } from '../document-options.js';
import { withProgress } from '../progress.js';
import { bundleFolder, findProject } from '../project.js';
import { count, print, printDiagnostics, printJson } from '../terminal.js';

interface GenerateOptions extends DocumentOptions {
  out: string;
  cpu?: string;
  json?: boolean;
}

async function runGenerator(
  name: GeneratorName,
  input: string,
  { out, cpu, json, pages, section, ...rest }: GenerateOptions,
): Promise<void> {
  // The run is too short to repay V8's inlining, whose compiling takes a core from the shards.
  setFlagsFromString('--no-turbo-inlining');
  const result = await withProgress((progress) => {
    const onProgress = (done: number, total: number): void => progress('pages', done, total);
    const options = {
      ...readingOptions(rest),
      pages,
      section,
      cpu: cpu && cpuId(cpu),
      project: findProject(),
      onProgress,
    };
    const { scope } = name === 'ts' ? readConfig(options.project.configFile) : {};
    return generate({ name, input, bundle: bundleFolder, scope, options }, out);
  });
  if (json) return printJson(result);
  printDiagnostics(result.diagnostics, '--json lists them all');
  print(`Wrote ${count(result.files, 'file')} for ${count(result.cpus.length, 'CPU')} to ${out}.`);
}

export function define(program: Command): void {
  withDocumentOptions(
    program
      .command('generate')
      .description('run one generator, straight from a document or a database')
      .addArgument(
        new Argument('<kind>', 'npm packages, C tables, docs or perf JSON').choices([
          'ts',
          'c',
          'docs',
          'perf',
        ]),
      )
      .argument('<input>', 'anything that `scrape` reads, a database, or a folder of databases')
      .requiredOption('--out <dir>', 'where to write; other files there are left alone')
      .option('--cpu <id>', 'the CPU to take from the input, or that it describes'),
  )
    .option('--json', 'print the summary and all diagnostics as JSON')
    .addHelpText(
      'after',
      "\nOutput made from a document carries that document's text: check its licence before you publish.\n\nExample:\n  pmudb generate c pmc.westmere.3 --cpu westmereep-sp --out tables",
    )
    .action(runGenerator);
}
