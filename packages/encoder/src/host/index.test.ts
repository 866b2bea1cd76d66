import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { detectHost } from './index.js';

const hostOf = (sample: string) =>
  detectHost({ root: fileURLToPath(new URL(`../../samples/hosts/${sample}`, import.meta.url)) });

test.each([
  ['cascadelake', ['GenuineIntel-6-55-7']],
  ['zen4-guest', ['AuthenticAMD-25-11']],
  ['neoverse', ['0x00000000413fd0c1']],
  ['big-little', ['0x00000000412fd050', '0x00000000414fd0b0']],
  ['power9', ['0x004e1202']],
  ['u74', ['0x489-0x8000000000000007-0x4210427']],
  ['z15', ['IBM,8561,701,T01,3.6,002f']],
])('%s is %j', (sample, identifiers) => {
  expect(hostOf(sample)).toMatchObject({ identifier: identifiers[0], identifiers, hybridPmus: [] });
});

test('each Arm core type has its PMU', () => {
  expect(hostOf('big-little')?.coreTypes).toEqual([
    { identifier: '0x00000000412fd050', pmu: 'armv8_pmuv3_0' },
    { identifier: '0x00000000414fd0b0', pmu: 'armv8_pmuv3_1' },
  ]);
});

test('a hybrid CPU lists its core types', () => {
  expect(hostOf('alderlake')?.hybridPmus).toEqual([
    { name: 'cpu_core', cpus: '0-15' },
    { name: 'cpu_atom', cpus: '16-23' },
  ]);
});

test('a system without /proc has no host', () => {
  expect(hostOf('none')).toBeUndefined();
});
