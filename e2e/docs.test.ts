import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import {
  commandPath,
  corpusPath,
  hasCorpus,
  inTemporaryFolder,
  repositoryRoot,
} from '@pmudb/testing';
import { describe, expect, it } from 'vitest';

const pages = [
  'README.md',
  'examples/README.md',
  ...readdirSync(join(repositoryRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(repositoryRoot, page), 'utf8');

/** Each `$ command` of the page's console blocks, with the lines shown after it. */
function examplesOf(page: string) {
  return [...read(page).matchAll(/^```console( corpus)?\n([^]*?)^```/gm)].flatMap(
    ([, corpus, block]) =>
      block
        .split(/^\$ /m)
        .slice(1)
        .map((example) => {
          const [command, ...shown] = example.replaceAll('\\\n', '').trimEnd().split('\n');
          return { command, shown, needsCorpus: Boolean(corpus) };
        }),
  );
}

/** A folder beside the corpus, with `pmudb` on the PATH and a copy of the example project. */
function scratchShell(folder: string) {
  let cwd = join(folder, 'work');
  for (const name of ['work', 'bin', 'shared']) mkdirSync(join(folder, name));
  symlinkSync(commandPath, join(folder, 'bin/pmudb'));
  if (existsSync(corpusPath())) symlinkSync(corpusPath(), join(folder, 'shared/corpus'));
  cpSync(join(repositoryRoot, 'examples'), join(cwd, 'examples'), {
    recursive: true,
    filter: (path) => !path.endsWith('examples/generated'),
  });
  const env = {
    ...process.env,
    PATH: join(folder, 'bin') + delimiter + process.env.PATH,
    FORCE_COLOR: undefined,
    NO_COLOR: '1',
  };
  return (command: string) => {
    const result = spawnSync('bash', ['-c', `exec 2>&1; ${command}`], {
      cwd,
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    cwd = join(cwd, /^cd (\S+)$/.exec(command)?.[1] ?? '.');
    return result;
  };
}

function runExamples(examples: ReturnType<typeof examplesOf>) {
  return inTemporaryFolder((folder) => {
    const shell = scratchShell(folder);
    for (const { command, shown } of examples) {
      const { status, stdout } = shell(command);
      const context = `$ ${command}\n${stdout.slice(0, 3000)}`;
      // An example of a failure says so in a comment.
      expect.soft(status, context).toBe(Number(/# exits (\d)/.exec(command)?.[1] ?? 0));
      const printed = new Set(stdout.split('\n').map((line) => line.trimEnd()));
      expect
        .soft(
          shown.filter((line) => line.trim() !== '…' && !printed.has(line.trimEnd())),
          context,
        )
        .toEqual([]);
    }
  });
}

describe.each(pages)('%s', (page) => {
  const examples = examplesOf(page);
  const portable = examples.filter(({ needsCorpus }) => !needsCorpus);
  if (portable.length > 0) it('shows what its commands print', () => runExamples(portable));
  if (portable.length < examples.length) {
    it.skipIf(!hasCorpus)('shows what its commands print with the corpus', () =>
      runExamples(examples),
    );
  }

  it('links only to files that exist', () => {
    const prose = read(page)
      .replace(/^```[^]*?^```/gm, '')
      .replace(/`[^`]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(
      targets.filter((target) => !existsSync(join(repositoryRoot, dirname(page), target))),
    ).toEqual([]);
  });
});

it('lists every page in the README', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
