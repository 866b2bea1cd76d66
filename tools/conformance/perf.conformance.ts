// Debian's perf parses our strings, against a made-up /sys, into the attr that we give for them.
import { join } from 'node:path';
import { createEncoder, EncodeError, type Encoder, type PerfEvent } from '@pmudb/encoder';
import { detectHost } from '@pmudb/encoder/host';
import type { Database, Pmu } from '@pmudb/model';
import { builtCpuIds, builtDatabase, inTemporaryFolder, pmudb } from '@pmudb/testing';
import { report, tooFew } from './outputs/checks.js';
import { kernelFormat } from './perf/kernel-formats.js';
import { count, parseWithPerf, writeSysfs, type Attr } from './perf/perf.js';

const CPUID = 'GenuineIntel-6-8F-4';
/** No kernel has a PMU of this type, so nothing is counted even where there are counters. */
const FAKE_TYPE = 40000;
const BATCH = 400;
const CHECKED = [
  'config',
  'config1',
  'config2',
  'exclude_user',
  'exclude_kernel',
  'exclude_hv',
  'precise_ip',
] as const;
const CORE_MODIFIERS = ['', ':u', ':k', ':upp', ':c=2:i', ':e:c=1:k'];
const UNCORE_MODIFIERS = ['', '', ':c=3', ':e'];

/** Strings in perf's own spelling, which it looks up in its own Sapphire Rapids table. */
const PERF_SPELLINGS = [
  'inst_retired.any',
  'cpu_clk_unhalted.thread:u',
  'cpu_clk_unhalted.ref_tsc',
  'topdown.slots',
  'inst_retired.prec_dist:upp',
  'cpu/inst_retired.any_p,cmask=2,inv/k',
  'br_inst_retired.cond/cmask=1,edge/u',
  'ocr.demand_data_rd.l3_miss',
  'mem_trans_retired.load_latency_gt_32:pp',
  'frontend_retired.dsb_miss',
  'cpu/event=0xc0,umask=1,cmask=2/u',
  'cpu/config=0x12a,config1=0x10001/',
  'r01c0:k',
];

const failures: string[] = [];

/** perf 6.1 cannot match a pattern such as `hisi_sccl*_ddrc*`, so it is given one box's name. */
function oneBox(text: string): string {
  return text.replaceAll('*', '1');
}

function compare(where: string, sysfs: string, cases: readonly [string, PerfEvent][]): void {
  const attrs = parseWithPerf(
    sysfs,
    CPUID,
    cases.map(([text]) => oneBox(text)),
  );
  if (typeof attrs === 'string' || attrs.length !== cases.length) {
    failures.push(
      `${where}: ${typeof attrs === 'string' ? attrs : `${attrs.length} attrs for ${cases.length} events`}`,
    );
    return;
  }
  cases.forEach(([text, ours], index) => {
    const theirs = (key: string): bigint => (attrs[index] as Attr).get(key) ?? 0n;
    for (const key of CHECKED.filter((each) => theirs(each) !== BigInt(ours[each]))) {
      failures.push(`${where} ${text}: ${key} is ${theirs(key)} to perf and ${ours[key]} to pmudb`);
    }
  });
}

/** Each event once, with the modifiers in turn; or bare, if it cannot take that one. */
function casesOf(encoder: Encoder, pmu: Pmu): [string, PerfEvent][] {
  const modifiers = pmu.kind === 'core' ? CORE_MODIFIERS : UNCORE_MODIFIERS;
  const byConfigs = new Map<string, [string, PerfEvent]>();
  pmu.events.forEach(({ name }, index) => {
    for (const modifier of [modifiers[index % modifiers.length], '']) {
      try {
        const { perf } = encoder.encode(`${pmu.name}::${name}${modifier}`);
        return void byConfigs.set([perf.config, perf.config1, perf.config2].join(), [
          perf.string,
          perf,
        ]);
      } catch (error) {
        if (!(error instanceof EncodeError)) throw error;
      }
    }
  });
  return [...byConfigs.values()];
}

function sysfsFor(folder: string, { id }: Database, pmu: Pmu): string {
  const sysfs = join(folder, id, pmu.name);
  writeSysfs(sysfs, [
    {
      name: oneBox(pmu.name.replace(/,(.*)/, '*_$1*')),
      type: FAKE_TYPE,
      format: kernelFormat(pmu),
    },
  ]);
  return sysfs;
}

function countInstructions(): void {
  const encoded =
    detectHost() && pmudb(['encode', '--perf', 'instructions:u']).stdout.split('\n')[0];
  const work = ['sh', '-c', 'i=0; while [ $i -lt 20000 ]; do i=$((i + 1)); done'];
  const theirs = encoded ? count('instructions:u', work) : undefined;
  if (!encoded || !theirs)
    return console.log('This machine has no counters, or no database: nothing was counted.');
  const ours = count(encoded, work) ?? 0;
  // A hybrid CPU splits the count between its core types.
  const differs = detectHost()?.hybridPmus.length === 0 && Math.abs(ours / theirs - 1) > 0.05;
  report(`${encoded} counted ${ours} instructions`, differs ? [`perf's event: ${theirs}`] : []);
}

await inTemporaryFolder((folder) => {
  let strings = 0;
  const ids = builtCpuIds();
  for (const id of ids) {
    const database = builtDatabase(id);
    const encoder = createEncoder(database);
    for (const pmu of database.pmus.filter(({ layout }) => layout)) {
      const sysfs = sysfsFor(folder, database, pmu);
      const cases = casesOf(encoder, pmu);
      strings += cases.length;
      for (let start = 0; start < cases.length; start += BATCH) {
        compare(`${database.id} ${pmu.name}`, sysfs, cases.slice(start, start + BATCH));
      }
      if (database.id !== 'sapphirerapids' || pmu.kind !== 'core') continue;
      for (const text of PERF_SPELLINGS)
        compare(database.id, sysfs, [[text, encoder.encode(text).perf]]);
    }
  }
  report(
    `perf parses ${strings} strings of ${ids.length} CPUs, and ${PERF_SPELLINGS.length} in its own spelling`,
    [...failures, ...tooFew(strings, 50_000)],
  );
});
countInstructions();
