// Installs the command outside the checkout, from its tarball and from git, and uses it there.
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inTemporaryFolder, repositoryRoot } from '@pmudb/testing';
import { attempt, problemsOf, report, run } from './outputs/checks.js';
import { checkOwnCpus } from './outputs/own-cpu.js';

const NPM_OPTIONS: string[] = ['--prefer-offline', '--no-audit', '--no-fund'];

function check(title: string, project: string, spec: string): void {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  copyFileSync(
    join(repositoryRoot, 'examples/documents/wren-guide/wren.pdf'),
    join(project, 'guide.pdf'),
  );
  const installed = attempt('npm', ['install', spec, ...NPM_OPTIONS], { cwd: project });
  report(`${title}: installs`, problemsOf(installed));
  if (!installed.ok) return;

  const expect = (args: string[], wanted: RegExp): void => {
    const env = { PMUDB_MIRROR: undefined, XDG_CACHE_HOME: join(project, 'cache') };
    const result = attempt(join(project, 'node_modules/.bin/pmudb'), args, { cwd: project, env });
    const fits = !result.ok || wanted.test(result.output);
    report(`${title}: pmudb ${args.join(' ')}`, fits ? problemsOf(result) : [result.output]);
  };
  const encode = ['encode', '--cpu', 'westmereep-sp', 'INST_RETIRED.ANY_P:u', '--json'];
  expect(encode, /"0x5101c0"/);
  expect(['scrape', 'guide.pdf', '--json'], /DCACHE\.MISS"[^}]*"umask": "0x2"/);
  expect(['build', '--cpu', 'westmereep-sp', '--out', 'out'], /baseline/);
  const outputs = [
    'db/westmereep-sp.json',
    'packages/cpu-westmereep-sp',
    'c/westmereep-sp.h',
    'docs',
  ];
  report(
    `${title}: the build wrote every kind of output`,
    outputs.filter((path) => !existsSync(join(project, 'out', path))),
  );
  expect([...encode, '--db', 'out/db'], /"0x5101c0"/);
}

await inTemporaryFolder((folder) => {
  // dist/ is up to date, and bundling again would take it from under whatever else is running.
  const packed = run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], {
    cwd: repositoryRoot,
  });
  const tarball = join(folder, packed.trim().split('\n').at(-1) ?? '');
  check('tarball', join(folder, 'from-tarball'), tarball);
  checkOwnCpus(join(folder, 'from-tarball/node_modules/.bin/pmudb'), folder);
  check('git', join(folder, 'from-git'), `git+${pathToFileURL(repositoryRoot).href}`);
});
