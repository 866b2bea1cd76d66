import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@pmudb/testing';
import { attempt, report, run } from './checks.js';
import { typeCheck } from './package-project.js';

/** The options of `cpu add`, a row of the CPU's table, and the config that those come to. */
const CPUS: [options: string, row: string, config: string][] = [
  ['--arch riscv --field event=config:4-15', '<td>0xabc<td>0x0', 'abc0'],
  ['--like skylake --field umask=config:8-15,40-47', '<td>0xc4<td>0x102', '100000002c4'],
];

const TYPED = `import { createEncoder } from '@pmudb/encoder';
import cpu from '@pmudb/cpu-acme';
const encoder = createEncoder(cpu);
declare const console: { log(text: string): void };
console.log(encoder.encode('FAR_MISS').perf.config.toString(16));
// @ts-expect-error The name is misspelt.
export const misspelt = () => encoder.encode('FAR_MIS');`;

const IN_C = `#include <stdio.h>
#include "generated/c/acme.h"
int main(void) {
  printf("%llx\\n", (unsigned long long)pmudb_find(pmudb_cpu_acme(), NULL, "FAR_MISS")->config);
  return 0;
}`;

/** From an HTML table to `encode`, a typed package and a C header, in a new folder under `parent`. */
export function checkOwnCpus(command: string, parent: string): void {
  for (const [options, row, config] of CPUS) {
    const cwd = join(parent, `own-${config}`);
    mkdirSync(join(cwd, 'node_modules/@pmudb'), { recursive: true });
    const pmudb = (args: string): string => run(command, args.split(' '), { cwd });
    writeFileSync(
      join(cwd, 'acme.html'),
      `<table><tr><th>Event Name<th>Event Code<th>Umask<tr><td>FAR_MISS${row}</table>`,
    );
    pmudb(`cpu add acme ${options}`);
    pmudb('source add acme.html --id acme --licence MIT --cpu acme');
    pmudb('build');
    symlinkSync(
      join(cwd, 'generated/packages/cpu-acme'),
      join(cwd, 'node_modules/@pmudb/cpu-acme'),
    );
    symlinkSync(join(repositoryRoot, 'packages/encoder'), join(cwd, 'node_modules/@pmudb/encoder'));
    writeFileSync(join(cwd, 'typed.mts'), TYPED);
    writeFileSync(join(cwd, 'use.c'), IN_C);
    run('gcc', ['-std=c99', '-Wall', '-Werror', 'use.c', '-o', 'use'], { cwd });
    const { perf } = JSON.parse(pmudb('encode --cpu acme --json FAR_MISS')) as {
      perf: { config: string };
    };
    const answers = {
      encode: perf.config.slice('0x'.length),
      package:
        typeCheck(cwd, ['typed.mts'], { lib: ['es2023'] }).output ||
        attempt(process.execPath, ['typed.mjs'], { cwd }).output,
      header: run(join(cwd, 'use'), []),
    };
    report(
      `tarball: cpu add ${options} gives 0x${config} from encode, its package and its header`,
      Object.entries(answers).flatMap(([from, text]) =>
        text.trim() === config ? [] : `${from}: ${text}`,
      ),
    );
  }
}
