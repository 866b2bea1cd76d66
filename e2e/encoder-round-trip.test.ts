import { createEncoder, EncodeError } from '@pmudb/encoder';
import { builtCpuIds, builtDatabase } from '@pmudb/testing';
import { expect, test } from 'vitest';

const OPEN = ['missing-mask', 'missing-value'];
/** AMD's northbridge events whose masks come in halves. */
const HALVES = /^0x(e9|1e[2-7]|4e[0-2d]) .*name a mask of each/;

test.each(builtCpuIds())('decode inverts encode for every event of %s', (id) => {
  const database = builtDatabase(id);
  const encoder = createEncoder(database);
  const faults: string[] = [];
  for (const pmu of database.pmus.filter(({ layout }) => layout)) {
    for (const { name, fields, needs, extra } of pmu.events) {
      const isOpen = needs || (extra && !extra.value) || /^OFF_?CORE_RESPONSE(_\d)?$/.test(name);
      try {
        const { perf, warnings } = encoder.encode(`${pmu.name}::${name}`);
        if (isOpen) {
          if (!warnings.some(({ code }) => code === 'default'))
            faults.push(`${name} was given a value unasked`);
          continue;
        }
        const names = encoder.decode(perf.string).flatMap((decoded) => decoded.names);
        if (!names.some(({ string }) => string === name))
          faults.push(`${perf.string} is not decoded as ${name}`);
      } catch (error) {
        const isHalf = pmu.family.startsWith('amd-') && HALVES.test(`${fields.event} ${error}`);
        if (!((isOpen || isHalf) && error instanceof EncodeError && OPEN.includes(error.code)))
          faults.push(`${name}: ${error}`);
      }
    }
  }
  expect(faults).toEqual([]);
});
