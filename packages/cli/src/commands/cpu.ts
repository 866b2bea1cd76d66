import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Catalog, newCpuFile, unknownCpu } from '@pmudb/catalog';
import { didYouMean, suggest } from '@pmudb/encoder/internal';
import { ARCHITECTURES, PmudbError, validated, type Architecture } from '@pmudb/model';
import { checkId, readSysfsFormat, writeValidated } from '@pmudb/sources';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { knownCpuId, projectCatalog } from '../cpu-id.js';
import { collect } from '../options.js';
import { findProject } from '../project.js';
import { startProject } from '../start-project.js';
import { note, print, printJson } from '../terminal.js';

interface AddOptions {
  like?: string;
  arch?: Architecture;
  field?: Record<string, string>;
  format?: string;
  pmu?: string;
  match?: string[];
  name?: string;
  vendor?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  pmudb cpu add acme-r1 --arch riscv --field event=config:4-15
  pmudb cpu add nextlake --like skylake --field umask=config:8-15,40-47 --match GenuineIntel-6-F0
  pmudb cpu add mine --arch x86 --format /sys/bus/event_source/devices/cpu/format`;

/** As uname and compilers spell them. */
const MACHINES: readonly [RegExp, Architecture][] = [
  [/^(x86[_-]64|amd64|i[3-6]86)$/, 'x86'],
  [/^aarch64$/, 'arm64'],
  [/^armv7l?$/, 'arm'],
  [/^(ppc|powerpc)(64(le)?)?$/, 'powerpc'],
  [/^risc-?v(32|64)?$/, 'riscv'],
  [/^s390x$/, 's390'],
  [/^other$/, 'unknown'],
];

function architecture(text: string): Architecture {
  const name = text.toLowerCase();
  const known =
    ARCHITECTURES.find((each) => each === name) ??
    MACHINES.find(([spelling]) => spelling.test(name))?.[1];
  if (known) return known;
  throw new InvalidArgumentError(
    `Expected one of ${ARCHITECTURES.join(', ')}${didYouMean(suggest(name, ARCHITECTURES)) || '.'}`,
  );
}

function field(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, place] = /^([a-z][a-z0-9_]*)=(config[1-3]?:.+)$/.exec(text) ?? [];
  if (!name || !place)
    throw new InvalidArgumentError('Expected NAME=config:BITS, such as event=config:0-7,32-35.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name]: place };
}

function add(id: string, options: AddOptions, command: Command): void {
  if (!options.like && !options.arch)
    command.error('error: give --like <cpu> or --arch <arch>', { exitCode: 2 });
  checkId(id, id);
  const catalog = projectCatalog();
  const taken = catalog.cpus.find((cpu) => cpu.id === id || cpu.aliases.includes(id));
  if (taken) {
    const message = `${id} already names ${taken.name}: a project amends that CPU in sources/cpus/${taken.id}.json`;
    throw new PmudbError('cpu-exists', message);
  }
  const like = options.like && knownCpuId(options.like, '--like');
  if (like && !catalog.cpu(like)) throw unknownCpu(like, catalog.cpus, '--like');
  const file = newCpuFile(catalog, id, {
    ...options,
    like,
    architecture: options.arch,
    fields: options.field ?? {},
    format: options.format === undefined ? undefined : readSysfsFormat(options.format),
    identifiers: options.match ?? [],
  });
  const project = findProject();
  const path = relative(
    '.',
    join(project.isOwn ? project.sources : 'sources', 'cpus', `${id}.json`),
  );
  // Nothing is written until the whole CPU is known to be sound.
  const content = validated('cpu-file', file, path);
  const cpu = new Catalog([...catalog.cpuFiles, { id, path, content }], catalog.pmuFiles).cpu(id);
  if (existsSync(path)) throw new PmudbError('cpu-exists', `${path}: the file is there already`);
  startProject();
  writeValidated('cpu-file', path, content);
  const changed =
    cpu?.pmus.filter(({ name, kind }) => kind === 'core' || name === options.pmu) ?? [];
  if (options.json) return printJson({ id, file: path, pmus: changed });
  print(`${id}: added as ${path}`);
  for (const { name, layout } of changed) {
    const fields = Object.entries(layout?.format ?? {}).map((entry) => entry.join('='));
    print(`  ${name}: ${fields.join(' ')}`);
    const stated = content.pmus?.[name];
    const lost = (typeof stated === 'object' && stated.without) || [];
    // `config` is no field to a user: it is the whole register.
    const names = lost.map((path) => path.split('.').at(-1)).filter((each) => each !== 'config');
    if (names.length > 0) note(`${name} no longer has the fields ${names.join(', ')}.`);
  }
}

export function define(program: Command): void {
  program
    .command('cpu')
    .description('describe a CPU that pmudb lacks')
    .command('add')
    .description("write sources/cpus/ID.json, with a new CPU's names and register layout")
    .argument('<id>', 'a name for the CPU, in lower case')
    .addOption(new Option('--like <cpu>', 'start from the PMUs of this CPU').conflicts('arch'))
    .option(
      '--arch <arch>',
      `start from this architecture's core: ${ARCHITECTURES.join(', ')}`,
      architecture,
    )
    .option(
      '--field <name=place>',
      'add or move a field, as in event=config:4-15 (repeatable)',
      field,
    )
    .option('--format <dir>', "take all the fields from a PMU's format folder in sysfs")
    .option(
      '--pmu <name>',
      'the core type or uncore unit that the fields are for; by default every core',
    )
    .option(
      '--match <cpuid>',
      'an identifier of the processor, as perf spells it (repeatable)',
      collect,
    )
    .option('--name <text>', 'its name in print')
    .option('--vendor <text>', 'its maker')
    .option('--json', 'print JSON')
    .addHelpText('after', EXAMPLES)
    .action(add);
}
