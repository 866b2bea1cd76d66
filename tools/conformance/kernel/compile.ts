// Builds the kernel's own perf drivers, unchanged, into a program that runs in user space.
import { execFile } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { attempt, run } from '../outputs/checks.js';
import { writeExcerpts } from './excerpts.js';

const PACKAGE = 'linux-source-6.12';
const OURS: string = fileURLToPath(new URL('c', import.meta.url));
const WITH_LIBC = ['main.c', 'services.c'];

/** Compiled as they are. Our files in c/ include the others, to reach what is static in them. */
const THEIRS = [
  ...['ds', 'lbr', 'uncore_nhmex', 'uncore_snb', 'uncore_snbep'].map(
    (name) => `arch/x86/events/intel/${name}.c`,
  ),
  'arch/x86/events/amd/core.c',
  'arch/x86/kernel/cpu/match.c',
  ...['isa207-common', 'power8-pmu', 'power9-pmu', 'power10-pmu'].map(
    (name) => `arch/powerpc/perf/${name}.c`,
  ),
  ...['bitmap', 'find_bit', 'rbtree'].map((name) => `lib/${name}.c`),
];
const UNPACKED = [
  'Makefile',
  'include',
  'arch/x86/include',
  'arch/x86/events',
  'arch/powerpc/include',
  'arch/powerpc/perf',
  'arch/s390/kernel/perf_cpum_cf.c',
  'drivers/perf/arm_pmuv3.c',
  ...THEIRS.filter((file) => !/\/(events|perf)\//.test(file)),
];

/** Headers that the kernel's build generates, or that only another architecture has. */
const EMPTY_HEADERS = [
  ...['asm-offsets', 'bounds', 'timeconst'].map((name) => `generated/${name}.h`),
  ...[
    'unistd_64',
    'unistd_64_x32',
    'unistd_32_ia32',
    'firmware',
    'cputable',
    'arm_pmuv3',
    'cputype',
  ].map((name) => `asm/${name}.h`),
];

/** Gives the version. */
export function unpackKernel(folder: string): string {
  const members = UNPACKED.map((path) => `${PACKAGE}/${path}`);
  run('tar', ['-xf', `/usr/src/${PACKAGE}.tar.xz`, '--strip-components=1', ...members], {
    cwd: folder,
  });
  const makefile = readFileSync(join(folder, 'Makefile'), 'utf8');
  return makefile.match(/(?<=^(VERSION|PATCHLEVEL|SUBLEVEL) = )\d+/gm)?.join('.') ?? '';
}

function writeHeaders(folder: string): void {
  for (const header of EMPTY_HEADERS) {
    mkdirSync(dirname(join(folder, 'made', header)), { recursive: true });
    writeFileSync(join(folder, 'made', header), '');
  }
  copyFileSync(join(OURS, 'config.h'), join(folder, 'made/generated/autoconf.h'));
  // Where x86 has no header of its own, the generic one serves.
  mkdirSync(join(folder, 'generic/uapi'), { recursive: true });
  symlinkSync('../include/asm-generic', join(folder, 'generic/asm'));
  symlinkSync('../../include/uapi/asm-generic', join(folder, 'generic/uapi/asm'));
}

function flagsFor(file: string): string[] {
  // The kernel's inline assembly needs the optimiser, and harness.h's needs the stack.
  const common = ['-c', '-O1', '-w', '-fno-pie', '-fno-strict-aliasing', '-mno-red-zone'];
  if (WITH_LIBC.includes(basename(file))) return common;
  const folders = ['arch/x86/include', 'include', 'arch/x86/include/uapi', 'include/uapi'];
  return [
    ...common,
    ...['-std=gnu11', '-nostdinc', '-funsigned-char', '-fno-delete-null-pointer-checks'],
    ...['-D__KERNEL__', '-DKBUILD_MODNAME="perf"', '-DKBUILD_MODFILE="perf"'],
    ...[...folders, 'made', 'generic', 'generic/uapi', '.'].map((path) => `-I${path}`),
    ...['-idirafter', 'arch/powerpc/include', '-idirafter', 'arch/powerpc/include/uapi'],
    ...['-include', join(OURS, 'harness.h')],
    ...(file.startsWith('arch/powerpc') ? ['-include', join(OURS, 'power.h')] : []),
  ];
}

/**
 * Defines what the objects lack: a function that returns 0, or zeroed data. A stable update that
 * takes one more lock or prints one more message thus needs no change here.
 */
function stubsFor(objects: readonly string[], cwd: string): string {
  const { stderr } = attempt('gcc', ['-no-pie', '-o', 'linux', ...objects], {
    cwd,
    env: { LC_ALL: 'C' },
  });
  const missing = new Set(stderr.match(/(?<=undefined reference to `)\w+/g));
  const called = new Set(run('objdump', ['-r', ...objects], { cwd }).match(/(?<=PLT32 +)\w+/g));
  return [...missing]
    .map((name) => (called.has(name) ? `long ${name}() { return 0; }` : `long ${name}[4096];`))
    .join('\n');
}

/** Gives the path of the program. `folder` holds the unpacked source. */
export async function compileKernel(folder: string): Promise<string> {
  writeHeaders(folder);
  writeExcerpts(folder);
  const ours = readdirSync(OURS).filter((file) => file.endsWith('.c'));
  const files = [...ours.map((file) => join(OURS, file)), ...THEIRS];
  const objects = files.map((file) => `${basename(file, '.c')}.o`);
  await Promise.all(
    files.map((file) => promisify(execFile)('gcc', [...flagsFor(file), file], { cwd: folder })),
  );
  writeFileSync(join(folder, 'stubs.c'), stubsFor(objects, folder));
  run('gcc', ['-w', '-no-pie', '-o', 'linux', 'stubs.c', ...objects], { cwd: folder });
  return join(folder, 'linux');
}
