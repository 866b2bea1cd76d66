// Runs the commands that `plan` prints through a shell and Debian's perf, and reads the output back.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createEncoder } from '@pmudb/encoder';
import { computeMetrics, planEvents, readPerfStat } from '@pmudb/metrics';
import { toHex, type Database } from '@pmudb/model';
import { builtDatabase, inTemporaryFolder } from '@pmudb/testing';
import { attempt, report, tooFew } from './outputs/checks.js';

const CASES: [cpu: string, ...names: string[]][] = [
  ['sandybridge', 'topdown-4'],
  ['skylake', 'topdown-3', 'tma_info_system_kernel_cpi'],
  ['icelake', 'topdown-3'],
  ['sapphirerapids', 'topdown-2', 'tma_false_sharing'],
  ['sapphirerapids', 'memory_bandwidth_total', 'llc_demand_data_read_miss_latency'],
  ['alderlake', 'topdown-2'],
  ['lunarlake', 'topdown-2'],
  ['amdzen4', 'topdown-2'],
  ['nehalemep', 'Memory Access', 'Instruction Starvation'],
];
const FORMATS = ['', '-x,', "-x';'", '-j', '-x, -I 20'];
const CONSTANTS = {
  smt_on: 1,
  core_wide: 1,
  system_tsc_freq: 2e9,
  num_packages: 1,
  chas_per_socket: 2,
};
const PERF_TYPE_SOFTWARE = '1';

/**
 * PMUs with the database's fields, so that no hardware is needed. Their type is the software PMU's
 * and their event select goes to config2, so the kernel counts every event as cpu-clock.
 */
function writeSysfs({ pmus }: Database, root: string): void {
  const write = (path: string, text: string): void => {
    for (const devices of ['bus/event_source/devices', 'devices']) {
      mkdirSync(dirname(join(root, devices, path)), { recursive: true });
      writeFileSync(join(root, devices, path), `${text}\n`);
    }
  };
  write('system/cpu/online', readFileSync('/sys/devices/system/cpu/online', 'utf8').trim());
  for (const { name, kind, layout } of pmus) {
    for (const unit of kind === 'core' ? [name] : [`${name}_0`, `${name}_1`]) {
      write(`${unit}/type`, PERF_TYPE_SOFTWARE);
      if (name !== 'cpu') write(`${unit}/${kind === 'core' ? 'cpus' : 'cpumask'}`, '0');
      for (const [field, place] of Object.entries(layout?.format ?? {})) {
        write(`${unit}/format/${field}`, place.replace('config:', 'config2:'));
      }
    }
  }
}

function faultsOf(database: Database, names: string[], root: string): string[] {
  const plan = planEvents(database, names, { constants: CONSTANTS });
  const encoder = createEncoder(database);
  const output = join(root, 'counts');
  const faults = tooFew(plan.groups.flat().length, 1);
  for (const format of FORMATS) {
    const command = `${plan.command} ${format} -vv -o "$OUTPUT" -- sh -c 'i=0; while [ $i -lt 20000 ]; do i=$((i+1)); done'`;
    const env = { SYSFS_PATH: root, OUTPUT: output, PERF_CPUID: 'none' };
    const { status, stderr } = attempt('sh', ['-c', command], { env });
    if (status !== 0) return [`perf refused the command: ${stderr.slice(-600)}`];
    for (const { name, perf } of plan.groups.flat()) {
      const config = encoder.encode(perf.replace(/,name='.*'/, '')).perf.config;
      if (config !== 0n && !new RegExp(`config2 }\\s+${toHex(config)}\n`).test(stderr)) {
        faults.push(`perf did not program ${name}`);
      }
    }
    if (plan.metrics.length === 0) continue;
    const stat = readPerfStat(readFileSync(output, 'utf8'));
    const { metrics } = computeMetrics(database, stat, {
      names: plan.metrics,
      constants: CONSTANTS,
    });
    // The counts are all much alike, so a difference of two may well be zero.
    const lacking = metrics.filter(({ lacks }) => lacks !== undefined && lacks !== 'arithmetic');
    faults.push(...tooFew(metrics.filter(({ value }) => value !== null).length, 1));
    faults.push(...lacking.map(({ name, reason }) => `${format}: ${name}: ${reason}`));
  }
  return faults;
}

for (const [cpu, ...names] of CASES) {
  const database = builtDatabase(cpu);
  if (process.getuid?.() !== 0 && planEvents(database, names).command.includes(' -a ')) {
    console.log(`${cpu} ${names.join(', ')}: skipped, as counting on all CPUs needs root`);
    continue;
  }
  const faults = await inTemporaryFolder((root) => {
    writeSysfs(database, root);
    return faultsOf(database, names, root);
  });
  report(`${cpu} ${names.join(', ')}: read back in ${FORMATS.length} formats`, faults);
}
