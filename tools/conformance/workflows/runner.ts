// Runs a workflow file's steps as a new machine would. Actions, and `gh`, are stood in for.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { git } from '@pmudb/testing';
import { parse } from 'yaml';

interface Step {
  id?: string;
  if?: string;
  uses?: string;
  with?: Record<string, string>;
  run?: string;
  env?: Record<string, string>;
}

export interface Host {
  /** The project's repository, and a folder in which to make machines. */
  repository: string;
  scratch: string;
  /** For a step that is given the registry's token. */
  registryEnv: NodeJS.ProcessEnv;
}

export interface Run {
  /** What the steps printed. */
  output: string;
  workspace: string;
  pullRequest?: { branch: string; body: string };
  /** The arguments that `gh` was given. */
  gh?: string;
}

/** It does not block, so that a server in this process can answer. */
export async function shell(
  script: string,
  cwd: string,
  env: NodeJS.ProcessEnv = {},
): Promise<string> {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
  const { stdout, stderr } = await promisify(execFile)('bash', ['-e', '-c', script], options);
  return stdout + stderr;
}

function openPullRequest(workspace: string, inputs: Record<string, string>): Run['pullRequest'] {
  const { branch = '', 'commit-message': message = '', 'body-path': bodyPath = '' } = inputs;
  if (git(workspace, 'status', '--porcelain') === '') return undefined;
  git(workspace, 'add', '--all');
  git(workspace, 'commit', '--message', message);
  git(workspace, 'push', '--force', 'origin', `HEAD:refs/heads/${branch}`);
  return { branch, body: readFileSync(bodyPath, 'utf8') };
}

/** Throws if a step fails, or needs an action, a secret or a variable other than those known here. */
export async function runWorkflow(host: Host, file: string, ref: string): Promise<Run> {
  const text = git(host.repository, 'show', `${ref}:.github/workflows/${file}`);
  const { jobs } = parse(text) as { jobs: Record<string, { steps: Step[] }> };
  const temp = mkdtempSync(join(host.scratch, 'machine-'));
  const run: Run = { output: '', workspace: join(temp, 'workspace') };
  mkdirSync(join(temp, 'bin'));
  writeFileSync(join(temp, 'bin/gh'), '#!/bin/sh\necho "$@" > "$RUNNER_TEMP/gh"\n', {
    mode: 0o755,
  });
  const machine = {
    RUNNER_TEMP: temp,
    PMUDB_CACHE: join(temp, 'cache'),
    PMUDB_MIRROR: '',
    PATH: join(temp, 'bin') + delimiter + process.env.PATH,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
  // Empty, so that the workflow has to give npm the token itself.
  const npmrc = {
    npm_config_userconfig: join(temp, 'npmrc'),
    NPM_CONFIG_USERCONFIG: join(temp, 'npmrc'),
  };
  const context = new Map([
    ['runner.temp', temp],
    ['github.token', 'unused'],
    ['secrets.NPM_TOKEN', 'unused'],
    ['vars.NPM_REGISTRY', ''],
  ]);
  const valueOf = (name: string): string => {
    const value = context.get(name);
    if (value === undefined) throw new Error(`${file} needs ${name}`);
    return value;
  };
  const expand = (value: unknown): string =>
    String(value).replace(/\$\{\{ (.*?) \}\}/g, (_, name: string) => valueOf(name));
  const expandAll = (values: object = {}): Record<string, string> =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expand(value)]));

  for (const step of Object.values(jobs).flatMap(({ steps }) => steps)) {
    if (step.if !== undefined && valueOf(step.if) === '') continue;
    const action = step.uses?.split('@')[0];
    if (step.run !== undefined) {
      const env = expandAll(step.env);
      const registry = env.NPM_TOKEN ? { ...host.registryEnv, ...npmrc } : {};
      run.output += await shell(expand(step.run), run.workspace, {
        ...machine,
        ...registry,
        ...env,
      });
    } else if (action === 'actions/checkout') {
      git(temp, 'clone', '--branch', ref, host.repository, run.workspace);
    } else if (action === 'peter-evans/create-pull-request') {
      run.pullRequest = openPullRequest(run.workspace, expandAll(step.with));
      context.set(`steps.${step.id}.outputs.pull-request-number`, run.pullRequest ? '1' : '');
    } else if (action !== 'actions/setup-node') throw new Error(`${file} needs ${action}`);
  }
  if (existsSync(join(temp, 'gh'))) run.gh = readFileSync(join(temp, 'gh'), 'utf8').trim();
  return run;
}
