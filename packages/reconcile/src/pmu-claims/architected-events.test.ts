import { expect, test } from 'vitest';
import { LINUX, merged, says, whole, type Row } from '../../samples/inputs.js';

const standardEvents = says(
  LINUX,
  whole('INST_RETIRED', 'event=8'),
  whole('CPU_CYCLES', 'event=11'),
  whole('SVE_INST_RETIRED', 'event=8002'),
).claims.events;

function namesOn(cpu: string, ...own: Row[]): string[] {
  const { source, claims } = says(LINUX, ...own);
  const { events } = merged([{ source, claims: { ...claims, standardEvents } }], cpu);
  return events.flatMap(({ name, provenance }) => provenance.map(() => name));
}

test('a core gains the required events that it lacks, and no optional one', () => {
  expect(namesOn('emag', whole('cpu_cycles', 'event=11'))).toEqual(['INST_RETIRED', 'cpu_cycles']);
});

test('a device gains none', () => {
  expect(namesOn('imx93', whole('CYCLES', 'event=0', { pmu: 'imx9_ddr' }))).toEqual(['CYCLES']);
});
