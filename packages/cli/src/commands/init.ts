import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findViolations, type Config } from '@pmudb/model';
import { FileChanges, listFiles, parseJson, readBytes, readConfig } from '@pmudb/sources';
import { InvalidArgumentError, type Command } from 'commander';
import { bundleFolder, CONFIG } from '../project.js';
import { note, print } from '../terminal.js';

interface InitOptions {
  scope?: string;
  workflows?: boolean;
}

interface PackageJson {
  name?: unknown;
  dependencies?: object;
  devDependencies?: object;
}

const IGNORED = ['node_modules/', '/generated/*', '!/generated/baseline/'];
const TEMPLATES = join(bundleFolder, '../templates/workflows');

function isScope(scope: string): boolean {
  return findViolations('config', { scope }).length === 0;
}

function npmScope(value: string): string {
  const scope = `@${value.replace(/^@/, '')}`;
  if (isScope(scope)) return scope;
  throw new InvalidArgumentError('Expected an npm scope in small letters, such as @acme.');
}

function textOf(path: string): string | undefined {
  return existsSync(path) ? readBytes(path).toString() : undefined;
}

function gitignore(): string {
  const text = textOf('.gitignore') ?? '';
  const added = IGNORED.filter((line) => !text.split(/\r?\n/).includes(line)).map(
    (line) => `${line}\n`,
  );
  return added.length === 0 ? text : text.replace(/[^\n]$/, '$&\n') + added.join('');
}

function init(options: InitOptions): void {
  const json = (
    existsSync('package.json') ? Object(parseJson(readBytes('package.json'), 'package.json')) : {}
  ) as PackageJson;
  const isNew = !existsSync(CONFIG);
  const earlier = readConfig(CONFIG);
  // A project that has released under @pmudb keeps its names unless it asks for others.
  const [named = ''] = isNew ? String(json.name).split('/') : [];
  const scope = options.scope ?? earlier.scope ?? (isScope(named) ? named : undefined);
  const config: Config = { extends: 'pmudb', mirrors: [], ...earlier, scope };
  const files = new Map([['.gitignore', gitignore()]]);
  if (!earlier.extends || scope !== earlier.scope)
    files.set(CONFIG, `${JSON.stringify(config, null, 2)}\n`);
  for (const name of options.workflows === false ? [] : listFiles(TEMPLATES)) {
    const [path, template] = [
      `.github/workflows/${name}`,
      readBytes(join(TEMPLATES, name)).toString(),
    ];
    if ((textOf(path) ?? template) === template) files.set(path, template);
    else note(`${path} is left as it is; pmudb's own is ${join(TEMPLATES, name)}.`);
  }
  const written = [...files].filter(([path, content]) => textOf(path) !== content);
  const changes = new FileChanges();
  for (const [path, content] of written) changes.set(path, content);
  changes.apply();
  for (const [path] of written.sort()) print(`Wrote ${path}`);
  print(
    `This project builds on pmudb's sources, and its packages are ${scope ?? '@pmudb'}/cpu-ID.`,
  );
  if (scope === undefined)
    note('To publish them under a scope of your own, run `pmudb init --scope @NAME`.');
  if (
    options.workflows !== false &&
    !('pmudb' in { ...json.dependencies, ...json.devDependencies })
  )
    note(
      'The workflows run `npm ci`: add pmudb to a package.json here, and commit its package-lock.json.',
    );
}

export function define(program: Command): void {
  program
    .command('init')
    .description(
      'make this folder a project that builds on the shipped sources, CPUs and corrections',
    )
    .option(
      '--scope <scope>',
      "the npm scope of its packages (default: that of package.json's name)",
      npmScope,
    )
    .option('--workflows', 'write GitHub workflows that check, update and release (the default)')
    .option('--no-workflows', 'write none')
    .addHelpText('after', '\nIt asks nothing, replaces no workflow, and is safe to run again.')
    .action(init);
}
