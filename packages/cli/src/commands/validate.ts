import { statSync } from 'node:fs';
import { join } from 'node:path';
import {
  describeViolation,
  findViolations,
  PmudbError,
  type Documents,
  type Violation,
} from '@pmudb/model';
import { atPath, listFiles, parseJson, readBytes } from '@pmudb/sources';
import type { Command } from 'commander';
import { plain, print, printJson } from '../terminal.js';

interface Verdict {
  file: string;
  kind?: keyof Documents;
  violations: Violation[];
}

/** The key that gives each kind of file away. */
const KINDS: readonly [key: string, kind: keyof Documents][] = [
  ['pmu', 'pmu-file'],
  ['evidence', 'cpu-file'],
  ['like', 'cpu-file'],
  ['pmus', 'database'],
  ['documents', 'manifest'],
  ['corrections', 'corrections'],
  ['conflicts', 'known-conflicts'],
  ['files', 'pins'],
  ['renames', 'renames'],
  ['mirrors', 'config'],
  ['extends', 'config'],
  ['scope', 'config'],
];

function judge(file: string): Verdict {
  try {
    const value = parseJson(readBytes(file), file);
    const [, kind = 'database'] =
      KINDS.find(([key]) => Object.hasOwn(Object(value) as object, key)) ?? [];
    return { file, kind, violations: findViolations(kind, value) };
  } catch (error) {
    if (!(error instanceof PmudbError)) throw error;
    return {
      file,
      violations: [{ rule: error.code, where: 'unreadable', message: error.message }],
    };
  }
}

function jsonFilesAt(path: string): string[] {
  if (!atPath(path, () => statSync(path)).isDirectory()) return [path];
  const files = listFiles(path).filter((file) => file.endsWith('.json'));
  if (files.length === 0) throw new PmudbError('empty', `${path}: the folder holds no JSON file`);
  return files.map((file) => join(path, file));
}

function lines({ file, kind, violations }: Verdict): string[] {
  if (!kind) return violations.map(({ message }) => message);
  if (violations.length === 0) return [`${file}: valid ${kind}`];
  return violations.map((violation) => `${file}: ${describeViolation(violation)}`);
}

export function define(program: Command): void {
  program
    .command('validate')
    .description('check databases and the files of sources/ against their schemas and rules')
    .argument('<path...>', 'files, or folders of them')
    .option('--json', 'print JSON')
    .addHelpText('after', '\nExample:\n  pmudb validate generated/db/skylake.json sources')
    .action((paths: string[], options: { json?: boolean }) => {
      const verdicts = paths.flatMap(jsonFilesAt).map(judge);
      if (options.json) printJson({ files: verdicts });
      else print(plain(verdicts.flatMap(lines).join('\n')));
      if (verdicts.some(({ violations }) => violations.length > 0)) process.exitCode = 1;
    });
}
