// All the checks of one database, on every model of it that the kernel knows.
import { createEncoder } from '@pmudb/encoder';
import { profilesOf } from '@pmudb/metrics';
import type { Database } from '@pmudb/model';
import { checkEvents } from './events.js';
import { Findings } from './findings.js';
import { machinesFor } from './machines.js';
import { checkPlans, randomRequests } from './plans.js';
import { casesOf } from './strings.js';

export interface Checked {
  differences: string[];
  pmus: number;
  encodings: number;
  topDownGroups: number;
  randomGroups: number;
}

/** Where the run builds no driver for a whole kind of PMU, one line stands for them all. */
function uncheckedLine({ architecture }: Database, what: string): string {
  if (architecture === 'arm64') return 'unchecked: the system PMUs of arm64';
  const isBuilt = ['x86', 'powerpc', 's390'].includes(architecture);
  return `unchecked: ${isBuilt ? what : `all of ${architecture}`}`;
}

export function checkCpu(program: string, database: Database): Checked {
  const { id } = database;
  const { machines: all, unknown } = machinesFor(program, database);
  const checked: Checked = {
    differences: [],
    pmus: 0,
    encodings: 0,
    topDownGroups: 0,
    randomGroups: 0,
  };
  if (all.length === 0) return { ...checked, differences: [uncheckedLine(database, id)] };
  // Models that show the same files and names went through the same case of the driver.
  const machines = all.filter(
    ({ linux, pmus }, index) =>
      index ===
      all.findIndex((other) => other.linux.sysfs === linux.sysfs && other.pmus[0] === pmus[0]),
  );
  const encoder = createEncoder(database);
  const findings = new Findings();
  const foundIn = (plans: string) => (pmu: string, fault: string, example: string) =>
    findings.add(`${id} ${pmu}, ${plans} plans`, fault, example);
  const unchecked = unknown.map((model) => `unchecked: ${id} model ${model}`);
  for (const pmu of database.pmus) {
    const own = machines.filter(({ pmus }) => pmus.includes(pmu));
    if (own.length === 0) {
      unchecked.push(uncheckedLine(database, `${id} ${pmu.name}`));
      continue;
    }
    const cases = casesOf(encoder, pmu);
    const failing = own.flatMap(({ linux, model }) => {
      const where = `${id}${own.length > 1 ? ` model ${model}` : ''} ${pmu.name}`;
      return checkEvents(linux, pmu, cases, (fault, example) =>
        findings.add(where, fault, example),
      );
    });
    checked.pmus++;
    checked.encodings += cases.length;
    if (!['x86', 'powerpc'].includes(database.architecture)) continue;
    // The planner starts faster without the other PMUs.
    const alone = { ...database, pmus: [pmu], metrics: [] };
    checked.randomGroups += checkPlans(
      alone,
      own,
      randomRequests(id + pmu.name, cases, new Set(failing)),
      foundIn('random'),
    );
  }
  const levels = profilesOf(database).filter(({ name }) => /^topdown-\d$/.test(name));
  if (levels.length > 0)
    checked.topDownGroups = checkPlans(
      database,
      machines,
      levels.map(({ name }) => [name]),
      foundIn('top-down'),
    );
  return { ...checked, differences: [...unchecked, ...findings.lines()] };
}
