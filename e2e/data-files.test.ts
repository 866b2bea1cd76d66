import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createEncoder } from '@pmudb/encoder';
import { builtCpuIds, builtDatabase, corpusPath, hasCorpus, repositoryRoot } from '@pmudb/testing';
import { beforeAll, describe, expect, test } from 'vitest';

type Entry = Record<string, string | undefined> & { file: string };

const SLOW = 300_000;

/** The entries of every JSON file in a folder of the corpus, read with no help from a scraper. */
function entriesIn(folder: string): Entry[] {
  return readdirSync(corpusPath(folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) => {
      const json = JSON.parse(readFileSync(corpusPath(`${folder}/${file}`), 'utf8'));
      const entries: object[] = Array.isArray(json) ? json : (json.Events ?? []);
      return entries.map((entry) => ({ ...entry, file }) as Entry);
    });
}

const keyOf = (locator: string, name: string) => `${locator.split(':')[0]} ${name.toUpperCase()}`;

describe.skipIf(!hasCorpus)('every event ends in a database or a diagnostic', () => {
  const stored = new Set<string>();
  const reported = new Set<string>();
  beforeAll(() => {
    for (const id of builtCpuIds()) {
      for (const { name, provenance } of builtDatabase(id).pmus.flatMap(({ events }) => events)) {
        for (const witness of provenance) stored.add(keyOf(witness.locator, witness.name ?? name));
      }
    }
    const diagnostics = readFileSync(join(repositoryRoot, 'generated/diagnostics.json'), 'utf8');
    for (const { locator, name, code } of JSON.parse(diagnostics)) {
      const explainsAbsence = ['no-code', 'unused-standard-event'].includes(code);
      if (explainsAbsence && locator && name) reported.add(keyOf(locator, name));
    }
  }, SLOW);
  const unstored = (entries: Entry[]) =>
    entries
      .map(({ file, EventName, ArchStdEvent }) => keyOf(file, (EventName ?? ArchStdEvent)!))
      .filter((key) => !stored.has(key));

  test(
    "Intel's",
    () => {
      const events = entriesIn('intel-perfmon').filter((entry) => entry.EventName);
      expect(events).toHaveLength(45_008);
      const absent = unstored(events);
      expect(absent.filter((key) => !reported.has(key))).toEqual([]);
      // Only free-running counters, for which Intel gives no code, may be left out.
      expect(absent.filter((key) => !key.endsWith('_FREERUN'))).toEqual([]);
    },
    SLOW,
  );

  test(
    "Linux's",
    () => {
      const entries = entriesIn('linux-7.1').filter(
        ({ file }) => !/^(common|test|nds32)\//.test(file),
      );
      const isStandard = ({ file }: Entry) => file.split('/').length === 2;
      const standardMetrics = new Set(entries.filter(isStandard).map((entry) => entry.MetricName));
      const events = entries.filter(
        (entry) =>
          entry.EventName ?? (entry.ArchStdEvent && !standardMetrics.has(entry.ArchStdEvent)),
      );
      const ofCpus = events.filter((entry) => !isStandard(entry));
      expect(ofCpus).toHaveLength(54_022);
      expect(unstored(ofCpus)).toEqual([]);

      const used = new Set(ofCpus.map(({ ArchStdEvent }) => ArchStdEvent?.toUpperCase()));
      const unused = events.filter(
        (one) => isStandard(one) && !used.has(one.EventName?.toUpperCase()),
      );
      expect(unstored(unused).filter((key) => !reported.has(key))).toEqual([]);
    },
    SLOW,
  );
});

/** IA32_PERFEVTSELx, as Intel's manual lays it out. */
const SHIFTS = {
  EventCode: 0,
  UMask: 8,
  EdgeDetect: 18,
  AnyThread: 21,
  Invert: 23,
  CounterMask: 24,
  Equal: 36,
  UMaskExt: 40,
};

function registersOf(entry: Entry) {
  // Where only the second offcore register will do, so will only the second select.
  const position = entry.MSRIndex?.toLowerCase() === '0x1a7' ? 1 : 0;
  let config = 0n;
  for (const [key, shift] of Object.entries(SHIFTS)) {
    const values = (entry[key] ?? '0').split(',');
    config |= BigInt(values[position] ?? values[0]!) << BigInt(shift);
  }
  return { config, config1: BigInt(entry.MSRValue!) };
}

test.skipIf(!hasCorpus)(
  "every programmable core event encodes as Intel's file says",
  () => {
    const roles = new Map(
      readFileSync(corpusPath('intel-perfmon/mapfile.csv'), 'utf8')
        .split(/\r?\n/)
        .map((row) => row.split(','))
        .filter((cells) => cells[3] === 'hybridcore')
        .map((cells) => [cells[2]!.slice(1), `cpu_${cells[6]!.toLowerCase().split('_')[0]}`]),
    );
    const events = entriesIn('intel-perfmon').filter(
      ({ file, Counter }) => file.endsWith('_core.json') && !/fixed/i.test(Counter!),
    );
    const wrong: string[] = [];
    for (const file of new Set(events.map((event) => event.file))) {
      const encoder = createEncoder(builtDatabase(basename(file).split('_')[0]!.toLowerCase()));
      for (const entry of events.filter((event) => event.file === file)) {
        const { config, config1 } = registersOf(entry);
        // The bare offcore event has no value in the file: its user supplies one.
        const [modifier, supplied] =
          entry.EventName === 'OFFCORE_RESPONSE' ? [':offcore_rsp=0x10001', 0x10001n] : ['', 0n];
        const { perf } = encoder.encode(
          `${roles.get(file) ?? 'cpu'}::${entry.EventName}${modifier}`,
        );
        if (perf.config !== config || perf.config1 !== (config1 | supplied)) {
          wrong.push(`${file} ${entry.EventName}: ${perf.string}`);
        }
      }
    }
    expect(events).toHaveLength(18_267);
    // The file is wrong in these; e2e/lone-faults.test.ts has their values.
    const faults = [
      [/^BNL.* (PAGE_WALKS\.\w*WALKS|UOPS_RETIRED\.STALL\w+):/, 5],
      [/^(CLX|SKX).* FP_ARITH_INST_RETIRED\.8_FLOPS:/, 2],
      [/^(JKT|SNB).* UOPS_RETIRED\.CORE_STALL_CYCLES:/, 2],
      [/^KNL.* OFFCORE_RESPONSE\.ANY_(DATA_RD\.|PF_L2\.|READ\.|REQUEST\.L2_MISS:)/, 53],
    ] as const;
    expect(wrong.filter((line) => !faults.some(([fault]) => fault.test(line)))).toEqual([]);
    for (const [fault, count] of faults) {
      expect(wrong.filter((line) => fault.test(line))).toHaveLength(count);
    }
  },
  SLOW,
);
